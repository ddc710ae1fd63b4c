using SatDD.Flight;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Hardware;

/// <summary>A radio receiver that sends the pilot's sticks as CRSF or SBUS frames.</summary>
internal sealed class Receiver(IClock clock, ReceiverKind kind, RadioLayout? layout = null)
{
    private const int ChannelBytes = 22;
    private const int ChannelBits = 11;
    private const byte SbusLostAndFailsafe = 0x0C;

    // CRC-8/DVB-S2.
    private static readonly byte[] CrcOfByte =
        [.. Enumerable.Range(0, 256).Select(value => (byte)Enumerable.Range(0, 8).Aggregate(value, (crc, _) => (crc << 1) ^ ((crc >> 7) * 0x1D5)))];

    private readonly BoardSettings _map = MapOf(layout ?? new());

    // CRSF: address, length, type, channels, CRC. SBUS: header, channels, flags, footer.
    private readonly byte[] _frame = kind == ReceiverKind.Crsf
        ? [0xC8, ChannelBytes + 2, 0x16, .. new byte[ChannelBytes + 1]]
        : [0x0F, .. new byte[ChannelBytes + 2]];
    private readonly int[] _channels = [.. Enumerable.Repeat(StickScale.Centre, 16)];
    private int _steps;

    /// <summary>CRSF is 420,000 baud 8N1; SBUS is 100,000 baud 8E2.</summary>
    public SerialLine Line { get; } = new(clock, kind == ReceiverKind.Crsf ? 420_000 / 10.0 : 100_000 / 12.0, capacity: 2048);

    /// <summary>What the board has sent back for the pilot's radio.</summary>
    public SerialLine Telemetry { get; } = SerialLine.AtBaud(clock, 420_000, capacity: 1024);

    /// <summary>What the board sees of it.</summary>
    public IUart Port => new Uart(Line, Telemetry);

    /// <summary>In milliseconds: ExpressLRS goes down to 1.</summary>
    public int StepsPerFrame { get; set; } = kind == ReceiverKind.Crsf ? 7 : 14;

    public Sticks Sticks { get; set; }

    /// <summary>A fault: CRSF then falls silent, and SBUS goes on with its failsafe flag set.</summary>
    public bool OutOfRange { get; set; }

    public void Step()
    {
        if (++_steps >= StepsPerFrame)
        {
            _steps = 0;
            Line.Send(NextFrame());
        }
    }

    /// <summary>Drops the frames of earlier sticks that the board has yet to read.</summary>
    public void Settle() => Line.Reset(NextFrame());

    private static BoardSettings MapOf(RadioLayout layout)
    {
        var map = new BoardSettings();
        layout.ApplyTo(map);
        return map;
    }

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

    /// <summary>From −1 at the channel's low end to 1 at its high end.</summary>
    private void Set(int channel, float position) =>
        _channels[channel] = (int)(float.Lerp(_map.LowEnds[channel], _map.HighEnds[channel], (1 + Math.Clamp(position, -1, 1)) / 2) + 0.5f);

    private void PackChannels(Span<byte> packed)
    {
        Set(_map.RollChannel, Sticks.Roll);
        Set(_map.PitchChannel, Sticks.Pitch);
        Set(_map.ThrottleChannel, 2 * Sticks.Throttle - 1);
        Set(_map.YawChannel, Sticks.Yaw);
        Set(_map.ArmChannel, Sticks.Arm ? 1 : -1);
        Set(_map.ExciteChannel, Sticks.Excite ? 1 : -1);
        Set(_map.RollbackChannel, Sticks.RollBack ? 1 : -1);
        Set(_map.ModeChannel, Sticks.Manual ? 1 : -1);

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
