using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>What a <see cref="BodyProof"/> must look like before its inequalities mean anything.</summary>
internal static class BodyForm
{
    /// <summary>The most commands that a proof may keep, which is room for a delay of over 50 ms.</summary>
    public const int MostCommands = 8;

    private const int MostKnots = 16, MostDegree = 3;

    /// <summary>Past this, in radians, thrust no longer holds a craft up.</summary>
    private const double MostTilt = 1.5;

    public static IEnumerable<string> Faults(HoverModel craft, BodyProof proof)
    {
        (ProofScope scope, BodyCaps caps) = (proof.Scope, proof.Caps);
        (string Fault, Func<bool> IsRight)[] rules =
        [
            ("the period must be near the board's, with all the lateness that a board tolerates", () =>
                scope.Period is >= 0.8 * HoverModel.Period and <= 1.2 * HoverModel.Period
                && scope.Lateness is >= StateLayout.ToleratedLatenessMicroseconds / 1e6 and <= HoverModel.Period / 2),
            ("the delay and its errors must not be negative, nor over 50 ms together", () =>
                craft.Delay >= 0 && craft.DelayError >= 0 && scope.DelayMargin >= 0 && craft.Delay + craft.DelayError + scope.DelayMargin <= 0.05),
            ("the margins must be from 0 to 1", () => scope is { EffectivenessMargin: >= 0 and < 1, SupplyError: >= 0 and < 1 }),
            ("the thrust exponents must be in order, from 1 to 2", () => scope.ThrustExponent is [>= 1 and var least, <= 2 and var most] && least <= most),
            ("the thrust exponents must include the model's", () =>
                scope.ThrustExponent is [var least, var most] && Math.Clamp(craft.ThrustExponent, 1, 2) is var own && least <= own && own <= most),
            ("the inertia ratio must be at least that of the model's roll and pitch", () =>
                scope.InertiaRatio is >= 1 and < double.PositiveInfinity && scope.InertiaRatio >= craft.TiltRatio),
            ("each axis needs its damping", () => craft.Damping is null || (craft.Damping.Count == StateLayout.Axes && craft.Damping.All(double.IsFinite))),
            ("each axis needs its confidence set", () => scope.Errors.Count is 0 or StateLayout.Axes && scope.Errors.All(IsWhole)),
            ("the caps must be positive, and keep the tilt and the heading from wrapping", () =>
                caps is { Tilt: > 0 and < MostTilt, Heading: > 0 and < Math.PI }
                && new[] { caps.Spin, caps.YawRate, caps.Height }.All(cap => cap is > 0 and < double.PositiveInfinity)),
            ("the decay must be positive", () => proof.Decay is > 0 and < double.PositiveInfinity),
            ("only a proof of the rigid body can count a height cost", () => scope.RigidBody || !proof.CountsHeightCost),
            ("the knots must rise from 0, by the lateness, to the period", () =>
                proof.Knots is [0, var second, .., var last] and { Count: <= MostKnots } && second == scope.Lateness && last == scope.Period
                && proof.Knots.Zip(proof.Knots.Skip(1)).All(pair => pair.First < pair.Second)),
            ("each loop needs a sector, and a symmetric P at each control point, over the commands that are on their way too", () =>
                LoopState.Loops.Select(proof.Of).All(part => IsWhole(part, TickTiming.Of(craft, scope).States, proof.Knots.Count))),
        ];
        return rules.Where(rule => !rule.IsRight()).Select(rule => rule.Fault);
    }

    private static bool IsWhole(AxisConfidence? error) =>
        error is { OnLagged.ColumnCount: StateLayout.Motors, OnLead.ColumnCount: StateLayout.Motors, OnRate.ColumnCount: 1 }
        && new[] { error.OnLagged, error.OnLead, error.OnRate }.All(part => part.RowCount == error.OnRate.RowCount && IsModerate(part));

    private static bool IsWhole(LoopProof part, int states, int knots) =>
        part.Degree is >= 1 and <= MostDegree
        && part.Curve.Count == part.Degree * knots + 1
        && part.Curve.All(p => p is not null && p.RowCount == states && p.IsSymmetric() && p.ForAll(double.IsFinite))
        && part.Sector.Count == states
        && part.Sector.Append(part.SectorMultiplier).All(double.IsFinite);

    /// <summary>Small enough that no norm of it overflows.</summary>
    public static bool IsModerate(Matrix matrix) => matrix.ForAll(entry => Math.Abs(entry) < 1e12);
}
