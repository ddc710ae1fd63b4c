using SatDD.Shared;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// What the motors do to each loop in continuous time, under a law, over everything in a proof's scope. With σ a rotor's speed as a
/// share of its speed in hover, its thrust changes as (σ − 1) + q (σ − 1)², and the bend q is 1 − 1/n.
/// </summary>
internal sealed class MotorEffects
{
    /// <summary>How far a motor's bend may be from the others', over what its trim implies.</summary>
    private const double Allowance = 1.25;

    private readonly HoverModel craft;
    private readonly ControlLaw law;
    private readonly ProofScope scope;
    private readonly Matrix toMotors, trims;

    public MotorEffects(HoverModel craft, ControlLaw law, ProofScope scope)
    {
        (this.craft, this.law, this.scope) = (craft, law, scope);
        (toMotors, trims) = (law.Mixer!.ToMotors, Diagonal(law.Trim));
        if (scope.RigidBody)
        {
            Bend = 1 - 1 / scope.ThrustExponent[1];
            Speeds = [law.Mixer.LeastCollective * (1 - scope.SupplyError), law.Mixer.MostCollective * (1 + scope.SupplyError)];
        }
    }

    /// <summary>The most that q can be.</summary>
    public double Bend { get; }

    private double LeastBend => Math.Min(Bend, 1 - 1 / scope.ThrustExponent[0]);

    /// <summary>The least and the most of the collective's share of σ.</summary>
    public double[] Speeds { get; } = [1];

    /// <summary>The logarithm of each trim over their mean: that is how the motors' bends differ.</summary>
    private Matrix Unevenness => Matrix.Build.Dense(StateLayout.Motors, 1, (motor, _) => Math.Log(law.Trim[motor]) - law.Trim.Average(Math.Log));

    /// <summary>The most that dq/d(ln speed) = q (1 − 2q) can be.</summary>
    private double BendPerTrim => scope.RigidBody ? Allowance * Peak(q => q * (1 - 2 * q), at: 0.25) : 0;

    /// <summary>The model of one axis in hover.</summary>
    public static LoopModel InHover(HoverModel craft, ControlLaw law, Axis axis)
    {
        Matrix commands = Diagonal(law.Trim) * law.Mixer!.ToMotors.ColumnRange(axis.Index, 1);
        Matrix reaction = Instant(craft, craft.Effectiveness, craft.Lead);
        return new((craft.Effectiveness * commands)[axis.Index, 0], (reaction * commands)[axis.Index, 0], craft.DampingOf(axis), craft.MotorLag);
    }

    /// <summary>The mean of a loop's axes in hover, with the middle of their dampings.</summary>
    public LoopModel InHover(Loop loop)
    {
        LoopModel[] axes = [.. loop.Axes().Select(axis => InHover(craft, law, axis))];
        return new(axes.Average(axis => axis.Gain), axes.Average(axis => axis.Lead), Damping(loop).Middle, craft.MotorLag);
    }

    /// <summary>At each end of the collective's range: a loop's gain, and the most that the thrusts' effect differs from gain·m, per unit of m.</summary>
    /// <param name="loop">The loop.</param>
    /// <param name="tilt">The most tilt, which weakens the height's gain.</param>
    public IEnumerable<(double Gain, double Error)> Extremes(Loop loop, double tilt) => Speeds.Select(speed =>
    {
        double gain = InHover(loop).Gain;
        if (loop != Loop.Height)
        {
            gain *= 1 + 2 * Bend * (speed - 1);
            return (gain, ThrustError(loop, loop, speed, gain));
        }

        double secant = (1 + Bend * (speed - 1)) * (speed < 1 ? Math.Cos(tilt) : 1);
        return (secant * gain, secant * Doubt(loop, Shares(loop)));
    });

    /// <summary>The most that the rotors' reaction on a loop differs from lead·(v − m), per unit of another's or its own v − m.</summary>
    public double ReactionError(Loop on, Loop from, double lead)
    {
        Matrix effect = Reaction(on.Axes()) * Shares(from);
        Matrix doubt = HeightsConfidence(on, error => Instant(craft, error.OnLagged, error.OnLead)) * Shares(from);
        return (effect - lead * Matrix.Build.DenseIdentity(effect.RowCount, effect.ColumnCount)).L2Norm()
            + doubt.L2Norm() + scope.EffectivenessMargin * effect.L2Norm();
    }

    /// <summary>Damping comes from the rotors' inflow, so it may be anything from that of hover to one in proportion to their speed.</summary>
    public (double Middle, double Error) Damping(Loop loop)
    {
        double[] ends =
        [
            .. from axis in loop.Axes()
               let doubt = scope.Errors.Count == 0 || loop != Loop.Height ? 0 : scope.Errors[axis.Index].OnRate.L2Norm()
               from hovering in new[] { craft.DampingOf(axis) - doubt, craft.DampingOf(axis) + doubt }
               from speed in Speeds
               select speed * hovering,
        ];
        return ((ends.Max() + ends.Min()) / 2, (ends.Max() - ends.Min()) / 2);
    }

    /// <summary>
    /// The acceleration with which the collective alone can turn the craft. It is zero in hover and with the motors stopped, so it is
    /// σ (σ − 1) Σ g_j (q_j − q) / (1 − q).
    /// </summary>
    public double TrimShift(Loop loop)
    {
        if (!scope.RigidBody)
        {
            return 0;
        }

        double parabola = Speeds.Append(Math.Clamp(0.5, Speeds[0], Speeds[1])).Max(speed => Math.Abs(speed * (speed - 1)));
        double perTrim = Peak(q => q * (1 - 2 * q) / (1 - q), at: 1 - Math.Sqrt(0.5));
        return parabola * perTrim * (Thrust(loop.Axes()) * Unevenness).L2Norm();
    }

    /// <summary>The rotors' net momentum over the yaw inertia, in rad/s, when each has this share of σ.</summary>
    public double Momentum(Matrix speeds) => craft.MotorLag * (
        (1 + scope.EffectivenessMargin) * (Reaction([Axis.Yaw]) * speeds).L2Norm()
        + (Confidence(Loop.Yaw, error => Instant(craft, error.OnLagged, error.OnLead)) * speeds).L2Norm());

    /// <summary>A row per motor and a column for each of the loop's axes.</summary>
    public Matrix Shares(Loop loop) => toMotors.ColumnRange(loop.Axes()[0].Index, loop.Axes().Length);

    /// <summary>What tilt and yaw add to each rotor's σ at the corners of their limits, which a lag of the commands cannot pass.</summary>
    public IEnumerable<(Matrix Tilt, Matrix Yaw)> Corners() =>
        from corner in Enumerable.Range(0, 8)
        let m = Matrix.Build.Dense(3, 1, (axis, _) => ((corner >> axis & 1) * 2 - 1) * (1 + scope.SupplyError) * law.Limit[StateLayout.Roll + axis])
        select (Shares(Loop.Tilt) * m.RowRange(0, 2), Shares(Loop.Yaw) * m.RowRange(2, 1));

    /// <summary>The most that the thrusts for tilt or yaw do to a loop beyond gain·m, per unit of their m.</summary>
    public double ThrustError(Loop on, Loop source, double speed, double gain)
    {
        // The norm is convex in each unknown, so the corners are the worst, and a smaller bend is the same as a point between them.
        Matrix share = Shares(source), thrust = Thrust(on.Axes()), nominal = gain * Matrix.Build.DenseIdentity(thrust.RowCount, share.ColumnCount);
        double strongest = (1 + scope.EffectivenessMargin) * thrust.L2Norm() + Confidence(on, error => error.OnLagged).L2Norm();
        double unlike = BendPerTrim * Unevenness.InfinityNorm() * strongest * share.L2Norm();
        return Corners().Max(corner =>
        {
            Matrix felt = Felt(source, speed, corner);
            return (thrust * felt - nominal).L2Norm() + Doubt(on, felt) + unlike * Swing(source, speed, corner).InfinityNorm();
        });
    }

    /// <summary>
    /// The confidence set's error on tilt or yaw is υᵀM z with ‖υ‖ ≤ 1. These are M's columns for one signal of z, at each corner of the
    /// limits and each end of the speeds that scale the damping.
    /// </summary>
    public IEnumerable<Matrix> DoubtColumns(Loop on, Loop source, Signal signal, double speed)
    {
        Matrix onThrust = Confidence(on, error => error.OnLagged);
        Matrix onGap = Confidence(on, error => Instant(craft, error.OnLagged, error.OnLead)) * Shares(source);
        Matrix onRate = scope.Errors.Count == 0
            ? Matrix.Build.Dense(1, on.Axes().Length)
            : on.Axes().Select(axis => scope.Errors[axis.Index].OnRate).Aggregate((above, below) => above.DiagonalStack(below));
        return
            from corner in Corners()
            from inflow in Speeds
            select signal switch { Signal.Motor => onThrust * Felt(source, speed, corner), Signal.Gap => onGap, _ => inflow * onRate };
    }

    /// <summary>The square of tilt + yaw is (tilt + 2·yaw)·tilt + yaw·yaw, so this is what the bend multiplies in each one's slope.</summary>
    private static Matrix Swing(Loop source, double speed, (Matrix Tilt, Matrix Yaw) corner) =>
        2 * (speed - 1) + (source == Loop.Tilt ? corner.Tilt + 2 * corner.Yaw : corner.Yaw);

    /// <summary>Each rotor's change of thrust per unit of a loop's m.</summary>
    private Matrix Felt(Loop source, double speed, (Matrix Tilt, Matrix Yaw) corner) =>
        Diagonal((1 + Bend * Swing(source, speed, corner)).Column(0)) * Shares(source);

    /// <summary>The part of the confidence set that is bounded term by term: the height's. <see cref="ConfidenceBound"/> has the rest.</summary>
    private Matrix HeightsConfidence(Loop on, Func<AxisConfidence, Matrix> part) => (on == Loop.Height ? 1 : 0) * Confidence(on, part);

    /// <summary>The most of a function of q that rises to one peak, over the bends in scope.</summary>
    private double Peak(Func<double, double> function, double at) => function(Math.Clamp(at, LeastBend, Bend));

    private Matrix Thrust(Axis[] axes) => craft.Effectiveness.RowRange(axes[0].Index, axes.Length) * trims;

    private Matrix Reaction(Axis[] axes) => Instant(craft, craft.Effectiveness, craft.Lead).RowRange(axes[0].Index, axes.Length) * trims;

    /// <summary>The inverse of <see cref="HoverModel.LeadOverTick"/>.</summary>
    public static Matrix Instant(HoverModel craft, Matrix onLagged, Matrix onLead) =>
        (onLead - (1 - HoverModel.Unfollowed(craft.MotorLag)) * onLagged) / HoverModel.Unfollowed(craft.MotorLag);

    /// <summary>The most that the data and the margin let these changes of thrust do to a loop, beyond the model's word.</summary>
    private double Doubt(Loop on, Matrix thrusts) =>
        (HeightsConfidence(on, error => error.OnLagged) * thrusts).L2Norm() + scope.EffectivenessMargin * (Thrust(on.Axes()) * thrusts).L2Norm();

    private Matrix Confidence(Loop on, Func<AxisConfidence, Matrix> part) => scope.Errors.Count == 0
        ? Matrix.Build.Dense(1, StateLayout.Motors)
        : on.Axes().Select(axis => part(scope.Errors[axis.Index])).Aggregate((above, below) => above.Stack(below)) * trims;
}
