namespace SatDD.Shared;

/// <summary>The CRC-32 of zip and Ethernet, which closes every stored record.</summary>
public static class Crc32
{
    public const int Size = 4;

    private const int ReflectedPolynomial = unchecked((int)0xEDB88320);

    public static int Of(byte[] bytes, int count)
    {
        int[] table = MakeTable();
        int crc = -1;
        for (int i = 0; i < count; i++)
        {
            crc ^= bytes[i];
            crc = table[crc & 0xF] ^ ((crc >> 4) & 0xFFFFFFF);
            crc = table[crc & 0xF] ^ ((crc >> 4) & 0xFFFFFFF);
        }

        return ~crc;
    }

    /// <summary>Sets the record's last four bytes to the CRC of the rest.</summary>
    public static void Seal(byte[] record) =>
        LittleEndian.Write32(record, record.Length - Size, Of(record, record.Length - Size));

    public static bool IsSealed(byte[] record) =>
        record.Length > Size && LittleEndian.ReadInt32(record, record.Length - Size) == Of(record, record.Length - Size);

    /// <summary>For four bits at a time, since a board may not have a kilobyte free for eight. The CRC is linear: T[a ^ b] = T[a] ^ T[b].</summary>
    private static int[] MakeTable()
    {
        int[] table = new int[16];
        int crc = ReflectedPolynomial;
        for (int bit = 8; bit > 0; bit >>= 1)
        {
            for (int higher = 0; higher < table.Length; higher += 2 * bit)
            {
                table[higher + bit] = table[higher] ^ crc;
            }

            crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) * ReflectedPolynomial);
        }

        return table;
    }
}
