namespace SatDD.Logs;

/// <summary>A moving window on a part of a stream, with the number encodings of the Blackbox format. Past its end it reads zeros.</summary>
internal sealed class BlackboxBytes(Stream stream, long start, long end)
{
    /// <summary>The longest frame or header line.</summary>
    public const int Lookahead = 1 << 14;

    private readonly byte[] window = new byte[Math.Min(end - start, 8 * Lookahead)];
    private long windowStart = start;
    private int filled;

    /// <summary>In the stream. It may be set back as far as the last <see cref="Ahead"/>.</summary>
    public long Position { get; set; } = start;

    public long Remaining => end - Position;

    /// <summary>Whether a number ran on for more bytes than any encoder writes.</summary>
    public bool IsMalformed { get; set; }

    /// <summary>The bytes from here on: at least <see cref="Lookahead"/>, unless the part ends sooner.</summary>
    public ReadOnlySpan<byte> Ahead()
    {
        if (windowStart + filled < Math.Min(end, Position + Lookahead))
        {
            stream.Position = windowStart = Position;
            filled = (int)Math.Min(window.Length, Remaining);
            stream.ReadExactly(window, 0, filled);
        }

        return window.AsSpan((int)(Position - windowStart)..filled);
    }

    public int Peek() => Position - windowStart < filled ? window[Position - windowStart] : 0;

    public int Byte()
    {
        int value = Peek();
        Position++;
        return value;
    }

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    public int Unsigned()
    {
        int value = 0;
        for (int shift = 0; shift < 32; shift += 7)
        {
            int part = Byte();
            value |= (part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }

        IsMalformed = true;
        return 0;
    }

    /// <summary>The same, counting 0, −1, 1, −2 and so on.</summary>
    public int Signed()
    {
        int zigzag = Unsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    public int Negative14Bits() => -Extend(Unsigned(), 14);

    /// <summary>Up to eight values, after a byte that says which are not zero. A lone value has no such byte.</summary>
    public void Sparse(Span<int> values)
    {
        int present = values.Length == 1 ? 1 : Byte();
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (present >> i & 1) == 1 ? Signed() : 0;
        }
    }

    /// <summary>Three values whose widths the top two bits choose: 2, 4 or 6 bits each or, if uneven, 2, 5-5-4 or 8-7-7.</summary>
    public void Triple(Span<int> values, bool uneven)
    {
        int lead = Byte();
        switch (lead >> 6)
        {
            case 0:
                Unpack(lead, [2, 2, 2], values);
                break;
            case 1:
                Unpack(lead << 8 | Byte(), uneven ? [5, 5, 4] : [4, 4, 4], values);
                break;
            case 2 when uneven:
                Unpack(lead << 16 | Byte() << 8 | Byte(), [8, 7, 7], values);
                break;
            case 2:
                Unpack((lead & 0x3F) << 12 | (Byte() & 0x3F) << 6 | Byte() & 0x3F, [6, 6, 6], values);
                break;
            default:
                for (int i = 0; i < 3; i++)
                {
                    values[i] = LittleEndian(1 + (lead >> 2 * i & 3));
                }

                break;
        }
    }

    /// <summary>Four values of 0, 1, 2 or 4 nibbles each, packed with the highest nibble first.</summary>
    public void Quadruple(Span<int> values)
    {
        int widths = Byte(), held = 0, heldBits = 0;
        for (int i = 0; i < 4; i++)
        {
            int code = widths >> 2 * i & 3, bits = code == 0 ? 0 : 2 << code;
            for (; heldBits < bits; heldBits += 8)
            {
                held = held << 8 | Byte();
            }

            heldBits -= bits;
            values[i] = bits == 0 ? 0 : Extend(held >> heldBits, bits);
        }
    }

    private static int Extend(int value, int bits) => value << 32 - bits >> 32 - bits;

    private static void Unpack(int packed, ReadOnlySpan<int> widths, Span<int> values)
    {
        for (int i = widths.Length - 1; i >= 0; i--)
        {
            values[i] = Extend(packed, widths[i]);
            packed >>= widths[i];
        }
    }

    private int LittleEndian(int count)
    {
        int value = 0;
        for (int i = 0; i < count; i++)
        {
            value |= Byte() << 8 * i;
        }

        return Extend(value, 8 * count);
    }
}
