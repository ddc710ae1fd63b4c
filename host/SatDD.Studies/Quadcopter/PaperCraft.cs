using MathNet.Numerics.Distributions;
using SatDD.Design;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;

namespace SatDD.Studies;

/// <summary>Our stand-in for the paper's quadcopter, which it does not describe, and the paper's experiment on it.</summary>
internal static class PaperCraft
{
    public const string Description =
        "The paper does not state its airframe. Ours is a symmetric 1 kg rigid body with arms of 0.25 m and a thrust of twice its weight. "
        + "Its motors respond at once, since the paper's state has no place for their lag, and the inputs are their commands less hover. "
        + "A flight is 20 s at 100 Hz under PD control, with noise of variance 0.001, steps in height and yaw, "
        + "and roll and pitch references of deviation 0.6 rad that are drawn afresh at every sample.";

    public const double Period = StateLayout.PeriodMicroseconds / 1e6;

    private const int Axes = StateLayout.Axes;
    private const int Steps = 2000;
    private const double NoiseVariance = 1e-3;
    private const double TiltDeviation = 0.6;

    // The collecting controller puts each axis's poles at this many rad/s: height, roll, pitch, yaw.
    private static readonly double[] Bandwidth = [3, 6, 6, 3];

    private static readonly Airframe Airframe = Airframe.Typical(mass: 1, thrustToWeight: 2, arm: 0.25, motorLag: 1e-6) with
    {
        Latency = 0,
        ThrustCurvature = 0,
        Battery = new() { Sag = 0, Endurance = double.PositiveInfinity },
    };

    private static readonly Linearisation Hover = Linearisation.Of(Airframe);

    public static PlantFacts Known { get; } = new() { Limit = [.. Hover.Trim.Select(trim => Math.Min(trim, 1 - trim))] };

    /// <summary>Four double integrators, with the drag on the climb: the craft linearised at hover.</summary>
    public static PlantFacts Linearised { get; } = Known with
    {
        A = Matrix.Build.Dense(
            2 * Axes, 2 * Axes, (i, j) => j == i + Axes ? Period : j != i ? 0 : i == StateLayout.Climb ? 1 - Period * Airframe.Drag : 1),
        B = (Period * Period / 2 * Hover.PerLaggedCommand).Stack(Period * Hover.PerLaggedCommand),
    };

    /// <summary>One flight, in which each roll and pitch reference is held for <paramref name="tiltHold"/> samples.</summary>
    public static Experiment Collect(Random random, bool feedbackSeesNoise, int tiltHold)
    {
        var craft = new BareCraft(Airframe, new double[2 * Axes], [.. Hover.Trim]);
        Matrix mixer = Hover.PerLaggedCommand.Inverse();
        var reference = new double[Axes];
        return Experiment.Run(Steps, Math.Sqrt(NoiseVariance), random, new double[2 * Axes], (k, x, y) =>
        {
            reference[StateLayout.Height] = k / 200 % 2 == 0 ? 1 : -1;
            reference[StateLayout.Yaw] = k / 130 % 2 == 0 ? 0.5 : -0.5;
            if (k % tiltHold == 0)
            {
                Normal.Samples(random, 0, TiltDeviation).Take(2).ToArray().CopyTo(reference, StateLayout.Roll);
            }

            double[] seen = feedbackSeesNoise ? y : x;
            var wanted = Vector.Build.Dense(Axes, i => Bandwidth[i] * (Bandwidth[i] * (reference[i] - seen[i]) - 1.4 * seen[i + Axes]));
            double[] applied = Saturate(mixer * wanted);
            return (applied, craft.Step(Commands(applied)));
        });
    }

    /// <summary>The true state at every step under u = sat(Kx), without end.</summary>
    public static IEnumerable<double[]> Release(Matrix gain, double[] start)
    {
        double[] x = start;
        var craft = new BareCraft(Airframe, x, [.. Hover.Trim]);
        while (true)
        {
            yield return x;
            x = craft.Step(Commands(Saturate(gain * Vector.Build.Dense(x))));
        }
    }

    private static double[] Saturate(Vector u) => [.. u.Select((entry, j) => Math.Clamp(entry, -Known.Limit[j], Known.Limit[j]))];

    private static double[] Commands(double[] applied) => [.. applied.Select((entry, j) => Hover.Trim[j] + entry)];
}
