namespace SatDD.Design.Quadcopter;

/// <summary>Finds the proofs of a given version 2 law. The caps are not convex, so it chooses them on a sketch of the problem.</summary>
internal sealed class BodyProver(HoverModel craft, ControlLaw law, ProofScope scope, CancellationToken cancellation)
{
    /// <summary>λ in 1/s. The integrators' slow modes set it, and a larger one costs much tilt.</summary>
    private const double Decay = 0.01;

    /// <summary>The linear model of hover is trusted no further than this.</summary>
    private static readonly BodyCaps HoverCaps = new(Tilt: 1, Spin: 14, YawRate: 6, Heading: 1.2, Height: 1.5);

    private static readonly Dictionary<Loop, double> UsualSectors = new() { [Loop.Tilt] = 0.5, [Loop.Yaw] = 0.22 };

    /// <summary>The best caps on the sketch, and about the pure tilt that they will prove: 0 if nothing.</summary>
    public Forecast Forecast => field ??= Search();

    /// <summary>The whole proof of a law, unchecked, or null if none is found.</summary>
    public static BodyProof? Prove(HoverModel craft, ControlLaw law, ProofScope scope, CancellationToken cancellation = default)
    {
        var prover = new BodyProver(craft, law, scope, cancellation);
        return prover.Attitude() is { } attitude ? prover.WithHeight(attitude) : null;
    }

    /// <summary>The caps that a search starts from, for a loop that levels at this rate.</summary>
    public static BodyCaps FirstCaps(ProofScope scope, double pace)
    {
        const double Tilt = 0.64;
        return scope.RigidBody ? HoverCaps with { Tilt = Tilt, Spin = 1.52 * pace * Tilt, YawRate = 1.5, Heading = 3 } : HoverCaps;
    }

    /// <summary>The region of roll, pitch and yaw. It is solved again with less tilt if it falls far short of the forecast.</summary>
    public BodySolution? Attitude()
    {
        const double Disappointing = 0.75, Retreat = 0.75;
        if (Forecast.Tilt == 0)
        {
            return null;
        }

        BodySolution? first = Solve(Forecast.Caps, UsualSectors, countsHeightCost: false);
        if (first?.Tilt >= Disappointing * Forecast.Tilt)
        {
            return first;
        }

        BodyCaps caps = scope.RigidBody ? Tilted(Forecast.Caps, Retreat) : Forecast.Caps;
        var sectors = first?.SectorGuesses ?? UsualSectors.ToDictionary(guess => guess.Key, guess => 3 * guess.Value);
        return new[] { first, Solve(caps, sectors, countsHeightCost: false) }.MaxBy(found => found?.Tilt ?? 0);
    }

    /// <summary>Adds the height's region for a level craft.</summary>
    public BodyProof? WithHeight(BodySolution attitude)
    {
        BodyCaps caps = attitude.Problem.Body.Caps;
        BodySolution? Height(double guess) => Solve(caps, new Dictionary<Loop, double> { [Loop.Height] = guess }, countsHeightCost: false);
        return (Height(0.2) ?? Height(3)) is { } height ? ProofOf(attitude, height, caps) : null;
    }

    /// <summary>A smaller region of all three loops together, which bounds the height that a recovery costs. Null if there is none.</summary>
    public BodyProof? HeightCost(BodyProof proof)
    {
        const double ShareOfCaps = 0.6, Slack = 1.0001;
        BodyCaps caps = proof.Caps with { Tilt = ShareOfCaps * proof.Caps.Tilt, Spin = ShareOfCaps * proof.Caps.Spin, YawRate = ShareOfCaps * proof.Caps.YawRate };
        var guesses = new Dictionary<Loop, double> { [Loop.Tilt] = 2, [Loop.Yaw] = 0.7, [Loop.Height] = 0.25 };
        return scope.RigidBody && Solve(caps, guesses, countsHeightCost: true) is { } all
            ? ProofOf(all, all, caps with { Height = Slack * all.HeightCap })
            : null;
    }

    private static BodyCaps Tilted(BodyCaps caps, double factor) => caps with { Tilt = factor * caps.Tilt, Spin = factor * caps.Spin };

    /// <summary>Wider caps make the nonlinear terms larger, and narrower ones cut the region. This climbs to the best of each in turn.</summary>
    private Forecast Search()
    {
        const double LeastTiltCap = 0.15, MostTiltCap = 1.1, WorthAStep = 1.005;
        Forecast At(BodyCaps caps) => new(caps, caps.Tilt is < LeastTiltCap or > MostTiltCap
            ? 0
            : new BodyProblem(new(craft, law, scope, caps, countsHeightCost: false), UsualSectors, Decay, sketch: true).SketchTilt(cancellation));
        Forecast Climb(Forecast from, double factor, Func<BodyCaps, double, BodyCaps> scaled)
        {
            Forecast Onward(Forecast last, double step) => At(scaled(last.Caps, step)) is var next && next.Tilt > WorthAStep * last.Tilt ? Onward(next, step) : last;
            Forecast moved = Onward(from, factor);
            return moved != from ? moved : Onward(from, 1 / factor);
        }

        AxisLaw tilt = AxisLaw.Of(law, Axis.Roll);
        Forecast best = At(FirstCaps(scope, pace: Math.Clamp(tilt.Rate == 0 ? 0 : tilt.Angle / tilt.Rate, 1, 8)));
        if (!scope.RigidBody)
        {
            return best;
        }

        best = best.Tilt > 0 ? best : At(Tilted(best.Caps, 0.45) with { YawRate = 0.6 * best.Caps.YawRate });
        if (best.Tilt > 0)
        {
            best = Climb(Climb(best, 0.85, Tilted), 0.8, (caps, factor) => caps with { YawRate = factor * caps.YawRate });
            best = Climb(best, 1.08, (caps, factor) => caps with { Tilt = factor * caps.Tilt });
        }

        return best;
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

/// <summary>Caps, and about the pure tilt that can be proven within them.</summary>
internal sealed record Forecast(BodyCaps Caps, double Tilt);
