namespace SatDD.Flight.Replay;

/// <summary>A chip, with no UART to spare, on whose every pin is the tape.</summary>
internal sealed class TapeChip(TapeDevices all, ChipKind kind) : IChip, ILight
{
    public ChipKind Kind => kind;

    public bool Simulated => true;

    public IClock Clock => all;

    public IStorage Storage => all;

    public IMemory Memory => all;

    public IUart Host => all;

    public void ListenOn(int gpio) => all.Written += gpio;

    public IUart? OpenSpareUart(int rx) => null;

    public IUart OpenReceiver(ReceiverKind kind, int rx, int tx) => all;

    public ISpiBus OpenImuSpi(int clock, int mosi, int miso, int chipSelect) => all;

    public II2cBus OpenImuI2c(int clock, int data) => all;

    public II2cBus OpenRangeI2c(int clock, int data, int ready) => all;

    public IAnalogInput OpenAnalog(int gpio) => all;

    public ILight OpenLight(int gpio) => this;

    public IMotors OpenPwm(int[] gpios, int heartbeat) => all;

    public IPulses OpenPulses(int[] gpios, int divider, int carrierHertz) => all;

    public void Restart() => all.Written++;

    public void Show(bool lit) => all.Written += lit ? 1 : 0;
}
