using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using SatDD.Flight;
using SatDD.Shared;

namespace SatDD.Esp32;

/// <summary>COM2 or COM3. COM1, on the USB socket, belongs to the runtime's debugger.</summary>
internal sealed class Uart : IUart
{
    private const int BufferSize = 2048;

    private readonly SerialPort _port;

    private Uart(SerialPort port)
    {
        _port = port;
        port.ReadBufferSize = BufferSize;
        port.Open();

        // Out of reach, so that arriving bytes post no event, which would allocate and wake a second thread.
        port.ReceivedBytesThreshold = 2 * BufferSize;
    }

    public static Uart ForReceiver(ReceiverKind kind, int rx, int tx)
    {
        Configuration.SetPinFunction(rx, DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(tx, DeviceFunction.COM2_TX);
        return new Uart(kind == ReceiverKind.Crsf
            ? new SerialPort("COM2", 420_000)
            : new SerialPort("COM2", 100_000, Parity.Even, 8, StopBits.Two) { InvertSignalLevels = true });
    }

    public static Uart ForHost()
    {
        Configuration.SetPinFunction(SettingsCheck.HostRx, DeviceFunction.COM3_RX);
        Configuration.SetPinFunction(SettingsCheck.HostTx, DeviceFunction.COM3_TX);
        return new Uart(new SerialPort("COM3", Frame.BaudRate));
    }

    /// <summary>Setting the baud rate of an open port makes it take up its pins again.</summary>
    public void MoveHostRx(int gpio)
    {
        Configuration.SetPinFunction(gpio, DeviceFunction.COM3_RX);
        _port.BaudRate = Frame.BaudRate;
    }

    // The port's own Read waits for as many bytes as it is asked for.
    public int Read(byte[] buffer, int offset, int count)
    {
        int waiting = _port.BytesToRead;
        return waiting == 0 ? 0 : _port.Read(buffer, offset, waiting < count ? waiting : count);
    }

    public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);
}
