using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// DShot300: a frame a tick to each ESC, of an 11-bit throttle, a telemetry bit that stays clear, and the exclusive-or of
/// those three nibbles. A bit is three pulses (high, the bit's own level, low), so one byte of the train sets it.
/// </summary>
public sealed class DShotMotors : IMotors
{
    /// <summary>Lengths are in steps of 12.5 ns.</summary>
    internal const int Divider = 1;

    // 1.25 µs, 1.25 µs and 0.84 µs: a bit of 3.34 µs is high for 37% or 75% of it.
    private const int Lead = 100, Middle = 100, Tail = 67;

    private const int High = 0x80;
    private const int BitSize = 6;
    private const int LevelAt = 3;

    /// <summary>0 stops a motor, and 1 to 47 are commands to the ESC.</summary>
    private const int LeastThrottle = 48, MostThrottle = 2047;

    private readonly IPulses _pulses;
    private readonly byte[][] _trains = [Zeros(16), Zeros(16), Zeros(16), Zeros(16)];

    /// <summary>A run of bits in which every byte occurs, so that one copy does the work of eight stores.</summary>
    private readonly byte[] _everyByte = Zeros(256 + 7);

    /// <summary>The bit of <see cref="_everyByte"/> at which each byte starts.</summary>
    private readonly byte[] _starts = new byte[256];

    private readonly float _idle, _span;

    public DShotMotors(IPulses pulses, int idlePercent)
    {
        _pulses = pulses;
        _idle = LeastThrottle + ((MostThrottle - LeastThrottle) * idlePercent / 100f);
        _span = MostThrottle - _idle;

        // A de Bruijn sequence: after eight zeros, add a one unless that would repeat a byte.
        int window = 0;
        for (int start = 1; start < 256; start++)
        {
            window = ((window << 1) | 1) & 0xFF;
            window -= _starts[window] == 0 ? 0 : 1;
            _starts[window] = (byte)start;
            _everyByte[((start + 7) * BitSize) + LevelAt] = (byte)((window & 1) * High);
        }
    }

    /// <summary>A command of 0 stops its motor only if at most one other turns. In flight it idles, since a restart is slow.</summary>
    public void Write(float[] commands)
    {
        float first = commands[0], second = commands[1], third = commands[2], fourth = commands[3];
        bool flying = 0 < ((first + second) * (third + fourth)) + (first * second) + (third * fourth);
        float idle = _idle + 0.5f;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            float command = commands[motor];
            int throttle = flying || 0 < command ? (int)(idle + (command * _span)) : 0;
            int check = (throttle << 1) ^ (throttle >> 3) ^ (throttle >> 7);
            byte[] train = _trains[motor];
            Array.Copy(_everyByte, _starts[throttle >> 3] * BitSize, train, 0, 8 * BitSize);
            train[(8 * BitSize) + LevelAt] = (byte)((throttle << 5) & High);
            train[(9 * BitSize) + LevelAt] = (byte)((throttle << 6) & High);
            train[(10 * BitSize) + LevelAt] = (byte)(throttle << 7);
            train[(12 * BitSize) + LevelAt] = (byte)((check << 4) & High);
            train[(13 * BitSize) + LevelAt] = (byte)((check << 5) & High);
            train[(14 * BitSize) + LevelAt] = (byte)((check << 6) & High);
            train[(15 * BitSize) + LevelAt] = (byte)(check << 7);
        }

        _pulses.Send(_trains, null);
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
