using SatDD.Sdp;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>The SDP whose solution is a <see cref="BodyProof"/> of a given law, for some or all of its loops.</summary>
internal sealed class BodyProblem
{
    /// <summary>How strict each inequality is, in units that make V about 1.</summary>
    public const double Margin = 1e-6;

    /// <summary>A height error, in metres, by which the height's part is scaled.</summary>
    private const double TypicalHeight = 1;

    /// <summary>Keeps a disturbance of no size from being a unit of no size.</summary>
    private const double Tiny = 1e-12;

    private readonly Dictionary<string, (AffineMatrix Variable, double Unit)> multipliers = [];
    private readonly Dictionary<Loop, LoopInequalities> loops = [];
    private readonly AffineMatrix heightSquared;

    /// <param name="body">What to prove.</param>
    /// <param name="sectorGuesses">The loops to prove, each with a guess at its sector's multiplier.</param>
    /// <param name="decay">λ.</param>
    /// <param name="sketch">Whether it is only for <see cref="SketchTilt"/>.</param>
    public BodyProblem(BoundedBody body, IReadOnlyDictionary<Loop, double> sectorGuesses, double decay, bool sketch = false)
    {
        (Body, Decay, Knots) = (body, decay, body.Timing.Knots());
        foreach (var (loop, guess) in sectorGuesses.OrderBy(entry => entry.Key))
        {
            loops[loop] = sketch ? new SketchInequalities(this, loop, guess) : new TickInequalities(this, loop, guess);
        }

        heightSquared = Zeros(1, 1);
        AffineMatrix cost = Zeros(1, 1);
        if (loops.TryGetValue(Loop.Tilt, out LoopInequalities? tilt))
        {
            cost += AttitudeCost(tilt, loops[Loop.Yaw]);
        }

        if (loops.TryGetValue(Loop.Height, out LoopInequalities? height))
        {
            heightSquared = body.CountsHeightCost ? Model.Scalar() : Math.Pow(body.Caps.Height / TypicalHeight, 2);
            height.Cap(LoopState.Angle, TypicalHeight, heightSquared);
            cost += body.CountsHeightCost ? 0.3 * heightSquared : height.Level(LoopState.Angle, 0.7) + height.Level(LoopState.Rate, 0.7);
        }

        Model.Minimise(cost);
    }

    public SdpModel Model { get; } = new();

    public BoundedBody Body { get; }

    public double Decay { get; }

    public double[] Knots { get; }

    /// <summary>The variable that, over <paramref name="unit"/>, is a bound's multiplier.</summary>
    public AffineMatrix Multiplier(string name, double unit, bool anySign)
    {
        if (!multipliers.TryGetValue(name, out var known))
        {
            known = multipliers[name] = (Model.Scalar(), unit);
            if (!anySign)
            {
                Model.Require(known.Variable >= 0, Margin);
            }
        }

        return known.Variable;
    }

    /// <summary>A state's typical size.</summary>
    public double Size(Loop loop, int state) => (loop, state) switch
    {
        (Loop.Height, LoopState.Angle) => TypicalHeight,
        (Loop.Height, LoopState.Rate) => 2 * TypicalHeight,
        (_, LoopState.Angle) => 0.6,
        (Loop.Tilt, LoopState.Rate) => 5,
        (_, LoopState.Rate) => 2,
        (_, LoopState.Integral) => 3 * Size(loop, LoopState.Angle),
        _ => Math.Min(Body.Limit(loop), Math.Abs(Body.Feedback(loop).Angle) * Size(loop, LoopState.Angle)),
    };

    /// <summary>A disturbance's typical size.</summary>
    public double Size(Bound bound) => Tiny + bound.Sources.Max(source => source.Size * source.Signal switch
    {
        Signal.Angle => Size(source.From, LoopState.Angle),
        Signal.Rate => Size(source.From, LoopState.Rate),
        Signal.Free => 20,
        _ => Size(source.From, LoopState.Motor),
    });

    /// <summary>About the pure tilt that the proof would reach; 0 if there would be none.</summary>
    public double SketchTilt(CancellationToken cancellation)
    {
        ModelSolution solution = Model.Solve(new SdpSettings { Tolerance = 1e-3, MaxIterations = 40 }, cancellation);
        return solution.Status is SdpStatus.Optimal or SdpStatus.NearlyOptimal ? 1 / Math.Sqrt(solution.Scalar(loops[Loop.Tilt].Level(LoopState.Angle, 1))) : 0;
    }

    /// <summary>Null if the solver found nothing.</summary>
    public BodySolution? Solve(CancellationToken cancellation)
    {
        ModelSolution solution = Model.Solve(new SdpSettings { Tolerance = 1e-6 }, cancellation);
        var proven = loops.ToDictionary(entry => entry.Key, entry => (TickInequalities)entry.Value);
        return solution.Status is not (SdpStatus.Optimal or SdpStatus.NearlyOptimal) ? null : new(
            this,
            solution.Objective,
            proven.ToDictionary(entry => entry.Key, entry => entry.Value.Read(solution)),
            proven.ToDictionary(entry => entry.Key, entry => entry.Value.SectorGuess(solution)),
            multipliers.ToDictionary(entry => entry.Key, entry => solution.Scalar(entry.Value.Variable) / entry.Value.Unit),
            TypicalHeight * Math.Sqrt(solution.Scalar(heightSquared)));
    }

    /// <summary>Caps the attitude, and weighs V at a bad upset of each kind. Tilt comes first: a craft that stays upright has time for the rest.</summary>
    private AffineMatrix AttitudeCost(LoopInequalities tilt, LoopInequalities yaw)
    {
        BodyCaps caps = Body.Caps;
        tilt.Cap(LoopState.Angle, caps.Tilt, 1);
        tilt.Cap(LoopState.Rate, caps.Spin, 1);
        yaw.Cap(LoopState.Angle, caps.Heading, 1);
        yaw.Cap(LoopState.Rate, caps.YawRate, 1);
        return tilt.Level(LoopState.Angle, 0.5)
            + 0.01 * tilt.Level(LoopState.Rate, 4)
            + 0.005 * (yaw.Level(LoopState.Angle, 0.4) + yaw.Level(LoopState.Rate, 1))
            + 0.001 * multipliers[BoundedBody.Gust].Variable;
    }
}

/// <summary>A solution in the craft's own units, not yet checked.</summary>
internal sealed record BodySolution(
    BodyProblem Problem,
    double Cost,
    IReadOnlyDictionary<Loop, LoopProof> Loops,
    IReadOnlyDictionary<Loop, double> SectorGuesses,
    IReadOnlyDictionary<string, double> Multipliers,
    double HeightCap)
{
    public double Tilt => 1 / Math.Sqrt(Loops[Loop.Tilt].AtTick[LoopState.Angle, LoopState.Angle]);
}
