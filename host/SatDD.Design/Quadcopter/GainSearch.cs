namespace SatDD.Design.Quadcopter;

/// <summary>Looks for the quickest gain, with the widest throttle, that has a good region on the rigid body; failing that, at hover.</summary>
internal sealed class GainSearch(HoverModel craft, double cellVolts, double speed, CancellationToken cancellation)
{
    /// <summary>A region of less tilt than this, in radians, is left by an ordinary gust.</summary>
    public const double LeastTilt = 0.15;

    /// <summary>Below this much tilt, the next step is worth trying.</summary>
    private const double GoodTilt = 0.3;

    private static MixerRange Wide => new(0.5, 1.7, 0.36, 0.125);

    private static MixerRange Narrow => Wide with { LeastThrust = 0.62, MostThrust = 1.45 };

    /// <exception cref="DesignRefusedException">No gain has a region that is worth flying.</exception>
    public FoundGain Find(ProofScope scope)
    {
        const string Remedy = "Fly the excitation for longer to pin the model down, or give the craft more thrust to spare.";
        FoundGain? best = Best(scope, [(Wide, 1), (Narrow, 1), (Narrow, 0.7)]);
        if (!(best?.Attitude.Tilt >= LeastTilt))
        {
            best = Best(scope.AtHover(), [(Wide, 1), (Wide, 0.7), (Wide, 0.45)]);
        }

        return best switch
        {
            null => throw new DesignRefusedException("infeasible", $"No gain can be proven on every craft that this flight leaves possible. {Remedy}"),
            { Attitude.Tilt: < LeastTilt } => throw new DesignRefusedException(
                "region-too-small",
                $"The best gain is proven to recover from only {double.RadiansToDegrees(best.Attitude.Tilt):0}° of tilt, too little to fly on. {Remedy}"),
            _ => best,
        };
    }

    private FoundGain? Best(ProofScope scope, (MixerRange Range, double SpeedShare)[] steps)
    {
        FoundGain? best = null;
        foreach (var (range, share) in steps.TakeWhile(_ => !(best?.Attitude.Tilt >= GoodTilt)))
        {
            if (LawFor(scope, range, share * speed) is { } law
                && new BodyProver(craft, law, scope, cancellation) is var prover
                && prover.Attitude() is { } attitude
                && attitude.Tilt > (best?.Attitude.Tilt ?? 0)
                && prover.WithHeight(attitude) is { } proof)
            {
                best = new(law, attitude, proof, share, range != Wide);
            }
        }

        return best;
    }

    private ControlLaw? LawFor(ProofScope scope, MixerRange range, double speed)
    {
        ControlLaw? law = MixerDesign.Frame(craft, scope.Period, cellVolts, range);
        if (law.Limit.Min() <= 0)
        {
            return null;
        }

        // The bounds do not depend on the feedback, but the caps go with its pace.
        double pace = AxisSynthesis.Pace(MotorEffects.InHover(craft, law, Axis.Roll).Gain, law.Limit[Axis.Roll.Index], speed);
        var body = new BoundedBody(craft, law, scope, BodyProver.FirstCaps(scope, pace), countsHeightCost: false);
        foreach (Loop loop in LoopState.Loops)
        {
            law = AxisSynthesis.Find(body, loop, speed, cancellation) is { } gains ? law?.With(loop, gains) : null;
        }

        return law;
    }
}

/// <summary>A law with its proof, not yet checked.</summary>
/// <param name="Law">The law.</param>
/// <param name="Attitude">The solution that its attitude's region came from.</param>
/// <param name="Proof">Its whole proof.</param>
/// <param name="SpeedShare">The share of the wanted speed that it has.</param>
/// <param name="Narrowed">Whether it gave up some of the throttle's range.</param>
internal sealed record FoundGain(ControlLaw Law, BodySolution Attitude, BodyProof Proof, double SpeedShare, bool Narrowed);
