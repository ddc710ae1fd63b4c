using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>Transfers go as 16-bit words, the one form for which the library allocates nothing. A word's low byte is sent first.</summary>
internal sealed class SpiBus : ISpiBus
{
    private const int MostWords = 9;

    private readonly SpiDevice _device;

    /// <summary>A buffer for each length, since a transfer takes whole arrays. Those needed in flight are made at once.</summary>
    private readonly ushort[]?[] _sent = new ushort[MostWords + 1][], _received = new ushort[MostWords + 1][];

    public SpiBus(int clock, int mosi, int miso, int chipSelect)
    {
        Configuration.SetPinFunction(clock, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(mosi, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(miso, DeviceFunction.SPI1_MISO);
        _device = new SpiDevice(new SpiConnectionSettings(1, chipSelect) { ClockFrequency = 1_000_000, Mode = SpiMode.Mode3 });
        Prepare(1);
        Prepare(2);
        Prepare(3);
        Prepare(MostWords);
    }

    public void Transfer(byte[] send, byte[] receive)
    {
        int words = send.Length / 2;
        if (_sent[words] is null)
        {
            Prepare(words);
        }

        ushort[] sent = _sent[words]!;
        ushort[] received = _received[words]!;

        // After the address of a read, the IMU ignores what is sent.
        bool reading = send[0] >= 0x80;
        for (int word = reading ? 0 : words - 1; word >= 0; word--)
        {
            sent[word] = (ushort)(send[2 * word] | (send[(2 * word) + 1] << 8));
        }

        _device.TransferFullDuplex(sent, received);
        for (int word = 0; word < words; word++)
        {
            int value = received[word];
            receive[2 * word] = (byte)value;
            receive[(2 * word) + 1] = (byte)(value >> 8);
        }
    }

    private void Prepare(int words)
    {
        _sent[words] = new ushort[words];
        _received[words] = new ushort[words];
    }
}
