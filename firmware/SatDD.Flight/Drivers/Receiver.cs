using System;

namespace SatDD.Flight;

/// <summary>
/// A radio receiver. Only the newest frame matters, so it is sought from the end of what has arrived, and the cost
/// does not grow with the radio's packet rate. Finding and decoding are separate so that they fall on different ticks.
/// </summary>
internal abstract class Receiver(IUart uart, int frameAt, int frameSize)
{
    public const int ChannelCount = BoardSettings.ChannelCount;

    /// <summary>One read takes a round's bytes at 500 frames a second, and two at ExpressLRS's 1,000.</summary>
    public const int ReadSize = 700;

    /// <summary>Enough to empty the UART's buffer.</summary>
    private const int MostBytes = 3 * ReadSize;

    /// <summary>The tail of the earlier bytes that is kept: a whole frame and all but the end of the next.</summary>
    private const int KeptSize = 52;

    /// <summary>With the radio's end points moved to those of <see cref="StickScale"/>. A stick can go a little past them.</summary>
    public readonly int[] Channels = new int[ChannelCount];

    /// <summary>The newest frame, placed so that its channels start at byte 3.</summary>
    protected readonly byte[] Frame = new byte[frameAt + frameSize];

    /// <summary>A search is short if it finds its frame at most this far from the last place for one.</summary>
    protected int ShortSearch = 10;

    private readonly byte[] _buffer = new byte[KeptSize + ReadSize];

    /// <summary>A channel is (what was sent × gain + offset) / 1024.</summary>
    private readonly int[] _gains = [1024, 1024, 1024, 1024, 1024, 1024, 1024, 1024];

    private readonly int[] _offsets = new int[ChannelCount];
    private bool _found;

    public void UseEndPoints(BoardSettings settings)
    {
        for (int channel = 0; channel < ChannelCount; channel++)
        {
            // The middle of the travel is kept exact, since that is where a stick rests.
            int low = settings.LowEnds[channel];
            int high = settings.HighEnds[channel];
            _gains[channel] = (StickScale.High - StickScale.Low) * 1024 / (high - low);
            _offsets[channel] = ((StickScale.Low + StickScale.High + 1) * 512) - ((low + high) * _gains[channel] / 2);
        }
    }

    /// <summary>True if the search was short, and has left the tick time for more.</summary>
    public bool Find()
    {
        byte[] buffer = _buffer;
        int size = frameSize;
        int newest = uart.Read(buffer, KeptSize, ReadSize);
        int arrived = newest;
        while (newest == ReadSize && arrived < MostBytes)
        {
            Array.Copy(buffer, ReadSize, buffer, 0, KeptSize);
            newest = uart.Read(buffer, KeptSize, ReadSize);
            arrived += newest;
        }

        // A frame that ends among the kept bytes has been seen before. One that is still arriving is under a frame long.
        int last = KeptSize + newest - size;
        int at = arrived == 0 ? -1 : Search(buffer, last, last - (arrived < size ? arrived : size), arrived);
        _found = at >= 0;
        if (_found)
        {
            Array.Copy(buffer, at, Frame, frameAt, size);
        }

        Array.Copy(buffer, newest, buffer, 0, KeptSize);
        return arrived == 0 || at >= last - ShortSearch;
    }

    /// <summary>Sets the channels and gives true if <see cref="Find"/> found a sound frame.</summary>
    public bool Decode()
    {
        if (!_found || !Verify())
        {
            return false;
        }

        // Eleven bits a channel, least significant first.
        byte[] b = Frame;
        int[] channels = Channels;
        int[] gains = _gains;
        int[] offsets = _offsets;
        channels[0] = ((((b[3] | (b[4] << 8)) & 0x7FF) * gains[0]) + offsets[0]) >> 10;
        channels[1] = (((((b[4] >> 3) | (b[5] << 5)) & 0x7FF) * gains[1]) + offsets[1]) >> 10;
        channels[2] = (((((b[5] >> 6) | (b[6] << 2) | (b[7] << 10)) & 0x7FF) * gains[2]) + offsets[2]) >> 10;
        channels[3] = (((((b[7] >> 1) | (b[8] << 7)) & 0x7FF) * gains[3]) + offsets[3]) >> 10;
        channels[4] = (((((b[8] >> 4) | (b[9] << 4)) & 0x7FF) * gains[4]) + offsets[4]) >> 10;
        channels[5] = (((((b[9] >> 7) | (b[10] << 1) | (b[11] << 9)) & 0x7FF) * gains[5]) + offsets[5]) >> 10;
        channels[6] = (((((b[11] >> 2) | (b[12] << 6)) & 0x7FF) * gains[6]) + offsets[6]) >> 10;
        channels[7] = ((((b[12] >> 5) | (b[13] << 3)) * gains[7]) + offsets[7]) >> 10;
        return true;
    }

    /// <summary>Where the newest frame starts, from <paramref name="last"/> down to but not at <paramref name="stop"/>; or −1.</summary>
    protected abstract int Search(byte[] buffer, int last, int stop, int arrived);

    /// <summary>Whether <see cref="Frame"/> is to be trusted.</summary>
    protected abstract bool Verify();
}
