using SatDD.Flight;

namespace SatDD.Simulator.Hardware;

/// <summary>One direction of a UART: bytes arrive at the baud rate, and those that find the buffer full are lost.</summary>
internal sealed class SerialLine(IClock clock, double bytesPerSecond, int capacity)
{
    private readonly byte[] _ring = new byte[capacity];
    private readonly double _microsecondsPerByte = 1e6 / bytesPerSecond;
    private double _lastArrival;
    private int _first;
    private int _count;

    public bool IsEmpty => _count == 0;

    /// <summary>8N1: ten bits a byte.</summary>
    public static SerialLine AtBaud(IClock clock, int baud, int capacity) => new(clock, baud / 10.0, capacity);

    public void Send(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, capacity - _count)];
        _lastArrival = Math.Max(_lastArrival, clock.Microseconds()) + bytes.Length * _microsecondsPerByte;
        int end = (_first + _count) % capacity;
        int beforeWrap = Math.Min(bytes.Length, capacity - end);
        bytes[..beforeWrap].CopyTo(_ring.AsSpan(end));
        bytes[beforeWrap..].CopyTo(_ring);
        _count += bytes.Length;
    }

    /// <summary>Takes what has arrived by now, and returns how much that is.</summary>
    public int Receive(Span<byte> buffer)
    {
        int onTheWay = (int)Math.Ceiling(Math.Max(0, _lastArrival - clock.Microseconds()) / _microsecondsPerByte);
        int count = Math.Clamp(_count - onTheWay, 0, buffer.Length);
        int beforeWrap = Math.Min(count, capacity - _first);
        _ring.AsSpan(_first, beforeWrap).CopyTo(buffer);
        _ring.AsSpan(0, count - beforeWrap).CopyTo(buffer[beforeWrap..]);
        _first = (_first + count) % capacity;
        _count -= count;
        return count;
    }

    /// <summary>Drops everything, so that only these bytes have arrived.</summary>
    public void Reset(ReadOnlySpan<byte> arrived = default)
    {
        _count = 0;
        Send(arrived);
        _lastArrival = 0;
    }
}
