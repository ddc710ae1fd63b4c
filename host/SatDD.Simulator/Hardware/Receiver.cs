using SatDD.Flight;

namespace SatDD.Simulator.Hardware;

/// <summary>A radio receiver that sends the pilot's sticks as CRSF or SBUS frames, on the board's default channels.</summary>
internal sealed class Receiver(IClock clock, ReceiverKind kind)
{
    private const int ChannelBytes = 22;
    private const int ChannelBits = 11;
    private const byte SbusLostAndFailsafe = 0x0C;

    // CRC-8/DVB-S2.
    private static readonly byte[] CrcOfByte =
        [.. Enumerable.Range(0, 256).Select(value => (byte)Enumerable.Range(0, 8).Aggregate(value, (crc, _) => (crc << 1) ^ ((crc >> 7) * 0x1D5)))];

    private static readonly BoardSettings Channels = new();

    // CRSF: address, length, type, channels, CRC. SBUS: header, channels, flags, footer.
    private readonly byte[] _frame = kind == ReceiverKind.Crsf
        ? [0xC8, ChannelBytes + 2, 0x16, .. new byte[ChannelBytes + 1]]
        : [0x0F, .. new byte[ChannelBytes + 2]];
    private readonly int _stepsPerFrame = kind == ReceiverKind.Crsf ? 7 : 14;
    private readonly int[] _channels = [.. Enumerable.Repeat(StickScale.Centre, 16)];
    private int _steps;

    /// <summary>CRSF is 420,000 baud 8N1; SBUS is 100,000 baud 8E2.</summary>
    public SerialLine Line { get; } = new(clock, kind == ReceiverKind.Crsf ? 420_000 / 10.0 : 100_000 / 12.0, capacity: 1024);

    public Sticks Sticks { get; set; }

    /// <summary>A fault: CRSF then falls silent, and SBUS goes on with its failsafe flag set.</summary>
    public bool OutOfRange { get; set; }

    public void Step()
    {
        if (++_steps == _stepsPerFrame)
        {
            _steps = 0;
            Line.Send(NextFrame());
        }
    }

    /// <summary>Drops the frames of earlier sticks that the board has yet to read.</summary>
    public void Settle() => Line.Reset(NextFrame());

    private static int Stick(float position) =>
        Math.Clamp(StickScale.Centre + (int)MathF.Round(position * (StickScale.High - StickScale.Centre)), StickScale.Low, StickScale.High);

    private static int Switch(bool on) => on ? StickScale.High : StickScale.Low;

    private static byte Crc(ReadOnlySpan<byte> bytes)
    {
        byte crc = 0;
        foreach (byte value in bytes)
        {
            crc = CrcOfByte[crc ^ value];
        }

        return crc;
    }

    private ReadOnlySpan<byte> NextFrame()
    {
        if (kind == ReceiverKind.Sbus)
        {
            PackChannels(_frame.AsSpan(1, ChannelBytes));
            _frame[^2] = OutOfRange ? SbusLostAndFailsafe : (byte)0;
            return _frame;
        }

        PackChannels(_frame.AsSpan(3, ChannelBytes));
        _frame[^1] = Crc(_frame.AsSpan(2..^1));
        return OutOfRange ? [] : _frame;
    }

    private void PackChannels(Span<byte> packed)
    {
        _channels[Channels.RollChannel] = Stick(Sticks.Roll);
        _channels[Channels.PitchChannel] = Stick(Sticks.Pitch);
        _channels[Channels.ThrottleChannel] = Stick(2 * Sticks.Throttle - 1);
        _channels[Channels.YawChannel] = Stick(Sticks.Yaw);
        _channels[Channels.ArmChannel] = Switch(Sticks.Arm);
        _channels[Channels.ExciteChannel] = Switch(Sticks.Excite);
        _channels[Channels.RollbackChannel] = Switch(Sticks.RollBack);

        (int bits, int count, int at) = (0, 0, 0);
        foreach (int channel in _channels)
        {
            bits |= channel << count;
            for (count += ChannelBits; count >= 8; count -= 8, bits >>= 8)
            {
                packed[at++] = (byte)bits;
            }
        }
    }
}
