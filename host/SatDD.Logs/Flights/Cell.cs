namespace SatDD.Logs;

/// <summary>One lithium cell of a battery.</summary>
internal static class Cell
{
    private const double LeastVolts = 2.5, MostVolts = 4.4;

    /// <summary>The fewest cells that can give a pack this many volts at rest.</summary>
    public static int CountIn(double volts) => Math.Max(1, (int)Math.Ceiling(volts / MostVolts));

    public static double? Believable(double volts) => volts is > LeastVolts and <= MostVolts ? volts : null;
}
