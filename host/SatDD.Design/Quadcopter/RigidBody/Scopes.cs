using SatDD.Design.Quadcopter.Identification;

namespace SatDD.Design.Quadcopter;

/// <summary>What we ask a proof to cover, beyond what the data says.</summary>
internal static class Scopes
{
    /// <summary>For a rigid body that has no confidence set. One that has needs none: the throttle and the battery are covered on their own account.</summary>
    private const double RigidMargin = 0.03;

    /// <summary>For a model of hover, where it stands for the thrust curve, the battery and the load. A wide confidence set leaves room for little or none.</summary>
    private static readonly double[] HoverMargins = [0.2, 0.05, 0];

    /// <summary>The sag under a sudden load, which the board's boost follows only slowly.</summary>
    private const double SupplyError = 0.03;

    /// <summary>Seconds: the least doubt in the delay, whatever the data claims.</summary>
    private const double LeastDelayDoubt = 0.001;

    /// <summary>A battery's sag makes the measured thrust exponent low, so the doubt is larger upwards.</summary>
    private const double ExponentBelow = 0.1, ExponentAbove = 0.12;

    /// <summary>How far from square the frame may be, since data shows only each arm over its inertia.</summary>
    private const double FrameAspect = 1.15;

    public static ProofScope RigidBody(HoverModel craft, IReadOnlyList<AxisError> errors, double period = HoverModel.Period)
    {
        double exponent = craft.ThrustExponent, ratio = craft.TiltRatio;
        return new()
        {
            RigidBody = true,
            Period = period,
            DelayMargin = Math.Max(0, LeastDelayDoubt - craft.DelayError),
            EffectivenessMargin = errors.Count == 0 ? RigidMargin : 0,
            SupplyError = SupplyError,
            ThrustExponent = [Math.Clamp(exponent - ExponentBelow, 1, 2), Math.Clamp(exponent + ExponentAbove, 1 + ExponentAbove, 2)],

            // A stretched frame with its mass at the motors has inertias that differ as the square of its authorities.
            InertiaRatio = Math.Max(FrameAspect, ratio) * ratio,
            Errors = [.. errors.Select(error => new AxisConfidence(error.OnLagged, error.OnLead, error.OnRate))],
        };
    }

    /// <summary>The lesser proofs, for a craft or a gain that cannot have the rigid body's, the better one first.</summary>
    public static IEnumerable<ProofScope> AtHover(this ProofScope scope) => HoverMargins
        .Where(margin => margin > 0 || scope.Errors.Count > 0)
        .Select(margin => scope with { RigidBody = false, EffectivenessMargin = margin, SupplyError = 0 });
}
