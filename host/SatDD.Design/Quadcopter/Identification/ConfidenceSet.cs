using MathNet.Numerics.Distributions;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>An ellipsoid for each axis and an interval for the timing. By Bonferroni, all five hold together with the given confidence.</summary>
internal sealed class ConfidenceSet(IdentifiedCraft craft, double confidence)
{
    /// <summary>In rad/s: about where the attitude loops cross over, and so where timing matters.</summary>
    private const double Crossover = 20;

    private double Level => 1 - (1 - confidence) / (StateLayout.Axes + 1);

    /// <summary>Seconds, either way.</summary>
    public double TimingError => confidence == 0
        ? 0
        : Normal.InvCDF(0, 1, (1 + Level) / 2) * craft.Unknowns.Deviation(unknowns => PhaseDelay(Terms.Timing(unknowns)));

    /// <summary>The seconds by which the rotors trail a command at the crossover. A flight pins this down better than either of its parts.</summary>
    public static double PhaseDelay(MotorTiming timing) => timing.Delay + Math.Atan(Crossover * timing.Lag) / Crossover;

    /// <summary>Over the axis's four speeds, its damping and, in yaw, the rotors' inertia.</summary>
    public AxisError Of(Axis axis)
    {
        int count = axis == Axis.Yaw ? Terms.Lead + 1 : Terms.Lead, first = Terms.At(axis, 0);
        Matrix root = Math.Sqrt(ChiSquared.InvCDF(count, Level)) * craft.Unknowns.Covariance.SubMatrix(first, count, first, count).Cholesky().Factor.Transpose();
        Matrix toAxes = craft.Mixer.Transpose() / StateLayout.Motors, onLagged = root.ColumnRange(0, StateLayout.Axes) * toAxes;
        Matrix onInertia = axis == Axis.Yaw ? root.ColumnRange(Terms.Lead, 1) * toAxes.RowRange(axis.Index, 1) : 0 * onLagged;
        double within = craft.Timing.WithinTick;
        return new(axis, onLagged, within * onLagged + (1 - within) * onInertia, -root.ColumnRange(Terms.Damping, 1));
    }
}
