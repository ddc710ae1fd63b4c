namespace SatDD.Design.Quadcopter;

/// <summary>
/// A craft under a law as three linear loops, with everything else that it does as disturbances of bounded size. The bounds hold while
/// the state is within the caps; docs/rigid-body.md derives each.
/// </summary>
internal sealed class BoundedBody
{
    public const string Gust = "gust";

    /// <summary>The least share of the sum of the roll and pitch inertias that the yaw inertia is. A flat plate has 1.</summary>
    public const double Flatness = 0.75;

    /// <summary>Every size grows by this share and by this amount, which is far more than the rounding in computing it.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The share of the yaw rate's cap up to which the turning of the tilt is the tilt's own affair. The rest is charged to yaw.</summary>
    private const double TurningShare = 0.28;

    private readonly MotorEffects motors;
    private readonly LoopModel[] models;
    private readonly (double Gain, double Error)[][] extremes;

    public BoundedBody(HoverModel craft, ControlLaw law, ProofScope scope, BodyCaps caps, bool countsHeightCost)
    {
        (Craft, Law, Scope, Caps, CountsHeightCost) = (craft, law, scope, caps, countsHeightCost);
        motors = new(craft, law, scope);
        Timing = TickTiming.Of(craft, scope);
        models = [.. LoopState.Loops.Select(loop => motors.InHover(loop))];
        extremes = [.. LoopState.Loops.Select(loop => motors.Extremes(loop, HeightsTilt).ToArray())];
        IEnumerable<Bound> all =
        [
            .. motors.Speeds.SelectMany((speed, end) => AttitudeErrors(speed, end).Select(bound => At(end, bound))),
            .. extremes[(int)Loop.Height].Select((_, end) => At(end, ThrustError(Loop.Height, end))),
            .. OwnErrors(Loop.Height),
            .. countsHeightCost ? HeightCosts() : [],
            new(Gust, Loop.Tilt, Entry.Rate, Loop.Tilt, Signal.Free, 1),
        ];
        Bounds = [.. all.Select(Widened)];
    }

    public HoverModel Craft { get; }

    public ControlLaw Law { get; }

    public ProofScope Scope { get; }

    public BodyCaps Caps { get; }

    public bool CountsHeightCost { get; }

    public TickTiming Timing { get; }

    public IReadOnlyList<Bound> Bounds { get; }

    /// <summary>The acceleration in rad/s² with which the throttle alone may tilt a craft whose motors differ. The proof counts it as a gust.</summary>
    public double TrimShift => motors.TrimShift(Loop.Tilt);

    private double HeightsTilt => CountsHeightCost ? Caps.Tilt : 0;

    public static BoundedBody Of(HoverModel craft, ControlLaw law, BodyProof proof) => new(craft, law, proof.Scope, proof.Caps, proof.CountsHeightCost);

    /// <summary>The loop in hover.</summary>
    public LoopModel Model(Loop loop) => models[(int)loop];

    /// <summary>The loop at each end of the collective's range, with the bounds between ticks that touch it there. It is always between the two.</summary>
    public IEnumerable<(LoopModel Model, Bound[] Bounds)> Extremes(Loop loop) => extremes[(int)loop].Select((extreme, end) => (
        Model(loop) with { Gain = extreme.Gain },
        Bounds.Where(bound => bound.Touches(loop) && !bound.AtTick && (bound.End ?? end) == end).ToArray()));

    /// <summary>The bounds at a tick that touch a loop.</summary>
    public Bound[] AtTick(Loop loop) => [.. Bounds.Where(bound => bound.Touches(loop) && bound.AtTick)];

    public AxisLaw Feedback(Loop loop) => AxisLaw.Of(Law, loop.Axes()[0]);

    public double Limit(Loop loop) => Law.Limit[loop.Axes()[0].Index];

    /// <summary>
    /// Tilt and yaw share the region, so as shares of their caps a² + b² ≤ 1. Then a·b ≤ share·b + this·a: a product's part beyond
    /// a = share is small, because b is.
    /// </summary>
    private static double Beyond(double share) => Math.Pow(1 - Math.Cbrt(share * share), 1.5);

    /// <summary>A bound with several sources has made its own allowance.</summary>
    private static Bound Widened(Bound bound) =>
        bound.Sources is [var only] ? bound with { Sources = [only with { Size = (1 + Rounding) * only.Size + Rounding }] } : bound;

    private static string Named(Loop loop) => loop.ToString().ToLowerInvariant();

    private static Bound At(int end, Bound bound) => bound with { Name = $"{bound.Name} at {(end == 0 ? "least" : "most")} throttle", End = end };

    /// <summary>Tilt and yaw share one collective, so each end of its range can have multipliers of its own.</summary>
    private IEnumerable<Bound> AttitudeErrors(double speed, int end) =>
    [
        ThrustError(Loop.Tilt, end),
        ThrustError(Loop.Yaw, end),
        .. OwnErrors(Loop.Tilt),
        .. OwnErrors(Loop.Yaw),
        ConfidenceBound.Of(motors, Loop.Tilt, speed),
        ConfidenceBound.Of(motors, Loop.Yaw, speed),
        .. Leaks(Loop.Tilt, Loop.Yaw, [speed]),
        .. Leaks(Loop.Yaw, Loop.Tilt, [speed]),
        .. Scope.RigidBody ? Kinematics().Concat(Gyroscopics()) : [],
    ];

    private Bound ThrustError(Loop loop, int end) => new($"{Named(loop)} thrust", loop, Entry.Rate, loop, Signal.Motor, extremes[(int)loop][end].Error);

    private IEnumerable<Bound> OwnErrors(Loop loop)
    {
        LoopModel model = Model(loop);
        double tilted = loop == Loop.Height ? 1 - Math.Cos(HeightsTilt) : 0;
        double reaction = motors.ReactionError(loop, loop, model.Lead) + tilted * Math.Abs(model.Lead);
        double damping = motors.Damping(loop).Error + 2 * tilted * Math.Abs(model.Damping);
        yield return new($"{Named(loop)} reaction", loop, Entry.Rate, loop, Signal.Gap, reaction);
        yield return new($"{Named(loop)} damping", loop, Entry.Rate, loop, Signal.Rate, damping);
        yield return new($"{Named(loop)} supply", loop, Entry.Supply, loop, Signal.Command, Scope.SupplyError);
    }

    private IEnumerable<Bound> Leaks(Loop on, Loop from, double[] speeds) =>
    [
        new($"{Named(on)} from {Named(from)} thrust", on, Entry.Rate, from, Signal.Motor, speeds.Max(speed => motors.ThrustError(on, from, speed, gain: 0))),
        new($"{Named(on)} from {Named(from)} reaction", on, Entry.Rate, from, Signal.Gap, motors.ReactionError(on, from, lead: 0)),
    ];

    /// <summary>φ′ = ω − (1 − θ cot θ)(ω·m) m − r ẑ × φ and ψ′ = r + tan(θ/2) ω·m, with m the unit vector across φ.</summary>
    private IEnumerable<Bound> Kinematics() =>
    [
        new("tilt curvature", Loop.Tilt, Entry.Angle, Loop.Tilt, Signal.Rate, 1 - Caps.Tilt / Math.Tan(Caps.Tilt)) { Opposes = true, AcrossTilt = true },
        new("tilt turning", Loop.Tilt, Entry.Angle, Loop.Tilt, Signal.Angle, TurningShare * Caps.YawRate) { AcrossTilt = true },
        new("tilt from fast turning", Loop.Tilt, Entry.Angle, Loop.Yaw, Signal.Rate, Beyond(TurningShare) * Caps.Tilt) { AcrossTilt = true },
        new("heading from tilt", Loop.Yaw, Entry.Angle, Loop.Tilt, Signal.Rate, Math.Tan(Caps.Tilt / 2)),
    ];

    /// <summary>p′ = −q ((Iz − Iy) r + h)/Ix, q′ = p ((Iz − Ix) r + h)/Iy and r′ = p q (Ix − Iy)/Iz, with h the rotors' net momentum.</summary>
    private IEnumerable<Bound> Gyroscopics()
    {
        double ratio = Scope.InertiaRatio, turning = Caps.YawRate;
        double momentum = motors.Corners().Max(corner => motors.Speeds.Max(speed => motors.Momentum(corner.Tilt + corner.Yaw + speed)));
        yield return new("precession", Loop.Tilt, Entry.Rate, Loop.Tilt, Signal.Rate, turning + (1 + ratio) * momentum)
        {
            AlongRate = (1 + Rounding) * (ratio - 1 / ratio) * ((1 - Flatness) * turning + momentum) / 2,
        };
        yield return new("yaw from spin", Loop.Yaw, Entry.Rate, Loop.Tilt, Signal.Rate, (ratio - 1) / (ratio + 1) / Flatness * Caps.Spin / 2);
    }

    /// <summary>The lift that a tilt loses, what the attitude's commands add to the thrust, and the mixer's shift of the collective.</summary>
    private IEnumerable<Bound> HeightCosts()
    {
        // The collective keeps its own room until the attitude's commands take more than the spare. Beyond that the shift is convex in them.
        double room = Limit(Loop.Height), reach = motors.Corners().Max(corner => (corner.Tilt + corner.Yaw).InfinityNorm());
        double spare = Math.Min(1 - room - Law.Mixer!.Idle, MixerDesign.HeightsTop(Law) - 1 - room);
        double shifted = Math.Clamp(1 - spare / reach, 0, 1);
        Loop[] attitude = [Loop.Tilt, Loop.Yaw];
        return
        [
            new("height from tilt", Loop.Height, Entry.Rate, Loop.Tilt, Signal.Angle, HoverModel.Gravity * Caps.Tilt / 2),
            .. attitude.SelectMany(loop => Leaks(Loop.Height, loop, motors.Speeds)),
            .. attitude.Select(loop => new Bound(
                $"collective shift for {Named(loop)}", Loop.Height, Entry.Output, loop, Signal.Command, shifted * motors.Shares(loop).RowNorms(2).Maximum())),
        ];
    }
}
