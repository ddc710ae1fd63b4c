using System;

namespace SatDD.Flight;

/// <summary>A UART whose bytes come from the host.</summary>
internal sealed class FedUart : IUart
{
    private readonly byte[] _waiting = new byte[Receiver.ReadSize];
    private int _count;

    /// <summary>Like a real one, it drops what it has no room for.</summary>
    public void Feed(byte[] bytes)
    {
        int taken = bytes.Length < _waiting.Length - _count ? bytes.Length : _waiting.Length - _count;
        Array.Copy(bytes, 0, _waiting, _count, taken);
        _count += taken;
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        int given = count < _count ? count : _count;
        Array.Copy(_waiting, 0, buffer, offset, given);
        _count -= given;
        Array.Copy(_waiting, given, _waiting, 0, _count);
        return given;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        // Neither the receiver nor the height sensor is ever written to.
    }
}
