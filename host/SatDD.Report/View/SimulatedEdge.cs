using static SatDD.Shared.StateLayout;

namespace SatDD.Report.View;

/// <summary>Where a simulated craft stops recovering, in the plane of two states. It is found by halving along rays from the hover.</summary>
/// <param name="Recovered">For each ray, the furthest start that was seen to recover.</param>
/// <param name="Lost">The nearest start beyond it that did not, for the rays that have one.</param>
internal sealed record SimulatedEdge((double X, double Y)[] Recovered, (double X, double Y)[] Lost)
{
    private const int Rays = 16, Halvings = 6;

    /// <summary>Nearly upside down, and nearly the end of a gyro's range.</summary>
    private const double MostAngle = 3, MostRate = 34;

    /// <summary>The furthest that the first state recovers from by itself, on its worse side.</summary>
    public double AloneAcross => Math.Min(Recovered[0].X, -Recovered[Rays / 2].X);

    /// <summary>The same for the second.</summary>
    public double AloneUp => Math.Min(Recovered[Rays / 4].Y, -Recovered[3 * Rays / 4].Y);

    public static SimulatedEdge Find(Func<double[], bool> recovers, int across, int up)
    {
        var rays = new ((double X, double Y) Recovered, (double X, double Y)? Lost)[Rays];
        Parallel.For(0, Rays, ray =>
        {
            (double sin, double cos) = double.SinCosPi(2.0 * ray / Rays);
            (double X, double Y) At(double share) => (share * cos * Most(across), share * sin * Most(up));
            (double low, double high) = (0, 1);
            for (int halving = 0; halving < Halvings; halving++)
            {
                double middle = (low + high) / 2;
                double[] start = new double[Count];
                (start[across], start[up]) = At(middle);
                (low, high) = recovers(start) ? (middle, high) : (low, middle);
            }

            rays[ray] = (At(low), high < 1 ? At(high) : null);
        });
        return new([.. rays.Select(ray => ray.Recovered)], [.. rays.Select(ray => ray.Lost).OfType<(double, double)>()]);
    }

    private static double Most(int state) => state < Climb ? MostAngle : MostRate;
}
