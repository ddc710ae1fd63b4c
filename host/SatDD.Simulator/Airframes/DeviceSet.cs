using SatDD.Flight;
using SatDD.Simulator.Wirings;

namespace SatDD.Simulator.Airframes;

public enum ImuChip
{
    /// <summary>On I2C.</summary>
    Mpu6050,

    /// <summary>On SPI.</summary>
    Mpu6500,

    /// <summary>On SPI.</summary>
    Mpu9250,
}

/// <summary>What is wired to the board, and how well it measures. Errors are standard deviations.</summary>
public sealed record DeviceSet
{
    public ImuChip Imu { get; init; } = ImuChip.Mpu9250;

    public HeightSensorKind RangeSensor { get; init; } = HeightSensorKind.TfLunaUart;

    public ReceiverKind Receiver { get; init; } = ReceiverKind.Crsf;

    /// <summary>Which pins the parts are on; null if the airframe does not say.</summary>
    public Wiring? Wiring { get; init; }

    /// <summary>The airframe's thrust is that at a command of 1 through this output.</summary>
    public MotorOutput MotorOutput { get; init; } = MotorOutput.Pwm;

    public Mounting Mounting { get; init; } = Mounting.Upright;

    public RadioLayout Radio { get; init; } = new();

    /// <summary>In series, each as <see cref="Battery"/> describes. Zero: the board has no divider to measure them with.</summary>
    public int Cells { get; init; } = 1;

    /// <summary>Of each 1 kHz sample before the chip's filter, in rad/s.</summary>
    public double GyroNoise { get; init; } = 0.02;

    /// <summary>Drawn once for each board, in rad/s.</summary>
    public double GyroBias { get; init; } = 0.02;

    /// <summary>Of each 1 kHz sample before the chip's filter, in m/s².</summary>
    public double AccelerometerNoise { get; init; } = 0.15;

    /// <summary>Drawn once for each board, in m/s².</summary>
    public double AccelerometerBias { get; init; } = 0.1;

    /// <summary>How far the gyro's bias wanders in a minute, in rad/s.</summary>
    public double GyroDrift { get; init; }

    /// <summary>How far the accelerometer's bias wanders in a minute, in m/s².</summary>
    public double AccelerometerDrift { get; init; }

    /// <summary>From the centre of mass, in m. Off it, the accelerometer also feels the craft turn.</summary>
    public (double X, double Y, double Z) ImuPosition { get; init; }

    /// <summary>The amplitude with which one rotor at full speed shakes the accelerometer, in m/s².</summary>
    public double Vibration { get; init; } = 4;

    /// <summary>In m, before rounding to centimetres.</summary>
    public double RangeNoise { get; init; } = 0.005;
}
