namespace SatDD.Flight;

/// <summary>CRSF, as from ExpressLRS and Crossfire: address, length, type, 22 bytes of channels and a CRC-8.</summary>
internal sealed class CrsfReceiver(IUart uart) : Receiver(uart, frameAt: 0, FrameSize)
{
    private const int FrameSize = 26;
    private const byte Address = 0xC8;
    private const byte Length = FrameSize - 2;
    private const byte ChannelsType = 0x16;
    private const int Polynomial = 0xD5;

    public readonly byte[] CrcTable = MakeCrcTable();

    protected override int Search(byte[] buffer, int last, int stop, int arrived)
    {
        int at = last;
        while (at > stop && (buffer[at] != Address || buffer[at + 1] != Length))
        {
            at--;
        }

        return at > stop && buffer[at + 2] == ChannelsType ? at : -1;
    }

    protected override bool Verify()
    {
        // crc = table[crc ^ byte] over the type and the channels, unrolled: a loop takes three times as long.
        byte[] t = CrcTable;
        byte[] f = Frame;
        int crc = t[t[t[t[t[t[ChannelsType] ^ f[3]] ^ f[4]] ^ f[5]] ^ f[6]] ^ f[7]];
        crc = t[t[t[t[t[t[crc ^ f[8]] ^ f[9]] ^ f[10]] ^ f[11]] ^ f[12]] ^ f[13]];
        crc = t[t[t[t[t[t[crc ^ f[14]] ^ f[15]] ^ f[16]] ^ f[17]] ^ f[18]] ^ f[19]];
        crc = t[t[t[t[t[crc ^ f[20]] ^ f[21]] ^ f[22]] ^ f[23]] ^ f[24]];
        return crc == f[25];
    }

    private static byte[] MakeCrcTable()
    {
        byte[] table = new byte[256];
        for (int i = 0; i < table.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = ((crc << 1) ^ ((crc >> 7) * Polynomial)) & 0xFF;
            }

            table[i] = (byte)crc;
        }

        return table;
    }
}
