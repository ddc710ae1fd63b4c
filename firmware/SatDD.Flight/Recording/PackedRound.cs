namespace SatDD.Flight;

/// <summary>The entries of one round of chores, on their way to a <see cref="PackedPage"/>.</summary>
internal sealed class PackedRound
{
    private const int MostTicks = Chores.Count + Rota.MostDeferrals;

    /// <summary>There is room for a gap before every tick.</summary>
    public readonly int[] Words = new int[PackedPage.RoundWords + (MostTicks * (PackedPage.RoundWords + PackedPage.TickWords))];

    public int Used;

    /// <summary>How often its own entry is repeated.</summary>
    public int Gaps;

    /// <summary>When the tick that the first entry names was due.</summary>
    public int Clock;

    /// <summary>Whether it is part of a recording.</summary>
    public bool IsRecorded;
}
