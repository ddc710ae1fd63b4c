using System;

namespace SatDD.Flight.Replay;

/// <summary>Makes the interpreter's free memory just a board's, by filling what the tape leaves over. Only for nanoCLR: on .NET it would never end.</summary>
internal sealed class Ballast
{
    /// <summary>What an array takes beside its elements, in whole blocks of the 32-bit layout.</summary>
    private const int HeaderBytes = 24;

    private const int LargestBytes = 12 * 4096, SmallestBytes = 12 * 4;

    private readonly byte[]?[] _held = new byte[64][];
    private readonly byte[]?[] _probes = new byte[64][];

    /// <summary>Leaves that much free, in one piece as on a board.</summary>
    public void Leave(int freeBytes)
    {
        _probes[0] = new byte[freeBytes - HeaderBytes];
        TakeAll(_held);
        _probes[0] = null;
    }

    /// <summary>Found by taking all there is, which also collects and compacts as the board's own question does.</summary>
    public int FreeBytes()
    {
        int free = TakeAll(_probes);
        Array.Clear(_probes, 0, _probes.Length);
        return free;
    }

    private static int TakeAll(byte[]?[] into)
    {
        int taken = 0;
        int count = 0;
        for (int bytes = LargestBytes; bytes >= SmallestBytes;)
        {
            try
            {
                into[count] = new byte[bytes - HeaderBytes];
                count++;
                taken += bytes;
            }
            catch (OutOfMemoryException)
            {
                bytes /= 2;
            }
        }

        return taken;
    }
}
