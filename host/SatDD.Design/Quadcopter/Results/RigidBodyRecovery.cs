namespace SatDD.Design.Quadcopter;

/// <summary>The largest upset of each kind, taken alone, that the nonlinear craft is proven to recover from. SI units.</summary>
/// <param name="Tilt">Tilt in any direction.</param>
/// <param name="Spin">Rate of tilting in any direction, which is also the largest sharp knock.</param>
/// <param name="YawRate">Rate of turning.</param>
/// <param name="Throttle">The least and the most collective, as shares of the hover command. It may move between them at any rate.</param>
/// <param name="Gust">The steady push, in rad/s², that may act for <see cref="GustSeconds"/> on a hovering craft.</param>
/// <param name="HeightCost">The height that a recovery can cost; null if no bound is proven.</param>
public sealed record RigidBodyRecovery(double Tilt, double Spin, double YawRate, IReadOnlyList<double> Throttle, double Gust, HeightCost? HeightCost)
{
    /// <summary>How long the gust of the figures lasts. The proof bounds ∫push² dt, so one four times as long may be half as strong.</summary>
    public const double GustSeconds = 0.2;

    /// <summary>The figures of a design, which must have been verified; null if it has no proof of the rigid body.</summary>
    public static RigidBodyRecovery? Of(DesignFile design) =>
        design.Quadcopter is { Law: { } law } details ? Of(law, details.Proof, details.PilotHasThrottle ? null : details.HeightCost) : null;

    internal static RigidBodyRecovery? Of(ControlLaw law, BodyProof? proof, BodyProof? heightCost = null) => proof is not { Scope.RigidBody: true } ? null : new(
        Reach(proof.Tilt, LoopState.Angle),
        Reach(proof.Tilt, LoopState.Rate),
        Reach(proof.Yaw, LoopState.Rate),
        [law.Mixer!.LeastCollective, law.Mixer.MostCollective],
        1 / Math.Sqrt(proof.Multipliers[BoundedBody.Gust] * GustSeconds),
        heightCost is null ? null : new(Reach(heightCost.Tilt, LoopState.Angle), heightCost.Caps.Height));

    private static double Reach(LoopProof loop, int state) => 1 / Math.Sqrt(loop.AtTick[state, state]);
}

/// <summary>From a held height, a recovery from this tilt moves the craft at most this far up or down; from less tilt, less in proportion.</summary>
/// <param name="Tilt">In radians.</param>
/// <param name="Height">In metres.</param>
public sealed record HeightCost(double Tilt, double Height);
