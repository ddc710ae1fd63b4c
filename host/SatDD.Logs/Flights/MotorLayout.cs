namespace SatDD.Logs;

/// <summary>Works out which motor sits in which corner of an X, and which way it spins, where a log does not say.</summary>
internal static class MotorLayout
{
    /// <summary>The three ways of splitting four motors into two pairs. Roll, pitch and yaw each have one.</summary>
    private static readonly double[][] Pairings = [[1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]];

    private static readonly int[][] Orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

    /// <summary>The mixer of an X that agrees best with evidence, by [axis][motor], of each motor's effect.</summary>
    public static double[][] Closest(double[][] evidence)
    {
        double Agreement(int axis, int pairing) => evidence[axis].Zip(Pairings[pairing], (effect, sign) => effect * sign).Sum();
        double Share(int axis, int pairing) =>
            Math.Abs(Agreement(axis, pairing)) / (double.Epsilon + Enumerable.Range(0, 3).Sum(other => Math.Abs(Agreement(axis, other))));
        int[] best = Orders.MaxBy(order => order.Select((pairing, axis) => Share(axis, pairing)).Sum())!;
        return [.. best.Select((pairing, axis) => Pairings[pairing].Select(sign => Agreement(axis, pairing) < 0 ? -sign : sign).ToArray())];
    }

    /// <summary>By which pair's lead over the other goes with each angular acceleration a moment later. It takes a lively flight.</summary>
    public static double[][] Guess(IReadOnlyList<FlightSegment> segments)
    {
        // Changes over this many samples leave out both the trims and the vibration.
        const int Span = 6, Wait = 2;
        double[][] evidence = [new double[4], new double[4], new double[4]];
        foreach (double[] pairing in Pairings)
        {
            double energy = double.Epsilon;
            double[] together = new double[3];
            foreach (FlightSegment segment in segments)
            {
                double[] lead = Series.Smooth([.. segment.AccelerationZ.Select((_, k) => pairing.Select((sign, motor) => sign * segment.Commands[motor][k]).Sum())], Span / 2);
                for (int k = 2 * Span; k + Span + Wait < segment.Length; k++)
                {
                    double change = lead[k] - lead[k - Span];
                    energy += change * change;
                    for (int axis = 0; axis < 3; axis++)
                    {
                        double[] rate = segment.Gyro[axis];
                        int centre = k + Wait - Span / 2;
                        together[axis] += change * (rate[centre + Span] - 2 * rate[centre] + rate[centre - Span]);
                    }
                }
            }

            for (int axis = 0; axis < 3; axis++)
            {
                evidence[axis] = [.. evidence[axis].Zip(pairing, (sum, sign) => sum + sign * together[axis] / Math.Sqrt(energy))];
            }
        }

        return Closest(evidence);
    }
}
