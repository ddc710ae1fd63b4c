namespace SatDD.Flight;

public enum ImuKind
{
    /// <summary>MPU-6500, 9250 or 9255; ICM-20602, 20608 or 20689.</summary>
    Mpu6500Spi,

    Mpu6050I2c,
}

/// <summary>A direction along the axes that are printed on the IMU.</summary>
public enum ChipAxis
{
    PlusX,
    PlusY,
    PlusZ,
    MinusX,
    MinusY,
    MinusZ,
}

public enum ReceiverKind
{
    Crsf,
    Sbus,
}

public enum HeightSensorKind
{
    None,

    /// <summary>On a chip with no UART to spare it shares the host's: see <see cref="SharedPort"/>.</summary>
    TfLunaUart,

    /// <summary>A stall of this bus halts the runtime for a second, so the UART is the better choice.</summary>
    TfLunaI2c,
}

public enum ChipKind
{
    Esp32,
    Esp32S3,
}

/// <summary>On each, a command of 0 to 1 runs evenly from the least to the most that the output gives.</summary>
public enum MotorOutput
{
    /// <summary>It outlives a hang, so it needs the external cut-off.</summary>
    Pwm,

    /// <summary>One train of pulses a tick, straight to a transistor.</summary>
    Brushed,

    DShot300,
}

/// <summary>What a GPIO is wired to.</summary>
public enum Pin
{
    Motor1,
    Motor2,
    Motor3,
    Motor4,
    Heartbeat,

    /// <summary>SCK or SCL.</summary>
    ImuClock,

    /// <summary>MOSI or SDA.</summary>
    ImuData,

    ImuMiso,
    ImuSelect,
    ReceiverRx,
    ReceiverTx,

    /// <summary>The sensor's TX, or SDA.</summary>
    RangeData,

    RangeClock,
    RangeReady,
    Battery,
    Light,
}
