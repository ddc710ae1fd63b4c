namespace SatDD.Logs;

/// <summary>
/// Notices commands that were logged after they were given, which would shorten the measured delay unseen. A controller answers
/// each jitter of its gyro at once, so the log should show the answer at once too.
/// </summary>
internal static class CommandTiming
{
    private const double LongestLook = 0.04;

    /// <summary>Seconds that a controller may take to answer.</summary>
    private const double Prompt = 0.0065;

    /// <summary>A weaker correlation than this is no answer that can be timed.</summary>
    private const double LeastCorrelation = 0.06;

    /// <summary>Jitter is measured over about this many seconds: quicker than the craft, and slower than a controller's own filters.</summary>
    private const double Jitter = 0.002;

    private const int MostRows = 50_000;

    /// <summary>Seconds by which the commands may be late; 0 if they answer promptly, or in no way that can be timed.</summary>
    /// <param name="rows">The rows in flight.</param>
    /// <param name="step">Seconds between rows.</param>
    /// <param name="mixer">The motors' signs.</param>
    /// <param name="command">By row and motor.</param>
    /// <param name="rate">By row and axis.</param>
    /// <param name="findings">Told of late commands.</param>
    public static double Lateness(int[] rows, double step, double[][] mixer, Func<int, int, double> command, Func<int, int, double> rate, Findings findings)
    {
        const int Tilts = 2;
        rows = [.. rows.Take(MostRows)];
        int span = (int)Math.Clamp(Math.Round(Jitter / step), 1, 20), most = (int)Math.Min(200, LongestLook / step);
        double[] correlation = new double[most + 1];
        for (int axis = 0; axis < Tilts && rows.Length > 10 * (most + span); axis++)
        {
            int[] answer = Bends([.. rows.Select(row => mixer[axis].Select((sign, motor) => sign * command(row, motor)).Sum())], span);
            int[] jitter = Bends([.. rows.Select(row => rate(row, axis))], span);
            for (int lag = 0; lag <= most; lag++)
            {
                long together = 0;
                for (int i = lag; i < answer.Length; i++)
                {
                    together += answer[i] * jitter[i - lag];
                }

                correlation[lag] -= (double)together / answer.Length / Tilts;
            }
        }

        // Vibration repeats, so a later peak counts only if no prompt one comes near it.
        double peak = correlation.Max(), late = step * Array.IndexOf(correlation, peak);
        double least = Math.Max(LeastCorrelation, 5 / Math.Sqrt(rows.Length));
        if (peak < least || correlation.Where((_, lag) => lag * step <= Prompt).Max() > 0.7 * peak)
        {
            return 0;
        }

        findings.Add($"the commands answer the gyro only after {1000 * late:0} ms, so they may have been logged that late; the delay allows for it");
        return late;
    }

    // Signs alone, so that a few hard moves do not outweigh the rest.
    private static int[] Bends(double[] signal, int span) =>
        [.. Enumerable.Range(0, signal.Length - 2 * span).Select(i => Math.Sign(signal[i] - 2 * signal[i + span] + signal[i + 2 * span]))];
}
