using System.Numerics;
using SatDD.Flight;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Physics;
using SatDD.Simulator.Wirings;

namespace SatDD.Simulator.Hardware;

/// <summary>Everything but the board: a body with its devices. It is the board's clock.</summary>
/// <remarks>It also stands for ideal motor outputs and an ideal ADC, as a HIL run has them. <see cref="SimulatedChip"/> has the real ones.</remarks>
internal sealed class SimulatedCraft : IClock, IMotors, IAnalogInput
{
    private const float AdcCounts = 4095;
    private const float AdcNoiseCounts = 8;

    /// <summary>Of the ideal ADC, in volts a cell.</summary>
    private const float IdealFullScale = 6.2f;

    private readonly Noise _noise;
    private long _microseconds;

    public SimulatedCraft(Airframe airframe, int seed)
    {
        DeviceSet devices = airframe.Devices;
        _noise = new(seed);
        ImuErrors = new(airframe, _noise);
        Body = new(airframe, seed);
        Imu = new(devices.Imu) { Mounting = devices.Mounting };
        RangeSensor = new(this, _noise, (float)devices.RangeNoise);
        Receiver = new(this, devices.Receiver, devices.Radio);
        Wiring = Wiring.Of(devices);
        Settings = Wiring.Settings();
        (Settings.Checked, Settings.Simulated) = (true, true);
        (Settings.ImuForward, Settings.ImuUp) = devices.Mounting;
        (Settings.BatteryFullScaleVolts, Settings.BatteryOffsetVolts) = (IdealFullScale * Math.Max(1, devices.Cells), 0);
        devices.Radio.ApplyTo(Settings);
        Motors = new(this, Settings);
        AdcError = 1 + 0.03f * new Noise(~seed).Next();
        SettleDevices();
    }

    /// <summary>What a board on this craft must be set to, with the ideal ADC.</summary>
    public BoardSettings Settings { get; }

    public Wiring Wiring { get; }

    /// <summary>The true voltage over what the nominal line of this craft's ADC makes of it.</summary>
    public float AdcError { get; }

    public MotorWires Motors { get; }

    public Quadcopter Body { get; }

    public Mpu Imu { get; }

    public ImuErrors ImuErrors { get; }

    public TfLuna RangeSensor { get; }

    public Receiver Receiver { get; }

    public Vector4 Commands => Motors.Commands;

    public bool HasRangeSensor => Settings.HeightSensor != HeightSensorKind.None;

    public long Microseconds() => _microseconds;

    public void WaitUntil(long microseconds)
    {
        while (_microseconds < microseconds)
        {
            _microseconds += Quadcopter.StepMicroseconds;
            Vector4 drive = Motors.Step(_microseconds - Quadcopter.StepMicroseconds, _microseconds);

            // Other physics samples its input, and would catch or miss the gaps between a brushed motor's trains.
            Body.Step(Body.Source is null ? drive : Commands);
            (Vector3 gyroError, Vector3 accelerometerError) = ImuErrors.Next(Body);
            Imu.Step(Body.Rate + gyroError, Body.SpecificForce + accelerometerError);
            RangeSensor.Step(Body);
            Receiver.Step();
        }
    }

    public void WaitOneTick() => WaitUntil(_microseconds + StateLayout.PeriodMicroseconds);

    public void Write(float[] commands) => Motors.Command(new(commands));

    public float Read()
    {
        float counts = (float)Body.Propulsion.Volts / IdealFullScale * AdcCounts + AdcNoiseCounts * _noise.Next();
        return Math.Clamp(MathF.Round(counts), 0, AdcCounts) / AdcCounts;
    }

    /// <summary>After the body has been moved by hand: the devices forget where it was.</summary>
    public void SettleDevices()
    {
        Imu.Settle(Body.Rate + ImuErrors.GyroBias, Body.SpecificForce + ImuErrors.AccelerometerBias);
        RangeSensor.Settle(Body);
        Receiver.Settle();
        if (!Body.OnGround)
        {
            Motors.AssumeArmed();
        }
    }
}
