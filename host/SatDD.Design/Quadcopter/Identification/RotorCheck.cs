namespace SatDD.Design.Quadcopter.Identification;

/// <summary>The lag of the rotors' own logged speeds, which owes nothing to the gyro, the accelerometer or the air.</summary>
internal static class RotorCheck
{
    /// <summary>Speeds that their commands explain less well than this are broken telemetry, and check nothing.</summary>
    private const double LeastExplained = 0.85;

    /// <summary>Seconds that a rotor's speed may take to be reported. Left free, the delay would stand in for the lag in a smooth flight.</summary>
    private const double LeastDelay = -0.01, UsualMostDelay = 0.007;

    private static readonly Band Quick = new(0.5, 7.5);

    /// <summary>In seconds; null if no flight has usable rotor speeds.</summary>
    /// <param name="flights">The craft's flights.</param>
    /// <param name="craftDelay">The delay that the craft's motion shows, which the rotors' may be as long as.</param>
    public static double? Lag(IReadOnlyList<FlightSamples> flights, double craftDelay)
    {
        if (flights.Where(flight => flight.RotorSpeeds is not null).MaxBy(flight => flight.Settled.Length) is not { } flight)
        {
            return null;
        }

        double[] Column(double[][] axes) => [.. axes.Select(axis => flight.Passed(axis, Quick)).SelectMany(axis => flight.Settled.Select(k => axis[k]).ToArray())];
        double[] measured = Column(flight.RotorSpeeds!);
        double Explained(MotorTiming timing)
        {
            double[][] pair = [Column(flight.Follow(timing).Speed), measured];
            Matrix products = pair.Against(pair);
            return products[0, 1] * Math.Abs(products[0, 1]) / (products[0, 0] * products[1, 1]);
        }

        // Lag and delay trade against each other along a ridge, so each lag gets its own best delay.
        MotorTiming WithBestDelay(double logLag) =>
            new(Math.Exp(logLag), Peak(delay => Explained(new(Math.Exp(logLag), delay)), LeastDelay, Math.Max(UsualMostDelay, craftDelay), steps: 8));
        MotorTiming best = WithBestDelay(Peak(logLag => Explained(WithBestDelay(logLag)), Math.Log(0.005), Math.Log(MotorTiming.LongestLag), steps: 10));
        return Explained(best) >= LeastExplained ? best.Lag : null;
    }

    /// <summary>By golden section.</summary>
    private static double Peak(Func<double, double> function, double low, double high, int steps)
    {
        const double Golden = 0.381966;
        double best = double.Lerp(low, high, Golden), most = function(best);
        for (int step = 0; step < steps; step++)
        {
            double next = low + high - best, value = function(next);
            (double worse, best, most) = value > most ? (best, next, value) : (next, best, most);
            (low, high) = worse < best ? (worse, high) : (low, worse);
        }

        return best;
    }
}
