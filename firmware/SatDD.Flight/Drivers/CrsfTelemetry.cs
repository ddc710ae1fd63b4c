namespace SatDD.Flight;

/// <summary>
/// Writes CRSF's battery and flight-mode frames, which a radio shows as its RxBt, Bat% and FM sensors.
/// A frame is sync, length, type, payload and CRC-8, with the most significant byte first.
/// </summary>
internal sealed class CrsfTelemetry
{
    /// <summary>Radios show 13 letters. Eleven and their terminator make a frame of 16 bytes.</summary>
    public const int TextLength = 11;

    private const byte Sync = 0xC8;
    private const byte BatteryType = 0x08;
    private const byte FlightModeType = 0x21;
    private const int BatteryFrameSize = 12;
    private const int TextFrameSize = TextLength + 5;

    private readonly IUart _uart;
    private readonly byte[] _crcTable;

    /// <summary>The battery's frame, then a finished frame for each text, so that a tick only has to choose one.</summary>
    private readonly byte[] _frames;

    /// <param name="texts">ASCII, each padded with spaces to <see cref="TextLength"/>.</param>
    public CrsfTelemetry(IUart uart, byte[] crcTable, string texts)
    {
        _uart = uart;
        _crcTable = crcTable;
        _frames = new byte[BatteryFrameSize + (texts.Length / TextLength * TextFrameSize)];
        Begin(0, BatteryFrameSize, BatteryType);
        for (int text = 0; text < texts.Length / TextLength; text++)
        {
            int at = BatteryFrameSize + (text * TextFrameSize);
            string words = texts.Substring(text * TextLength, TextLength).Trim();
            Begin(at, TextFrameSize, FlightModeType);
            for (int i = 0; i < words.Length; i++)
            {
                _frames[at + 3 + i] = (byte)words[i];
            }

            Seal(at, TextFrameSize);
        }
    }

    /// <summary>The board measures no current, so that and the charge drawn stay zero.</summary>
    public void SendBattery(int millivolts, int percent)
    {
        // Radios read tenths of a volt. The specification's "10 µV" could not reach even one volt in its 16 bits.
        int tenths = (millivolts + 50) / 100;
        byte[] frame = _frames, t = _crcTable;
        frame[3] = (byte)(tenths >> 8);
        frame[4] = (byte)tenths;
        frame[10] = (byte)percent;

        // As Seal would, in a quarter of its time: the type, the voltage, five zeros and the percentage.
        int crc = t[t[t[BatteryType] ^ frame[3]] ^ frame[4]];
        frame[11] = t[t[t[t[t[t[crc]]]]] ^ percent];
        _uart.Write(_frames, 0, BatteryFrameSize);
    }

    public void SendText(int text) => _uart.Write(_frames, BatteryFrameSize + (text * TextFrameSize), TextFrameSize);

    private void Begin(int at, int size, byte type)
    {
        _frames[at] = Sync;
        _frames[at + 1] = (byte)(size - 2);
        _frames[at + 2] = type;
    }

    /// <summary>The CRC covers the type and the payload.</summary>
    private void Seal(int at, int size)
    {
        byte[] frames = _frames;
        byte[] table = _crcTable;
        int last = at + size - 1;
        int crc = 0;
        for (int i = at + 2; i < last; i++)
        {
            crc = table[crc ^ frames[i]];
        }

        frames[last] = (byte)crc;
    }
}
