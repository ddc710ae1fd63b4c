using System;

namespace SatDD.Flight.Replay;

/// <summary>Makes the interpreter's large heap as small as a board's by filling the rest. Only for nanoCLR: on .NET it would never end.</summary>
internal sealed class Ballast
{
    /// <summary>An array's header and its length, in the 32-bit layout.</summary>
    private const int HeaderBytes = 24;

    /// <summary>Whole heap blocks of 12 bytes, with the header.</summary>
    private const int LargestBytes = 12 * 32_768, SmallestBytes = 12 * 16;

    private readonly byte[]?[] _held = new byte[96][];
    private readonly byte[]?[] _probes = new byte[96][];

    public void Leave(int freeBytes)
    {
        int surplus = FreeBytes() - freeBytes;
        for (int count = 0; surplus > HeaderBytes; count++)
        {
            int bytes = surplus < LargestBytes ? surplus : LargestBytes;
            _held[count] = new byte[bytes - HeaderBytes];
            surplus -= bytes;
        }
    }

    /// <summary>Found by taking all there is, which also collects and compacts as the board's own question does.</summary>
    public int FreeBytes()
    {
        int free = 0;
        int count = 0;
        for (int bytes = LargestBytes; bytes >= SmallestBytes;)
        {
            try
            {
                _probes[count] = new byte[bytes - HeaderBytes];
                count++;
                free += bytes;
            }
            catch (OutOfMemoryException)
            {
                bytes /= 2;
            }
        }

        Array.Clear(_probes, 0, count);
        return free;
    }
}
