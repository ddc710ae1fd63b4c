using SatDD.Flight;

namespace SatDD.Simulator.Hardware;

/// <summary>The ESP32 on a simulated craft. A device answers only on the pins that it is wired to.</summary>
internal sealed class SimulatedChip(SimulatedCraft craft, IStorage storage, SerialLine fromHost, SerialLine toHost) : IChip, IUart, ILight
{
    private const float AdcCounts = 4095;

    private readonly BoardSettings _built = craft.Wiring.Settings();
    private int _listeningOn = SettingsCheck.HostRx;

    public ChipKind Kind => _built.Chip;

    public bool Simulated => true;

    public IClock Clock => craft;

    public IStorage Storage => storage;

    public IMemory? Memory { get; set; }

    public IUart Host => this;

    /// <summary>No real chip has one. With it, a host can watch a flight that uses a height sensor's UART.</summary>
    public bool HasSpareUart { get; set; } = true;

    /// <summary>Set when the program asks for a restart, until <see cref="Boot"/>.</summary>
    public bool RestartIsDue { get; private set; }

    /// <summary>The GPIOs that have been opened as motor outputs since the last start.</summary>
    public IReadOnlyList<int> MotorPinsOpened { get; private set; } = [];

    /// <summary>Stores the settings that a faultless setup would.</summary>
    public void InstallSettings()
    {
        BoardSettings settings = SettingsRecord.Decode(SettingsRecord.Encode(craft.Settings))!;
        settings.BatteryFullScaleVolts = _built.BatteryFullScaleVolts * craft.AdcError;
        settings.BatteryOffsetVolts = _built.BatteryOffsetVolts * craft.AdcError;
        SettingsStore.Write(storage, SettingsRecord.Encode(settings));
    }

    public FlightProgram Boot()
    {
        (RestartIsDue, MotorPinsOpened, _listeningOn) = (false, [], SettingsCheck.HostRx);
        craft.Motors.Release();
        return Startup.Boot(this);
    }

    public void Restart() => RestartIsDue = true;

    public void ListenOn(int gpio)
    {
        // What came to that pin earlier was never received.
        _listeningOn = gpio;
        Span<byte> missed = stackalloc byte[256];
        while (Heard()?.Receive(missed) > 0)
        {
        }
    }

    public IUart? OpenSpareUart(int rx) => HasSpareUart ? new Uart(RangeLine(rx) ?? Silence()) : null;

    public IUart OpenReceiver(ReceiverKind kind, int rx, int tx) =>
        kind == _built.Receiver && IsOn(Pin.ReceiverRx, rx) ? craft.Receiver.Port : new Uart(Silence());

    public ISpiBus OpenImuSpi(int clock, int mosi, int miso, int chipSelect) =>
        Imu(_built.Imu == ImuKind.Mpu6500Spi
            && IsOn(Pin.ImuClock, clock) && IsOn(Pin.ImuData, mosi) && IsOn(Pin.ImuMiso, miso) && IsOn(Pin.ImuSelect, chipSelect));

    public II2cBus OpenImuI2c(int clock, int data) => Imu(_built.Imu == ImuKind.Mpu6050I2c && IsOn(Pin.ImuClock, clock) && IsOn(Pin.ImuData, data));

    public II2cBus OpenRangeI2c(int clock, int data, int ready) =>
        IsOn(Pin.RangeClock, clock) && IsOn(Pin.RangeData, data) && IsOn(Pin.RangeReady, ready) ? craft.RangeSensor : Imu(wired: false);

    public IAnalogInput OpenAnalog(int gpio) => new Adc(craft, _built, IsOn(Pin.Battery, gpio));

    public ILight OpenLight(int gpio) => this;

    public IMotors OpenPwm(int[] gpios, int heartbeat)
    {
        MotorPinsOpened = gpios;
        return craft.Motors.OpenPwm(gpios, heartbeat);
    }

    public IPulses OpenPulses(int[] gpios, int divider, int carrierHertz)
    {
        MotorPinsOpened = gpios;
        return craft.Motors.OpenPulses(gpios, divider, carrier: carrierHertz > 0);
    }

    public int Read(byte[] buffer, int offset, int count) => Heard()?.Receive(buffer.AsSpan(offset, count)) ?? 0;

    public void Write(byte[] buffer, int offset, int count) => toHost.Send(buffer.AsSpan(offset, count));

    public void Show(bool lit)
    {
        // The simulated pilot does not look at the light.
    }

    private bool IsOn(Pin pin, int gpio) => SettingsCheck.Needs(_built, pin) && _built.Pins[(int)pin] == gpio;

    private SerialLine? Heard() => _listeningOn == SettingsCheck.HostRx ? fromHost : RangeLine(_listeningOn);

    private SerialLine? RangeLine(int gpio) =>
        _built.HeightSensor == HeightSensorKind.TfLunaUart && IsOn(Pin.RangeData, gpio) ? craft.RangeSensor.Line : null;

    private SerialLine Silence() => new(craft, bytesPerSecond: 1, capacity: 1);

    private Mpu Imu(bool wired) => wired ? craft.Imu : new(Airframes.ImuChip.Mpu6050) { Unplugged = true };

    /// <summary>The chip's nominal line, off by this chip's own error.</summary>
    private sealed class Adc(SimulatedCraft craft, BoardSettings nominal, bool wired) : IAnalogInput
    {
        public float Read()
        {
            float volts = wired ? craft.Read() * craft.Settings.BatteryFullScaleVolts : 0;
            float share = (volts / craft.AdcError - nominal.BatteryOffsetVolts) / nominal.BatteryFullScaleVolts;
            return Math.Clamp(MathF.Round(share * AdcCounts), 0, AdcCounts) / AdcCounts;
        }
    }
}
