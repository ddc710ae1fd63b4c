using System.Numerics;
using SatDD.Flight;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Hardware;

/// <summary>Everything but the board: a body with its devices. To the board it is the clock, the motors and the battery's ADC.</summary>
internal sealed class SimulatedCraft : IClock, IMotors, IAnalogInput
{
    private const float AdcCounts = 4095;
    private const float AdcNoiseCounts = 8;

    private readonly Noise _noise;
    private long _microseconds;

    public SimulatedCraft(Airframe airframe, int seed)
    {
        DeviceSet devices = airframe.Devices;
        _noise = new(seed);
        ImuErrors = new(airframe, _noise);
        Body = new(airframe, seed);
        Imu = new(devices.Imu);
        RangeSensor = new(this, _noise, (float)devices.RangeNoise);
        Receiver = new(this, devices.Receiver);
        Settings = new()
        {
            Imu = devices.Imu == ImuChip.Mpu6050 ? ImuKind.Mpu6050I2c : ImuKind.Mpu6500Spi,
            HeightSensor = devices.RangeSensor,
            Receiver = devices.Receiver,
            Simulated = true,
        };
        SettleDevices();
    }

    /// <summary>What a board on this craft must be set to.</summary>
    public BoardSettings Settings { get; }

    public Quadcopter Body { get; }

    public Mpu Imu { get; }

    public ImuErrors ImuErrors { get; }

    public TfLuna RangeSensor { get; }

    public Receiver Receiver { get; }

    public Vector4 Commands { get; private set; }

    public bool HasRangeSensor => Settings.HeightSensor != HeightSensorKind.None;

    public long Microseconds() => _microseconds;

    public void WaitUntil(long microseconds)
    {
        while (_microseconds < microseconds)
        {
            _microseconds += Quadcopter.StepMicroseconds;
            Body.Step(Commands);
            (Vector3 gyroError, Vector3 accelerometerError) = ImuErrors.Next(Body);
            Imu.Step(Body.Rate + gyroError, Body.SpecificForce + accelerometerError);
            RangeSensor.Step(Body);
            Receiver.Step();
        }
    }

    public void WaitOneTick() => WaitUntil(_microseconds + StateLayout.PeriodMicroseconds);

    public void Write(float[] commands) => Commands = new(commands);

    public float Read()
    {
        float counts = (float)Body.Propulsion.Volts / Settings.BatteryFullScaleVolts * AdcCounts + AdcNoiseCounts * _noise.Next();
        return Math.Clamp(MathF.Round(counts), 0, AdcCounts) / AdcCounts;
    }

    /// <summary>After the body has been moved by hand: the devices forget where it was.</summary>
    public void SettleDevices()
    {
        Imu.Settle(Body.Rate + ImuErrors.GyroBias, Body.SpecificForce + ImuErrors.AccelerometerBias);
        RangeSensor.Settle(Body);
        Receiver.Settle();
    }
}
