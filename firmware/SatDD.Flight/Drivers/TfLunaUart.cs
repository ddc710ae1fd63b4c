using System;

namespace SatDD.Flight;

/// <summary>Frames of nine bytes: two marks, distance, strength, temperature and a sum.</summary>
internal sealed class TfLunaUart(IUart uart) : TfLuna
{
    private const int FrameSize = 9;
    private const int Mark = 0x59;
    private const int ReadSize = 14 * FrameSize;

    private readonly byte[] _buffer = new byte[FrameSize + ReadSize];
    private readonly byte[] _frame = new byte[FrameSize];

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

        byte[] frame = _frame;
        int end = count - (count % FrameSize);
        Array.Copy(buffer, end - FrameSize, frame, 0, FrameSize);
        if (frame[0] != Mark || frame[1] != Mark)
        {
            // Out of step: slip by a byte each read, which finds the marks within nine.
            _kept = (count + 1) % FrameSize;
            Array.Copy(buffer, count - _kept, buffer, 0, _kept);
            SilentReads++;
            return 0;
        }

        _kept = count - end;
        Array.Copy(buffer, end, buffer, 0, _kept);
        int centimetres = frame[2] | (frame[3] << 8);
        int strength = frame[4] | (frame[5] << 8);
        if ((((2 * Mark) + frame[2] + frame[3] + frame[4] + frame[5] + frame[6] + frame[7]) & 0xFF) != frame[8])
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
