using MathNet.Numerics;
using SatDD.Design;
using SatDD.Report.View;
using SatDD.Shared;

namespace SatDD.Studies;

/// <summary>One release of the craft.</summary>
/// <param name="Roll">In rad.</param>
/// <param name="Pitch">In rad.</param>
/// <param name="Certified">Whether it lies in the design's region.</param>
/// <param name="Passed">Whether, at the end, the angles meet the decay bound and the height is within 1 m.</param>
internal sealed record TiltStart(double Roll, double Pitch, bool Certified, bool Passed);

/// <summary>The paper's test of a quadcopter design: releases from a grid of tilts, and from one steep roll.</summary>
internal sealed record TiltTest(DesignFile Design, TiltStart[] Grid, TiltStart[] Steep)
{
    public const double SteepRoll = 1.47;
    public const int Seconds = 20;

    private const int Steps = Seconds * StateLayout.TicksPerSecond;
    private const double WidestTilt = 2.2;
    private const double HeightTolerance = 1;

    // A craft that has gone this many metres has failed, and is not flown to the end.
    private const double Lost = 150;

    public int Passed => Grid.Count(start => start.Passed);

    /// <param name="design">The gain and its region.</param>
    /// <param name="side">Starts along each side of the grid; an even number, as the origin proves nothing.</param>
    public static TiltTest Fly(DesignFile design, int side)
    {
        var region = new Ellipsoid(design.Q);
        double decay = Math.Pow(design.Eta, Steps) * Math.Sqrt(design.Q.ConditionNumber());
        double[] tilts = Generate.LinearSpaced(side, -WidestTilt, WidestTilt);
        return new(design, [.. tilts.SelectMany(_ => tilts, Judge)], [.. Generate.LinearSpaced(5, -1, 0).Select(pitch => Judge(SteepRoll, pitch))]);

        TiltStart Judge(double roll, double pitch)
        {
            double[] start = Tilted(roll, pitch), end = Path(design, roll, pitch).Last();
            double angles = Vector.Build.Dense(end[StateLayout.Roll..StateLayout.Climb]).L2Norm();
            bool passed = angles < decay * double.Hypot(roll, pitch) && Math.Abs(end[StateLayout.Height]) < HeightTolerance;
            return new(roll, pitch, region.Size(Vector.Build.Dense(start)) <= 1, passed);
        }
    }

    /// <summary>The true state at every step of one release.</summary>
    public static IEnumerable<double[]> Path(DesignFile design, double roll, double pitch) =>
        PaperCraft.Release(design.K, Tilted(roll, pitch)).Take(Steps + 1).TakeWhile(x => Math.Abs(x[StateLayout.Height]) < Lost);

    private static double[] Tilted(double roll, double pitch) => [0, roll, pitch, 0, 0, 0, 0, 0];
}
