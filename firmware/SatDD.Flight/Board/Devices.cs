namespace SatDD.Flight;

/// <summary>Everything that the flight program touches outside itself.</summary>
public sealed class Devices(IClock clock, IMotors motors, IUart receiver, IAnalogInput battery, IUart host, IStorage storage)
{
    public readonly IClock Clock = clock;
    public readonly IMotors Motors = motors;

    /// <summary>Read every 50 ms, so it must buffer 2,048 bytes.</summary>
    public readonly IUart Receiver = receiver;

    public readonly IAnalogInput Battery = battery;

    /// <summary>The link to <c>satdd</c>. It must buffer 2,048 bytes.</summary>
    public readonly IUart Host = host;

    public readonly IStorage Storage = storage;

    /// <summary>Needed for <see cref="ImuKind.Mpu6500Spi"/>.</summary>
    public ISpiBus? ImuSpi;

    /// <summary>Needed for <see cref="ImuKind.Mpu6050I2c"/>.</summary>
    public II2cBus? ImuI2c;

    /// <summary>Needed for <see cref="HeightSensorKind.TfLunaUart"/>.</summary>
    public IUart? HeightUart;

    /// <summary>Needed for <see cref="HeightSensorKind.TfLunaI2c"/>.</summary>
    public II2cBus? HeightI2c;

    public ILight? Light;

    /// <summary>Needed for a host to restart the board.</summary>
    public IChip? Chip;

    /// <summary>Null stands for a heap with room for everything.</summary>
    public IMemory? Memory;
}
