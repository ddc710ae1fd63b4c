using SatDD.Design.Synthesis;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>The largest region that can be proven for a given gain on a quadcopter.</summary>
internal static class RegionProof
{
    /// <summary>The rate in 1/s at which the whole state is proven to decay. The integrators, the slowest modes, set it.</summary>
    public const double DecayRate = 0.35;

    /// <summary>For a gain that is not our design, and may have slower modes.</summary>
    private const double PatientDecayRate = 0.05;

    /// <summary>Proves a loop with the board's states, and designs its anti-windup term if it has none.</summary>
    public static Attempt Find(
        SaturatedLoop loop,
        double decayRate,
        CancellationToken cancellation,
        Envelope? envelope = null,
        Action<LmiProblem>? constrain = null)
    {
        envelope ??= Envelope.Of(loop.Plant);
        Specification wanted = envelope.Basin(loop.Plant, decayRate, constrain) with
        {
            Gain = loop.K,
            AntiWindup = loop.E,
            AntiWindupRows = loop.E is null ? [.. Enumerable.Range(StateLayout.Integral, StateLayout.Axes)] : [],
        };
        return Certifier.Certify(wanted, Scaling.ByUnits(envelope.Sizes, loop.Plant.Limit), cancellation);
    }

    /// <summary>Proves someone else's gain at our rate, or a little under its own if that is slower. Null if there is no proof.</summary>
    public static Certificate? OfAnyGain(SaturatedLoop loop, CancellationToken cancellation)
    {
        double ownRate = -Math.Log((loop.Plant.A + loop.Plant.B * loop.K).SpectralRadius()) / HoverModel.Period;
        return ownRate > PatientDecayRate && loop.Plant.Limit.Min() > 0
            ? Find(loop, Math.Min(DecayRate, 0.7 * ownRate), cancellation).Certificate
            : null;
    }

    public static Certificate? OfManualThrottle(Certificate design, CancellationToken cancellation) => Find(
        States.Keep(SaturatedLoop.Of(design), States.ManualThrottle),
        -Math.Log(design.Eta) / HoverModel.Period,
        cancellation,
        new Envelope(States.ManualThrottle, design.Limit)).Certificate;
}
