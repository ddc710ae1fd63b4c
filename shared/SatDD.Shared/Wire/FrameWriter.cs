namespace SatDD.Shared;

/// <summary>Encodes a frame a few bytes at a time, so that a flying board can spread the work over ticks.</summary>
public sealed class FrameWriter(byte[] body)
{
    /// <summary>Put the payload here, from <see cref="Frame.HeaderSize"/> on, then call <see cref="Begin"/>.</summary>
    public readonly byte[] Body = body;

    /// <summary>Bytes of the frame that are still to encode.</summary>
    public int Remaining;

    private int _next;
    private int _crcAt;
    private int _crc;

    public FrameWriter(int maxPayload)
        : this(new byte[Frame.HeaderSize + maxPayload + Frame.CrcSize])
    {
    }

    public void Begin(MessageType type, int sequence, int payloadLength)
    {
        byte[] body = Body;
        body[0] = (byte)payloadLength;
        body[1] = (byte)(payloadLength >> 8);
        body[2] = (byte)sequence;
        body[3] = (byte)type;
        _crcAt = Frame.HeaderSize + payloadLength;
        Remaining = _crcAt + Frame.CrcSize;
        _next = 0;
        _crc = Frame.CrcStart;
    }

    /// <summary>
    /// Encodes up to <paramref name="count"/> more bytes, which take at most 2·count + 1 of the output, and returns
    /// the position after them.
    /// </summary>
    public int Encode(byte[] output, int at, int count)
    {
        byte[] body = Body;
        ushort[] table = Frame.CrcTable;
        int next = _next;
        int crc = _crc;
        int crcAt = _crcAt;
        if (next == 0)
        {
            output[at] = Frame.Sync;
            at++;
        }

        int remaining = Remaining;
        count = count < remaining ? count : remaining;
        Remaining = remaining - count;
        for (int end = next + count; next < end; next++)
        {
            // Feeding the CRC its own low byte shifts the high byte down, ready to go next.
            int value = next < crcAt ? body[next] : (byte)crc;
            crc = table[(byte)crc ^ value] ^ (crc >> 8);
            if (value >= Frame.Escape && value <= Frame.Sync)
            {
                output[at] = Frame.Escape;
                at++;
                value ^= Frame.EscapedBit;
            }

            output[at] = (byte)value;
            at++;
        }

        _next = next;
        _crc = crc;
        return at;
    }
}
