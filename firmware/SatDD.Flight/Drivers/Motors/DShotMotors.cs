using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// DShot300: a frame a tick to each ESC, of an 11-bit throttle, a telemetry bit that stays clear, and the exclusive-or of
/// those three nibbles. A bit is three pulses (high, the bit's own level, low), which keeps every bit the same size.
/// </summary>
public sealed class DShotMotors : IMotors
{
    /// <summary>Lengths are in steps of 12.5 ns.</summary>
    internal const int Divider = 1;

    // 1.25 µs, 1.25 µs and 0.84 µs: a bit of 3.34 µs is high for 37% or 75% of it.
    private const int Lead = 100, Middle = 100, Tail = 67;

    private const int High = 0x80;
    private const int BitSize = 6;
    private const int ByteSize = 8 * BitSize;
    private const int LevelAt = 3;

    /// <summary>Puts three bits and the clear telemetry bit into both halves of a byte.</summary>
    private const int InBothNibbles = 0b0010_0010;

    /// <summary>0 stops a motor, and 1 to 47 are commands to the ESC.</summary>
    private const float LeastThrottle = 48, MostThrottle = 2047;

    private readonly IPulses _pulses;
    private readonly byte[][] _trains = [Zeros(16), Zeros(16), Zeros(16), Zeros(16)];

    /// <summary>A run of bits in which every byte occurs, so that one copy writes any eight bits of a frame.</summary>
    private readonly byte[] _everyByte = Zeros(256 + 7);

    /// <summary>Where in <see cref="_everyByte"/> each byte starts.</summary>
    private readonly short[] _starts = new short[256];

    private readonly float _idle, _span;

    /// <summary>The command, below zero, that comes to a throttle of 0.</summary>
    private readonly float _stop;

    public DShotMotors(IPulses pulses, int idlePercent)
    {
        _pulses = pulses;
        float idle = LeastThrottle + ((MostThrottle - LeastThrottle) * idlePercent / 100);
        _span = MostThrottle - idle;

        // The half makes a conversion round to the nearest.
        _idle = idle + 0.5f;
        _stop = -idle / _span;

        // A de Bruijn sequence: after eight zeros, add a one unless that would repeat a byte.
        int window = 0;
        for (int start = 1; start < 256; start++)
        {
            window = ((window << 1) | 1) & 0xFF;
            window -= _starts[window] == 0 ? 0 : 1;
            _starts[window] = (short)(start * BitSize);
            _everyByte[((start + 7) * BitSize) + LevelAt] = (byte)((window & 1) * High);
        }
    }

    /// <summary>A command of 0 stops its motor only if at most one other turns. In flight it idles, since a restart is slow.</summary>
    public void Write(float[] commands)
    {
        float first = commands[0], second = commands[1], third = commands[2], fourth = commands[3];
        if (((first + second) * (third + fourth)) + (first * second) + (third * fourth) <= 0)
        {
            first = 0 < first ? first : _stop;
            second = 0 < second ? second : _stop;
            third = 0 < third ? third : _stop;
            fourth = 0 < fourth ? fourth : _stop;
        }

        // The motors are written out, because a loop takes the interpreter a quarter as long again.
        float idle = _idle, span = _span;
        int t1 = (int)(idle + (first * span)), t2 = (int)(idle + (second * span)), t3 = (int)(idle + (third * span)), t4 = (int)(idle + (fourth * span));
        byte[] everyByte = _everyByte;
        short[] starts = _starts;
        byte[][] trains = _trains;
        Array.Copy(everyByte, starts[t1 >> 3], trains[0], 0, ByteSize);
        Array.Copy(everyByte, starts[t2 >> 3], trains[1], 0, ByteSize);
        Array.Copy(everyByte, starts[t3 >> 3], trains[2], 0, ByteSize);
        Array.Copy(everyByte, starts[t4 >> 3], trains[3], 0, ByteSize);

        // The second byte is the last nibble, and then the exclusive-or of all three.
        Array.Copy(everyByte, starts[((t1 & 7) * InBothNibbles) ^ (((t1 >> 3) ^ (t1 >> 7)) & 0xF)], trains[0], ByteSize, ByteSize);
        Array.Copy(everyByte, starts[((t2 & 7) * InBothNibbles) ^ (((t2 >> 3) ^ (t2 >> 7)) & 0xF)], trains[1], ByteSize, ByteSize);
        Array.Copy(everyByte, starts[((t3 & 7) * InBothNibbles) ^ (((t3 >> 3) ^ (t3 >> 7)) & 0xF)], trains[2], ByteSize, ByteSize);
        Array.Copy(everyByte, starts[((t4 & 7) * InBothNibbles) ^ (((t4 >> 3) ^ (t4 >> 7)) & 0xF)], trains[3], ByteSize, ByteSize);
        _pulses.Send(trains, null);
    }

    private static byte[] Zeros(int bits)
    {
        byte[] train = new byte[bits * BitSize];
        for (int at = 0; at < train.Length; at += BitSize)
        {
            train[at] = Lead;
            train[at + 1] = High;
            train[at + 2] = Middle;
            train[at + 4] = Tail;
        }

        return train;
    }
}
