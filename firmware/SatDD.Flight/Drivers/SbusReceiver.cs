namespace SatDD.Flight;

/// <summary>SBUS: a header, 22 bytes of channels, flags and a footer. It has no checksum.</summary>
internal sealed class SbusReceiver(IUart uart) : Receiver(uart, FrameAt, FrameSize)
{
    private const int FrameAt = 2;
    private const int FrameSize = 25;
    private const byte Header = 0x0F;
    private const int FlagsAt = 23;
    private const int FooterAt = 24;
    private const int Failsafe = 0x08;

    /// <summary>The bits that are clear in every footer: 0x00, or a low nibble of 4.</summary>
    private const int NotFooter = 0x0B;

    private const int PlacesPerSearch = 8;

    /// <summary>Searches in a row that found no frame.</summary>
    private int _misses;

    /// <summary>How much of the next frame had arrived at the last search.</summary>
    private int _partial;

    protected override int Search(byte[] buffer, int last, int stop, int arrived)
    {
        // Channel data can look like a header and a footer, so the place where the frame is expected comes first.
        _partial = (_partial + arrived) % FrameSize;
        int at = last - _partial;
        if (buffer[at] == Header && (buffer[at + FooterAt] & NotFooter) == 0)
        {
            ShortSearch = FrameSize;
            _misses = 0;
            return at > stop ? at : -1;
        }

        // Each lost byte moves the frame back by one. The search goes on from round to round, so that no tick is long.
        ShortSearch = -1;
        int from = _partial + 1 + (_misses * PlacesPerSearch);
        for (int back = from; back < from + PlacesPerSearch; back++)
        {
            at = last - (back % FrameSize);
            if (buffer[at] == Header && (buffer[at + FooterAt] & NotFooter) == 0 && buffer[at + FlagsAt] < 0x10)
            {
                _partial = last - at;
                _misses = 0;
                return at > stop ? at : -1;
            }
        }

        _misses = (_misses + 1) % (FrameSize / PlacesPerSearch);
        return -1;
    }

    protected override bool Verify()
    {
        int flags = Frame[FrameAt + FlagsAt];
        if (flags < 0x10)
        {
            return (flags & Failsafe) == 0;
        }

        // Not a frame after all: expect the next one elsewhere.
        _partial++;
        return false;
    }
}
