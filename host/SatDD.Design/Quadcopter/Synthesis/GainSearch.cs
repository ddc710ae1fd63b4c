namespace SatDD.Design.Quadcopter;

/// <summary>Looks for the quickest gain, with the widest throttle, that has a good region on the rigid body; failing that, at hover.</summary>
internal sealed class GainSearch(HoverModel craft, double? cellVolts, double speed, CancellationToken cancellation)
{
    /// <summary>A region of less tilt than this, in radians, is left by an ordinary gust.</summary>
    public const double LeastTilt = 0.15;

    private static readonly MixerRange Wide = new(LeastThrust: 0.55, MostThrust: 1.6), Narrow = new(LeastThrust: 0.58, MostThrust: 1.4);

    /// <summary>A little throttle and speed is given up for a good region, and much speed only for a fair one.</summary>
    private static readonly Step[] RigidSteps =
    [
        new(Wide, 1),
        new(Narrow, 1, From: 0.46, Below: 0.52),
        new(Narrow, 0.95, From: 0.37, Below: 0.52),
        new(Narrow, 0.78, From: 0.1, Below: 0.44),
        new(Narrow, 0.62, Below: 0.36),
        new(Narrow, 0.45, Below: LeastTilt),
    ];

    private static readonly Step[] HoverSteps = [new(Wide, 1), new(Wide, 0.7, Below: 0.3), new(Wide, 0.45, Below: 0.3), new(Wide, 0.3, Below: LeastTilt)];

    /// <param name="scope">What the proof should cover.</param>
    /// <param name="forSmallerErrors">How to pin the model down, for a refusal.</param>
    /// <exception cref="DesignRefusedException">No gain has a region that is worth flying.</exception>
    public FoundGain Find(ProofScope scope, string forSmallerErrors)
    {
        string remedy = $"{forSmallerErrors} If that does not help, give the craft more thrust to spare.";
        FoundGain? best = Best(scope, RigidSteps);
        foreach (ProofScope lesser in scope.AtHover().TakeWhile(_ => !(best?.Attitude.Tilt >= LeastTilt)))
        {
            best = Best(lesser, HoverSteps) ?? best;
        }

        return best switch
        {
            null => throw new DesignRefusedException("infeasible", $"No gain can be proven on every craft that this flight leaves possible. {remedy}"),
            { Attitude.Tilt: < LeastTilt } => throw new DesignRefusedException(
                "region-too-small",
                $"The best gain is proven to recover from only {double.RadiansToDegrees(best.Attitude.Tilt):0}° of tilt, too little to fly on. {remedy}"),
            _ => best,
        };
    }

    /// <summary>Forecasts the region of each step that is worth trying, and proves the best one that can be proven.</summary>
    private FoundGain? Best(ProofScope scope, Step[] steps)
    {
        // A later step must repay what it gives up.
        const double Worthwhile = 1.02;
        List<(Step Step, ControlLaw Law, BodyProver Prover, double Merit)> candidates = [];
        foreach (Step step in steps)
        {
            // A pilot who asks for a sharper gain has chosen a smaller region.
            double reached = Math.Max(1, speed * speed) * candidates.Select(candidate => candidate.Prover.Forecast.Tilt).DefaultIfEmpty().Max();
            if (reached >= step.From && reached < step.Below && LawFor(scope, step) is { } law)
            {
                var prover = new BodyProver(craft, law, scope, cancellation);
                candidates.Add((step, law, prover, prover.Forecast.Tilt / Math.Pow(Worthwhile, candidates.Count)));
            }
        }

        return (
            from candidate in candidates.OrderByDescending(candidate => candidate.Merit)
            let attitude = candidate.Prover.Attitude()
            let proof = attitude is null ? null : candidate.Prover.WithHeight(attitude)
            where proof is not null
            select new FoundGain(candidate.Law, attitude!, proof, candidate.Step.SpeedShare, candidate.Step.Range != Wide)).FirstOrDefault();
    }

    private ControlLaw? LawFor(ProofScope scope, Step step)
    {
        ControlLaw? law = MixerDesign.Frame(craft, scope.Period, cellVolts, step.Range);
        if (law.Limit.Min() <= 0)
        {
            return null;
        }

        // The bounds do not depend on the feedback, but the caps go with its pace.
        double pace = AxisSynthesis.Pace(MotorEffects.InHover(craft, law, Axis.Roll).Gain, law.Limit[Axis.Roll.Index], step.SpeedShare * speed);
        var body = new BoundedBody(craft, law, scope, BodyProver.FirstCaps(scope, pace), countsHeightCost: false);
        foreach (Loop loop in LoopState.Loops)
        {
            // A slower height gains the attitude nothing, so it is slowed only at hover, for a craft that is very unsure.
            double share = loop == Loop.Height && scope.RigidBody ? 1 : step.SpeedShare;
            law = AxisSynthesis.Find(body, loop, share * speed, cancellation) is { } gains ? law?.With(loop, gains) : null;
        }

        return law;
    }

    /// <summary>A range of throttle and a share of the wanted speed, to try when the best tilt so far is between two figures.</summary>
    private sealed record Step(MixerRange Range, double SpeedShare, double From = 0, double Below = double.PositiveInfinity);
}

/// <summary>A law with its proof, not yet checked.</summary>
/// <param name="Law">The law.</param>
/// <param name="Attitude">The solution that its attitude's region came from.</param>
/// <param name="Proof">Its whole proof.</param>
/// <param name="SpeedShare">The share of the wanted speed that it has.</param>
/// <param name="Narrowed">Whether it gave up some of the throttle's range.</param>
internal sealed record FoundGain(ControlLaw Law, BodySolution Attitude, BodyProof Proof, double SpeedShare, bool Narrowed);
