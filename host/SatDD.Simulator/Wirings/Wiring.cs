using SatDD.Flight;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Wirings;

/// <summary>Which part is on which pin: all that a board's settings hold before setup has measured anything.</summary>
public sealed class Wiring
{
    private readonly byte[] _record;

    public Wiring(string name, BoardSettings settings)
    {
        Name = name;
        _record = SettingsRecord.Encode(settings);
    }

    public string Name { get; }

    /// <summary>The wiring of a simulated craft: the one that its airframe names, changed to suit its parts.</summary>
    public static Wiring Of(DeviceSet devices)
    {
        Wiring named = devices.Wiring ?? WiringFile.Load(AirframeFile.DefaultName);
        BoardSettings settings = named.Settings();
        settings.Motors = devices.MotorOutput;
        settings.Imu = devices.Imu == ImuChip.Mpu6050 ? ImuKind.Mpu6050I2c : ImuKind.Mpu6500Spi;
        settings.HeightSensor = devices.RangeSensor;
        settings.Receiver = devices.Receiver;
        if (settings.BatteryCells != devices.Cells)
        {
            settings.BatteryCells = devices.Cells;
            SetDivider(settings, 2 * Math.Max(1, devices.Cells));
        }

        for (int pin; (pin = SettingsCheck.FirstBadPin(settings)) >= 0;)
        {
            settings.Pins[pin] = (byte)Enumerable.Range(0, 64)
                .First(gpio => SettingsCheck.Suits(settings, (Pin)pin, gpio) && !settings.Pins.Contains((byte)gpio));
        }

        return new(devices.Wiring?.Name ?? "simulated", settings);
    }

    /// <summary>A fresh copy, with the IMU upright, the usual channels and the ADC's nominal line. A craft will not arm on it.</summary>
    public BoardSettings Settings() => SettingsRecord.Decode(_record)!;

    /// <summary>The given devices, rebuilt to this wiring.</summary>
    public DeviceSet Fit(DeviceSet devices)
    {
        BoardSettings settings = Settings();
        return devices with
        {
            Wiring = this,
            MotorOutput = settings.Motors,
            Imu = settings.Imu == ImuKind.Mpu6050I2c ? ImuChip.Mpu6050 : devices.Imu == ImuChip.Mpu6050 ? ImuChip.Mpu6500 : devices.Imu,
            RangeSensor = settings.HeightSensor,
            Receiver = settings.Receiver,
            Cells = settings.BatteryCells,
        };
    }

    /// <summary>
    /// A classic ESP32's ADC reads mV = 0.806 × counts + 142, by ESP-IDF's line fitting. An S3's is assumed to run from
    /// 0 to 3.1 V. Single chips differ from either by several percent.
    /// </summary>
    internal static void SetDivider(BoardSettings settings, double divider)
    {
        (double fullScale, double offset) = settings.Chip == ChipKind.Esp32 ? (0.806e-3 * 4095, 0.142) : (3.1, 0);
        settings.BatteryFullScaleVolts = (float)(fullScale * divider);
        settings.BatteryOffsetVolts = (float)(offset * divider);
    }
}
