namespace SatDD.Design.Quadcopter;

/// <summary>How one gain does on a craft's model.</summary>
/// <param name="RecoversFrom">The upsets that it is proven for; null if nothing could be proven.</param>
/// <param name="RollUpset">Its response to the standard roll upset.</param>
/// <param name="Margins">Each axis's margins; none if the loop is unstable.</param>
public sealed record GainFigures(Recovery? RecoversFrom, UpsetResponse RollUpset, IReadOnlyList<AxisMargins> Margins)
{
    /// <summary>What is proven of the nonlinear craft at any throttle; null if the proof is about hover only.</summary>
    public RigidBodyRecovery? RigidBody { get; init; }

    internal static GainFigures Of(Certificate? proof, SaturatedLoop loop, HoverModel craft, RigidBodyRecovery? rigidBody = null) =>
        new(proof is null ? null : Recovery.Of(proof), UpsetResponse.OfRoll(loop), AxisMargins.Of(loop, craft)) { RigidBody = rigidBody };
}
