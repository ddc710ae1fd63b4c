namespace SatDD.Logs;

/// <summary>Moves signals from their own increasing times to the uniform grid. What touches a gap comes out NaN.</summary>
internal sealed class Resampler(IReadOnlyList<double> times, double longestStep, double longestDelay = 0)
{
    private const double Period = FlightGrid.Period;

    public double StartTime { get; } = times[0] + Period / 2;

    private int Length => Math.Max(0, (int)((times[^1] - StartTime - longestDelay) / Period));

    /// <summary>
    /// A sensor's mean over one period centred on each sample. Being symmetric, this adds no delay, and its
    /// nulls lie on the multiples of the grid's rate, which are the frequencies that would alias into the band of flight.
    /// </summary>
    /// <param name="signal">The sensor, by row.</param>
    /// <param name="delay">Seconds by which it is known to be late, which are taken out.</param>
    public double[] Measured(Func<int, double> signal, double delay = 0) => Means(StartTime - Period / 2 + delay, Joined(signal));

    /// <summary>The mean, from each sample to the next, of a command that goes on changing between the times at which it is logged.</summary>
    public double[] Passing(Func<int, double> signal) => Means(StartTime, Joined(signal));

    /// <summary>The mean, from each sample to the next, of a command that holds until it is next logged.</summary>
    public double[] Held(Func<int, double> signal) => Means(StartTime, (i, _) => signal(i));

    private Func<int, double, double> Joined(Func<int, double> signal) =>
        (i, time) => double.Lerp(signal(i), signal(i + 1), (time - times[i]) / (times[i + 1] - times[i]));

    // The signal is linear between two times, so its value at the middle of an overlap is its mean there.
    private double[] Means(double firstWindow, Func<int, double, double> valueAt)
    {
        var means = new double[Length];
        int first = 0;
        for (int k = 0; k < means.Length; k++)
        {
            double from = firstWindow + k * Period;
            while (times[first + 1] <= from)
            {
                first++;
            }

            for (int i = first; i + 1 < times.Count && times[i] < from + Period; i++)
            {
                (double start, double end) = (Math.Max(from, times[i]), Math.Min(from + Period, times[i + 1]));
                bool gap = times[i + 1] - times[i] > longestStep;
                means[k] += gap ? double.NaN : valueAt(i, (start + end) / 2) * (end - start) / Period;
            }
        }

        return means;
    }
}
