namespace SatDD.Shared;

/// <summary>Finds frames in a stream that may also hold boot text, noise and damaged frames.</summary>
public sealed class FrameReader
{
    private const int Hunting = -1;

    /// <summary>The header, then the payload from <see cref="Frame.HeaderSize"/> on.</summary>
    public readonly byte[] Body = new byte[Frame.HeaderSize + Frame.MaxPayload + Frame.CrcSize];

    /// <summary>Whether the last <see cref="Feed"/> ended on a whole, undamaged frame.</summary>
    public bool HasFrame;

    public MessageType Type;
    public int Sequence;

    /// <summary>The payload's length. This, the type and the sequence are set as soon as a header is in.</summary>
    public int Length;

    private int _count = Hunting;
    private int _expected;
    private int _crc;
    private int _flip;

    /// <summary>Reads from <paramref name="at"/> until a frame is whole or up to <paramref name="end"/>; returns where it stopped.</summary>
    public int Feed(byte[] bytes, int at, int end)
    {
        HasFrame = false;
        while (at < end)
        {
            int value = bytes[at];
            at++;
            if (value == Frame.Sync)
            {
                _count = 0;
                _flip = 0;
                _expected = Frame.HeaderSize;
                _crc = Frame.CrcStart;
            }
            else if (value == Frame.Escape)
            {
                _flip = Frame.EscapedBit;
            }
            else if (_count != Hunting)
            {
                value ^= _flip;
                _flip = 0;
                _crc = Frame.CrcTable[(byte)_crc ^ value] ^ (_crc >> 8);
                Body[_count] = (byte)value;
                _count++;
                if (_count == _expected && EndPart())
                {
                    break;
                }
            }
        }

        return at;
    }

    /// <summary>A copy of the whole frame's payload.</summary>
    public byte[] Payload() => LittleEndian.Slice(Body, Frame.HeaderSize, Length);

    /// <summary>Forgets the frame under way if its header promises a longer payload than this; true if it did.</summary>
    public bool AbandonIfLongerThan(int length)
    {
        if (_count < Frame.HeaderSize || Length <= length)
        {
            return false;
        }

        _count = Hunting;
        return true;
    }

    /// <summary>Takes in a finished header or frame; true for an undamaged frame.</summary>
    private bool EndPart()
    {
        if (_count == Frame.HeaderSize)
        {
            byte[] body = Body;
            Length = body[0] | (body[1] << 8);
            Sequence = body[2];
            Type = (MessageType)body[3];
            _expected = Frame.HeaderSize + Length + Frame.CrcSize;
            if (Length <= Frame.MaxPayload)
            {
                return false;
            }
        }
        else
        {
            HasFrame = _crc == 0;
        }

        _count = Hunting;
        return HasFrame;
    }
}
