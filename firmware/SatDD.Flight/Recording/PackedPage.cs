using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// How rows are packed, in memory and in storage. A page is an array of 32-bit words that can be read by itself: a header,
/// then whole rounds of chores. A round is its own entry, repeated after any gap in the ticks, and an entry for each tick.
/// docs/protocol.md gives the bits.
/// </summary>
internal static class PackedPage
{
    /// <summary>Four pages fit one 4 KB block of flash.</summary>
    public const int Words = 235;

    /// <summary>Eight rounds, unless ticks are missed or chores put off.</summary>
    public const int Rows = 40;

    /// <summary>The pages of a full recording.</summary>
    public const int PerRecording = LogHeader.MaxRows / Rows;

    /// <summary>On nanoCLR, with the array's header.</summary>
    public const int HeapBytes = 20 + (4 * Words);

    public const int RowsAt = 0;

    /// <summary>When the tick that the first entry names was due, in microseconds.</summary>
    public const int ClockAt = 1;

    public const int EntriesAt = 2;

    public const int TickWords = 5;
    public const int RoundWords = 4;

    /// <summary>Set in the first word of a round's entry, and clear in a tick's.</summary>
    public const int RoundMark = int.MinValue;

    // Each step is a whole number of TickRow's counts.
    public const int AccelerationStep = 2;
    public const int CommandStep = 8;
    public const int TiltStep = 8;
    public const int YawStep = 32;
    public const int BatteryStep = 8;
    public const int LatenessStep = 40;
}
