namespace SatDD.Logs;

/// <summary>Notices commands that were logged more slowly than the rows that repeat them. What the motors did in between is then unknown.</summary>
internal static class CommandRate
{
    /// <summary>In seconds: 50 a second, with room for jitter.</summary>
    private const double LongestStep = 0.022;

    /// <summary>Fewer changes than this are a test on the bench, which the fit will refuse.</summary>
    private const int LeastChanges = 50;

    /// <summary>The usual seconds from one change of any command to the next; 0 if they hardly ever change.</summary>
    public static double Step(IReadOnlyList<double> times, Func<int, int, double> command)
    {
        bool Changes(int row) => Enumerable.Range(0, 4).Any(motor => Math.Abs(command(row, motor) - command(row - 1, motor)) > 0);
        double[] changes = [.. Enumerable.Range(0, times.Count).Skip(1).Where(Changes).Select(row => times[row])];
        return changes.Length < LeastChanges ? 0 : Series.Median(Series.Steps(changes));
    }

    public static void RequireFast(double step, Findings findings)
    {
        if (step > LongestStep)
        {
            throw findings.Refusal(FormattableString.Invariant(
                $"has motor commands that change only {1 / step:0.#} times a second, so most of what the motors got is missing. ")
                + "Log them at least 100 times a second and fly again.");
        }

        if (step > 1.5 * FlightGrid.Period)
        {
            findings.Add($"the motor commands change only {1 / step:0} times a second, so the delay is less certain; log them at least 100 times a second");
        }
    }
}
