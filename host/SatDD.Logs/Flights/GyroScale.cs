using System.Numerics;

namespace SatDD.Logs;

/// <summary>Notices a gyro in the wrong unit. The model would fit it perfectly, and every effectiveness would be off by that factor.</summary>
internal static class GyroScale
{
    private const double MostRatio = 1.35;

    /// <summary>Long enough that a change of speed is small beside gravity, and short enough that the gyro does not drift.</summary>
    private static readonly int Window = FlightGrid.Samples(5);

    /// <summary>The mistakes that are tried: a wrong range, tenths of a degree, raw counts, and degrees for radians.</summary>
    private static readonly double[] Mistakes = [2, 0.5, 4, 0.25, 10, 0.1, 16.4, 32.8, 180 / Math.PI, Math.PI / 180];

    /// <param name="ratio">The gyro over another account of the same rates; NaN if there is none.</param>
    /// <param name="yardstick">What that account is.</param>
    /// <param name="findings">The log's findings.</param>
    public static void RequireNearOne(double ratio, string yardstick, Findings findings)
    {
        if (Math.Abs(ratio) is > MostRatio or < 1 / MostRatio)
        {
            throw findings.Refusal(FormattableString.Invariant($"has a gyro that reads {ratio:0.##} times {yardstick}, so its scale is wrong. ")
                + "Use the log as the craft wrote it, or correct the gyro's unit.");
        }
    }

    /// <summary>It takes a flight that tilts well over, so a level one passes whatever its scale.</summary>
    public static void RequireGravity(IReadOnlyList<FlightSegment> segments, Findings findings)
    {
        // An accelerometer that was never calibrated is off by less than this.
        const double Suspect = 0.05;

        // A racer's speed changes so much that it misses gravity at any scale, so the other scale must do far better.
        const double Better = 2.5;
        double miss = GravityMiss(segments, 1);
        if (miss > Suspect && Array.Find(Mistakes, factor => GravityMiss(segments, 1 / factor) < miss / Better) is > 0 and double mistake)
        {
            throw findings.Refusal(
                FormattableString.Invariant($"has a gyro whose scale looks wrong. Turned as it says, the accelerometer misses gravity by {100 * miss:0}%, ")
                + FormattableString.Invariant($"and no longer does if the gyro reads about {mistake:G3} times the truth. Check the units and axes of both."));
        }
    }

    /// <summary>
    /// A craft's speed stays bounded, so its accelerometer's readings, turned by the gyro into one frame, average 1 g. This is the usual share
    /// by which they miss that with the gyro multiplied by <paramref name="factor"/>. NaN if no segment is long enough.
    /// </summary>
    public static double GravityMiss(IReadOnlyList<FlightSegment> segments, double factor) => Series.Median(
        from segment in segments
        where segment.Sideways is not null && segment.Length >= Window
        from window in Enumerable.Range(0, 1 + (segment.Length - Window) / (Window / 4))
        select Math.Abs(MeanForce(segment, window * (Window / 4), factor) / FlightGrid.Gravity - 1));

    private static double MeanForce(FlightSegment segment, int start, double factor)
    {
        Quaternion attitude = Quaternion.Identity;
        Vector3 sum = Vector3.Zero;
        Vector3 Rate(int k) => new((float)segment.Gyro[0][k], (float)segment.Gyro[1][k], (float)segment.Gyro[2][k]);
        for (int k = start; k < start + Window - 1; k++)
        {
            sum += Vector3.Transform(new((float)segment.Sideways![0][k], (float)segment.Sideways[1][k], (float)segment.AccelerationZ[k]), attitude);
            Vector3 turn = (Rate(k) + Rate(k + 1)) * (float)(factor * FlightGrid.Period / 2);
            attitude *= turn.Length() > 1e-9 ? Quaternion.CreateFromAxisAngle(Vector3.Normalize(turn), turn.Length()) : Quaternion.Identity;
        }

        return sum.Length() / (Window - 1);
    }
}
