using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>The craft and the flights that a version 2 proof is about, besides the model itself.</summary>
public sealed record ProofScope
{
    /// <summary>True for the nonlinear body at any throttle; false for a craft that could be proven only on the linear model of hover.</summary>
    public required bool RigidBody { get; init; }

    /// <summary>The board's period in seconds.</summary>
    public double Period { get; init; } = HoverModel.Period;

    /// <summary>How many seconds late each tick may start.</summary>
    public double Lateness { get; init; } = StateLayout.ToleratedLatenessMicroseconds / 1e6;

    /// <summary>Seconds either way by which the delay may vary, on top of the model's own error.</summary>
    public required double DelayMargin { get; init; }

    /// <summary>The share by which each axis's effectiveness may be off, on top of <see cref="Errors"/>, changing at any rate.</summary>
    public required double EffectivenessMargin { get; init; }

    /// <summary>The share by which the board's boost may miss the battery's state, changing at any rate.</summary>
    public required double SupplyError { get; init; }

    /// <summary>The least and the most n in thrust ∝ speedⁿ at hover. The curve is a parabola through zero, so n is from 1 to 2.</summary>
    public required IReadOnlyList<double> ThrustExponent { get; init; }

    /// <summary>The most by which the roll and pitch inertias differ, as a ratio. The yaw inertia is at least three quarters of their sum.</summary>
    public required double InertiaRatio { get; init; }

    /// <summary>The data's confidence sets for thrust, roll, pitch and yaw; none if there is no data.</summary>
    public IReadOnlyList<AxisConfidence> Errors { get; init; } = [];

    /// <summary>Whether this has another's timing and data, and, if it is about the rigid body, all of its margins too.</summary>
    internal bool Includes(ProofScope other) =>
        Period == other.Period && Lateness >= other.Lateness && DelayMargin >= other.DelayMargin && Errors.SequenceEqual(other.Errors)
        && (!RigidBody || (EffectivenessMargin >= other.EffectivenessMargin && SupplyError >= other.SupplyError
            && InertiaRatio >= other.InertiaRatio && ThrustExponent.SequenceEqual(other.ThrustExponent)));
}

/// <summary>An axis's true acceleration is the model's plus υᵀ(OnLagged·f + OnLead·(v − f) + OnRate·rate), with ‖υ‖ ≤ 1.</summary>
/// <param name="OnLagged">A row per coefficient and a column per motor.</param>
/// <param name="OnLead">The same.</param>
/// <param name="OnRate">A row per coefficient and one column.</param>
public sealed record AxisConfidence(Matrix OnLagged, Matrix OnLead, Matrix OnRate);
