using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>How an error returns to zero.</summary>
/// <param name="Settling">Seconds until it stays within a tenth of its start; infinite if it never does.</param>
/// <param name="Overshoot">Its largest swing past zero, as a share of its start.</param>
public sealed record UpsetResponse(double Settling, double Overshoot)
{
    /// <summary>The roll, in radians, by which gains are compared.</summary>
    public const double StandardRoll = 0.5;

    private const int Ticks = 500;

    /// <summary>A loop's response to the standard roll upset, on its own model.</summary>
    public static UpsetResponse OfRoll(SaturatedLoop loop)
    {
        var start = Vector<double>.Build.Dense(loop.Plant.StateCount, state => state == StateLayout.Roll ? StandardRoll : 0);
        return Of([.. loop.Run(start).Take(Ticks).Select(step => step.State[StateLayout.Roll])], StandardRoll);
    }

    /// <summary>The figures of an error sampled each tick.</summary>
    public static UpsetResponse Of(double[] error, double start)
    {
        int settled = Array.FindLastIndex(error, value => !(Math.Abs(value / start) <= 0.1)) + 1;
        return new(
            settled < error.Length ? settled * HoverModel.Period : double.PositiveInfinity,
            Math.Max(0, error.Max(value => -value / start)));
    }
}
