using SatDD.Design.Quadcopter.Identification;

namespace SatDD.Design.Quadcopter;

/// <summary>What we ask a proof to cover, beyond what the data says.</summary>
internal static class Scopes
{
    /// <summary>For the rigid body, where the throttle and the battery are covered on their own account.</summary>
    private const double RigidMargin = 0.03;

    /// <summary>For a model of hover, where it stands for the thrust curve, the battery and the load.</summary>
    private const double HoverMargin = 0.2;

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
        double exponent = craft.ThrustExponent, ratio = craft.Authority(Axis.Roll) / craft.Authority(Axis.Pitch);
        return new()
        {
            RigidBody = true,
            Period = period,
            DelayMargin = Math.Max(0, LeastDelayDoubt - craft.DelayError),
            EffectivenessMargin = RigidMargin,
            SupplyError = SupplyError,
            ThrustExponent = [Math.Clamp(exponent - ExponentBelow, 1, 2), Math.Clamp(exponent + ExponentAbove, 1 + ExponentAbove, 2)],
            InertiaRatio = FrameAspect * Math.Max(ratio, 1 / ratio),
            Errors = [.. errors.Select(error => new AxisConfidence(error.OnLagged, error.OnLead, error.OnRate))],
        };
    }

    /// <summary>The lesser proof, for a craft or a gain that cannot have the rigid body's.</summary>
    public static ProofScope AtHover(this ProofScope scope) => scope with { RigidBody = false, EffectivenessMargin = HoverMargin, SupplyError = 0 };
}
