using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The work that need not be done every tick. Each tick does one chore, in this order, so that none is long.</summary>
internal static class Chores
{
    /// <summary>And read the battery, and the height sensor unless the search was long.</summary>
    public const int FindRadioFrame = 0;

    public const int ReadSticks = 1;
    public const int Supervise = 2;

    /// <summary>And read the height sensor.</summary>
    public const int ServeHost = 3;

    /// <summary>Or, when the craft is not being excited, watch a gain on trial.</summary>
    public const int Excite = 4;

    public const int Count = 5;

    /// <summary>The slowest work is shared among this many rounds, each of which takes its turn.</summary>
    public const int RoundsPerTurn = 4;

    public const int RoundsPerSecond = StateLayout.TicksPerSecond / Count;
    public const float RoundSeconds = 1f / RoundsPerSecond;
    public const int RangesPerSecond = 2 * RoundsPerSecond;
}
