namespace SatDD.Design.Quadcopter;

/// <summary>Finds the proofs of a given version 2 law. The caps and the sectors' multipliers are not convex, so it tries a few.</summary>
internal sealed class BodyProver(HoverModel craft, ControlLaw law, ProofScope scope, CancellationToken cancellation)
{
    /// <summary>λ in 1/s. The integrators' slow modes set it, and a larger one costs much tilt.</summary>
    private const double RigidDecay = 0.03, HoverDecay = 0.05;

    /// <summary>A region reaches furthest along a mixture of states, so its pure tilt is usually about this share of its cap.</summary>
    private const double UsualFill = 0.72;

    private const double FirstTiltCap = 0.62, MostTiltCap = 1, LeastTiltCap = 0.2;

    /// <summary>The linear model of hover is trusted no further than this.</summary>
    private static readonly BodyCaps HoverCaps = new(Tilt: 1, Spin: 14, YawRate: 6, Heading: 1.2, Height: 1.5);

    private double Decay => scope.RigidBody ? RigidDecay : HoverDecay;

    /// <summary>The whole proof of a law, unchecked, or null if none is found.</summary>
    public static BodyProof? Prove(HoverModel craft, ControlLaw law, ProofScope scope, CancellationToken cancellation = default)
    {
        var prover = new BodyProver(craft, law, scope, cancellation);
        return prover.Attitude() is { } attitude ? prover.WithHeight(attitude) : null;
    }

    /// <summary>The caps that suit a region of this much tilt, for a loop that levels at this rate.</summary>
    public static BodyCaps CapsFor(ProofScope scope, double tilt, double pace) => scope.RigidBody
        ? HoverCaps with { Tilt = tilt, Spin = 1.5 * pace * tilt, YawRate = 0.55 * pace * tilt, Heading = 3 }
        : HoverCaps;

    /// <summary>The caps that a proof will start from.</summary>
    public static BodyCaps FirstCaps(ProofScope scope, double pace) => CapsFor(scope, FirstTiltCap, pace);

    /// <summary>The best region of roll, pitch and yaw that a few solves find.</summary>
    public BodySolution? Attitude()
    {
        const double WorthTrying = 0.1;
        AxisLaw tilt = AxisLaw.Of(law, Axis.Roll);
        double cap = FirstTiltCap, pace = Math.Clamp(tilt.Rate == 0 ? 0 : tilt.Angle / tilt.Rate, 1, 6);
        IReadOnlyDictionary<Loop, double> guesses = new Dictionary<Loop, double> { [Loop.Tilt] = 0.7, [Loop.Yaw] = 0.5 };
        BodySolution? best = null;
        for (int tries = 0; tries < 3; tries++)
        {
            BodySolution? found = Solve(CapsFor(scope, cap, pace), guesses, countsHeightCost: false);
            bool better = found?.Tilt > (best?.Tilt ?? 0);
            best = better ? found : best;
            double nextCap = Math.Clamp(found is null ? 0.6 * cap : Math.Sqrt(cap * found.Tilt / UsualFill), LeastTiltCap, MostTiltCap);
            IReadOnlyDictionary<Loop, double> next = found?.SectorGuesses ?? guesses.ToDictionary(guess => guess.Key, guess => 2 * guess.Value);
            bool settled = (!scope.RigidBody || Math.Abs(nextCap / cap - 1) < WorthTrying / 2)
                && next.All(guess => Math.Abs(guess.Value / guesses[guess.Key] - 1) < 2 * WorthTrying);
            if (best is not null && (settled || !better))
            {
                break;
            }

            (cap, guesses) = (nextCap, next);
        }

        return best;
    }

    /// <summary>Adds the height's region for a level craft.</summary>
    public BodyProof? WithHeight(BodySolution attitude)
    {
        BodyCaps caps = attitude.Problem.Body.Caps;
        BodySolution? Height(double guess) => Solve(caps, new Dictionary<Loop, double> { [Loop.Height] = guess }, countsHeightCost: false);
        return (Height(0.3) ?? Height(3)) is { } first && (Height(first.SectorGuesses[Loop.Height]) ?? first) is var height
            ? ProofOf(attitude, height, caps)
            : null;
    }

    /// <summary>A smaller region of all three loops together, which bounds the height that a recovery costs. Null if there is none.</summary>
    public BodyProof? HeightCost(BodyProof proof)
    {
        const double ShareOfCaps = 0.6, Slack = 1.0001;
        BodyCaps caps = proof.Caps with { Tilt = ShareOfCaps * proof.Caps.Tilt, Spin = ShareOfCaps * proof.Caps.Spin, YawRate = ShareOfCaps * proof.Caps.YawRate };
        var guesses = new Dictionary<Loop, double> { [Loop.Tilt] = 2, [Loop.Yaw] = 1, [Loop.Height] = 0.3 };
        return scope.RigidBody && Solve(caps, guesses, countsHeightCost: true) is { } all
            ? ProofOf(all, all, caps with { Height = Slack * all.HeightCap })
            : null;
    }

    private BodySolution? Solve(BodyCaps caps, IReadOnlyDictionary<Loop, double> guesses, bool countsHeightCost) =>
        new BodyProblem(new(craft, law, scope, caps, countsHeightCost), guesses, Decay).Solve(cancellation);

    private BodyProof ProofOf(BodySolution attitude, BodySolution height, BodyCaps caps) => new()
    {
        Scope = scope,
        Caps = caps,
        Decay = Decay,
        CountsHeightCost = attitude.Problem.Body.CountsHeightCost,
        Knots = attitude.Problem.Knots,
        Tilt = attitude.Loops[Loop.Tilt],
        Yaw = attitude.Loops[Loop.Yaw],
        Height = height.Loops[Loop.Height],
        Multipliers = attitude.Multipliers.UnionBy(height.Multipliers, entry => entry.Key).ToDictionary(),
    };
}
