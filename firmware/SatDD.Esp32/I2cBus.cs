using System.Device.Gpio;
using System.Device.I2c;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>Every transfer allocates its spans and its result: the library has no way that does not.</summary>
/// <param name="settings">The bus, the address and the speed.</param>
/// <param name="ready">A pin that the device raises when it may be read, if it has one.</param>
internal sealed class I2cBus(I2cConnectionSettings settings, GpioPin? ready) : II2cBus
{
    private readonly I2cDevice _device = new(settings);

    public bool Write(byte[] send) => _device.Write(send).Status == I2cTransferStatus.FullTransfer;

    public bool WriteRead(byte[] send, byte[] receive) =>
        (ready is null || (bool)ready.Read()) && _device.WriteRead(send, receive).Status == I2cTransferStatus.FullTransfer;
}
