namespace SatDD.Flight.Rig.Budget;

/// <summary>What metered code reports to. It is public only because that code is in another assembly.</summary>
public static class Meter
{
    [ThreadStatic]
    private static int[]? _runs;

    [ThreadStatic]
    private static int _last;

    [ThreadStatic]
    private static bool _stopped;

    /// <summary>How often each block has run on this thread.</summary>
    internal static int[] Runs { set => _runs = value; }

    public static void Ran(int block)
    {
        _runs![block] += _stopped ? 0 : 1;
        _stopped |= block == _last;
    }

    /// <summary>Counts from zero, up to the given block.</summary>
    internal static void Start(int last)
    {
        Array.Clear(_runs!);
        (_last, _stopped) = (last, false);
    }
}
