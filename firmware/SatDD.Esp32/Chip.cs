using System;
using System.Device.Gpio;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>A classic ESP32 or an ESP32-S3.</summary>
internal sealed class Chip : IChip, IMemory
{
    private const int ImuAddress = 0x68;
    private const int RangeAddress = 0x10;

    private readonly GpioController _gpio = new();
    private readonly Uart _host;

    public Chip()
    {
        Kind = KindOf(SystemInfo.TargetName);

        // With no adapter plugged in, the pin would float and its noise would cost time in flight. The controller keeps it open.
        _gpio.OpenPin(SettingsCheck.HostRx, PinMode.InputPullUp);
        _host = Uart.ForHost();
    }

    public ChipKind Kind { get; }

    public bool Simulated => false;

    public IClock Clock { get; } = new Clock();

    public IStorage Storage { get; } = new FlashStorage();

    public IMemory Memory => this;

    public IUart Host => _host;

    public int FreeBytes() => (int)nanoFramework.Runtime.Native.GC.Run(compactHeap: true);

    public void ListenOn(int gpio) => _host.MoveHostRx(gpio);

    // COM1 is the debugger's, and the receiver and the host have the other two.
    public IUart? OpenSpareUart(int rx) => null;

    public IUart OpenReceiver(ReceiverKind kind, int rx, int tx) => Uart.ForReceiver(kind, rx, tx);

    public ISpiBus OpenImuSpi(int clock, int mosi, int miso, int chipSelect) => new SpiBus(clock, mosi, miso, chipSelect);

    public II2cBus OpenImuI2c(int clock, int data)
    {
        Configuration.SetPinFunction(clock, DeviceFunction.I2C1_CLOCK);
        Configuration.SetPinFunction(data, DeviceFunction.I2C1_DATA);
        return new I2cBus(new(1, ImuAddress, I2cBusSpeed.FastMode), ready: null);
    }

    // The chip lets a device stretch the clock for ten cycles: 25 µs at 400 kHz, and four times that at 100 kHz.
    public II2cBus OpenRangeI2c(int clock, int data, int ready)
    {
        Configuration.SetPinFunction(clock, DeviceFunction.I2C2_CLOCK);
        Configuration.SetPinFunction(data, DeviceFunction.I2C2_DATA);
        return new I2cBus(new(2, RangeAddress, I2cBusSpeed.StandardMode), _gpio.OpenPin(ready, PinMode.Input));
    }

    // An S3's channel n is on GPIO n + 1. A classic ESP32 has channels 0 to 7 on GPIO 36 to 39 and 32 to 35.
    public IAnalogInput OpenAnalog(int gpio) => new BatteryInput(Kind == ChipKind.Esp32S3 ? gpio - 1 : (gpio - 28) % 8);

    public ILight OpenLight(int gpio) => new Light(_gpio.OpenPin(gpio, PinMode.Output));

    public IMotors OpenPwm(int[] gpios, int heartbeat) => new PwmMotors(gpios, _gpio.OpenPin(heartbeat, PinMode.Output));

    public IPulses OpenPulses(int[] gpios, int divider, int carrierHertz) => new RmtPulses(gpios, divider, carrierHertz);

    public void Restart() => Power.RebootDevice();

    /// <summary>On any other chip the pins mean something else, so nothing is opened.</summary>
    private static ChipKind KindOf(string target) =>
        target.StartsWith("ESP32_S3") ? ChipKind.Esp32S3
        : target.StartsWith("ESP32_REV") ? ChipKind.Esp32
        : throw new NotSupportedException("SatDD needs the runtime ESP32_REV0 or ESP32_S3_QUAD, not " + target + ".");
}
