using SatDD.Simulator.Hardware;

namespace SatDD.Flight.Rig;

/// <summary>A simulated chip with a <see cref="Tap"/> on every input, so that a start from stored settings can be taped.</summary>
internal sealed class TappedChip(SimulatedChip chip, Func<Source, object, Tap> tapped, IMemory memory) : IChip
{
    public ChipKind Kind => chip.Kind;

    public bool Simulated => true;

    public IClock Clock => chip.Clock;

    public IStorage Storage { get; } = tapped(Source.Storage, chip.Storage);

    public IMemory Memory => memory;

    public IUart Host { get; } = tapped(Source.Host, chip.Host);

    public void ListenOn(int gpio) => chip.ListenOn(gpio);

    public IUart? OpenSpareUart(int rx) => null;

    public IUart OpenReceiver(ReceiverKind kind, int rx, int tx) => tapped(Source.Receiver, chip.OpenReceiver(kind, rx, tx));

    public ISpiBus OpenImuSpi(int clock, int mosi, int miso, int chipSelect) => tapped(Source.Imu, chip.OpenImuSpi(clock, mosi, miso, chipSelect));

    public II2cBus OpenImuI2c(int clock, int data) => tapped(Source.Imu, chip.OpenImuI2c(clock, data));

    public II2cBus OpenRangeI2c(int clock, int data, int ready) => tapped(Source.Range, chip.OpenRangeI2c(clock, data, ready));

    public IAnalogInput OpenAnalog(int gpio) => tapped(Source.Battery, chip.OpenAnalog(gpio));

    public ILight OpenLight(int gpio) => chip.OpenLight(gpio);

    public IMotors OpenPwm(int[] gpios, int heartbeat) => chip.OpenPwm(gpios, heartbeat);

    public IPulses OpenPulses(int[] gpios, int divider, int carrierHertz) => chip.OpenPulses(gpios, divider, carrierHertz);

    public void Restart() => chip.Restart();
}
