using System;

namespace SatDD.Flight;

/// <summary>Frames of nine bytes: two marks, distance, strength, temperature and a sum.</summary>
internal sealed class TfLunaUart(IUart uart) : TfLuna
{
    private const int FrameSize = 9;
    private const int Mark = 0x59;
    private const int ReadSize = 14 * FrameSize;

    private readonly byte[] _buffer = new byte[FrameSize + ReadSize];

    /// <summary>The buffer starts with this much of a frame that is still arriving.</summary>
    private int _kept;

    public override float Read()
    {
        byte[] buffer = _buffer;
        int arrived = uart.Read(buffer, _kept, ReadSize);
        if (arrived == SharedPort.NotListening)
        {
            return 0;
        }

        int count = _kept + arrived;
        if (count < FrameSize)
        {
            _kept = count;
            SilentReads++;
            return 0;
        }

        // The newest whole frame ends here.
        int end = count - (count % FrameSize);
        if (buffer[end - 9] != Mark || buffer[end - 8] != Mark)
        {
            // Out of step: slip by a byte each read, which finds the marks within nine.
            _kept = (count + 1) % FrameSize;
            Array.Copy(buffer, count - _kept, buffer, 0, _kept);
            SilentReads++;
            return 0;
        }

        int centimetres = buffer[end - 7] | (buffer[end - 6] << 8);
        int strength = buffer[end - 5] | (buffer[end - 4] << 8);
        int sum = (2 * Mark) + centimetres + (centimetres >> 8) + strength + (strength >> 8) + buffer[end - 3] + buffer[end - 2];
        bool sound = (byte)sum == buffer[end - 1];
        _kept = count - end;
        Array.Copy(buffer, end, buffer, 0, _kept);
        if (!sound)
        {
            SilentReads++;
            return 0;
        }

        SilentReads = 0;
        return centimetres is >= MinCentimetres and <= MaxCentimetres && strength is >= MinStrength and < Overexposed
            ? centimetres * 0.01f
            : 0;
    }
}
