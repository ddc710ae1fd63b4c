using SatDD.Design.Synthesis;
using SatDD.Sdp;
using SatDD.Shared;
using static SatDD.Design.Algebra;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// Finds one loop's gains: the paper's basin of attraction on the three states that move quickly, against the rigid body's own
/// bounds, and then the integrator as a slow mode. An integrator must swing its error past zero to empty itself, so only a slow one
/// keeps the overshoot small.
/// </summary>
internal static class AxisSynthesis
{
    private const int Angle = 0, Rate = 1, Lag = 2, States = 3;

    /// <summary>An axis is asked for no more than this share of √(acceleration at the limit / upset), its natural pace.</summary>
    private const double ShareOfPace = 0.8;

    /// <summary>In 1/s, however little authority an axis has.</summary>
    private const double LeastRate = 0.7;

    private static readonly double[] DoubtShares = [0.8, 0.4, 0.1];

    /// <summary>The gains, rounded for the board, or null if none is that quick on every craft within the bounds.</summary>
    /// <remarks>This plant adds up errors that the proof bounds more sharply, so where they allow no gain it designs for a share of them.</remarks>
    public static AxisLaw? Find(BoundedBody body, Loop loop, double speed, CancellationToken cancellation) =>
        DoubtShares.Select(share => Designed(body, loop, speed, share, cancellation)).FirstOrDefault(gains => gains is not null);

    private static AxisLaw? Designed(BoundedBody body, Loop loop, double speed, double doubtShare, CancellationToken cancellation)
    {
        Aim aim = AimOf(loop);
        double limit = body.Limit(loop), period = body.Timing.Period, gain = body.Model(loop).Gain;
        double rate = RateOf(aim, gain, limit, speed);
        Plant plant = PlantOf(body, loop, aim.Stiffening * rate, doubtShare);
        double[] sizes = [aim.Upset, aim.Upset * rate, Math.Min(limit, aim.Upset * rate * rate / gain)];
        var wanted = new Specification(plant)
        {
            Eta = Math.Exp(-0.05 * rate * period),
            Shape = Diagonal(sizes.Select((size, state) => state == Angle ? size * size : 0.1 * size * size)),
            Caps = [Math.Pow(1.4 * aim.Upset, 2), double.PositiveInfinity, double.PositiveInfinity],
            Constrain = problem =>
            {
                problem.RequireWithinLimits(problem.Y, Math.Min(2.5, 6 * sizes[Lag] / limit * Math.Max(1, rate * body.Craft.MotorLag * 2)));
                PlacePoles(problem, rate * period);
            },
        };

        var posed = new LmiProblem(wanted, Scaling.ByUnits(sizes, [sizes[Lag]]), Certifier.Margins[0]);
        ModelSolution solution = posed.Model.Solve(new SdpSettings { Tolerance = 1e-6 }, cancellation);
        if (solution.Status is not (SdpStatus.Optimal or SdpStatus.NearlyOptimal) || solution.Read(posed.Q).Root() is null)
        {
            return null;
        }

        Matrix k = posed.Scaling.Inputs * solution.Read(posed.Y) * solution.Read(posed.Q).Inverse() * posed.Scaling.ToStates;
        return new((float)k[0, Angle], (float)k[0, Rate], (float)k[0, Lag], (float)IntegralGain(plant, k, aim.IntegratorShare * rate * period), (float)Windup(k[0, Angle]));
    }

    /// <summary>About the ratio of the tilt's gains on angle and rate that <see cref="Find"/> will give.</summary>
    public static double Pace(double gain, double limit, double speed) => 0.75 * RateOf(AimOf(Loop.Tilt), gain, limit, speed);

    /// <summary>In saturation, integrate the error that would have asked for just the command that was applied.</summary>
    public static double Windup(double onAngle) => -HoverModel.Period / onAngle;

    private static double RateOf(Aim aim, double gain, double limit, double speed) =>
        Math.Max(LeastRate, speed * Math.Min(aim.Rate, ShareOfPace * Math.Sqrt(gain * limit / aim.Upset)));

    private static Aim AimOf(Loop loop) => loop switch
    {
        Loop.Tilt => new(Rate: 8.6, Upset: 0.6, IntegratorShare: 0.024, Stiffening: 0.05),
        Loop.Yaw => new(Rate: 0.85, Upset: 0.5, IntegratorShare: 0.18, Stiffening: 4),
        _ => new(Rate: 1.8, Upset: 0.7, IntegratorShare: 0.27, Stiffening: 0),
    };

    /// <summary>The loop from tick to tick with its delay to first order, which is near enough to choose K by: the proof does not rest on it.</summary>
    private static Plant PlantOf(BoundedBody body, Loop loop, double undamping, double doubtShare)
    {
        double Own(Bound[] bounds, Signal signal) =>
            bounds.Where(bound => bound.On == loop).SelectMany(bound => bound.SourcesIn(loop)).Where(source => source.Signal == signal).Sum(source => source.Size);
        double[] gains = [.. body.Extremes(loop).SelectMany(end => new[] { -1, 1 }.Select(sign => end.Model.Gain + sign * Own(end.Bounds, Signal.Motor)))];
        LoopModel model = body.Model(loop) with { Gain = (gains.Min() + gains.Max()) / 2 };
        double period = body.Timing.Period, pole = body.Law.LagPole, perGap = (1 - pole) / period;
        double unfollowed = model.MotorLag * perGap;
        double lead = unfollowed * model.Lead + (1 - unfollowed - body.Craft.Delay * perGap) * model.Gain;

        // Rows over [v; angle; rate; lag].
        Matrix Row(double input, double angle, double rate, double lag) => Matrix.Build.DenseOfRowArrays([input, angle, rate, lag]);
        Matrix gap = Row(1, 0, 0, -1), lag = Row(0, 0, 0, 1), push = Matrix.Build.DenseOfColumnArrays([period * period / 2, period, 0]);
        Matrix next = Row(0, 1, period, 0).Stack(Row(0, 0, 1, 0)).Stack(lag + (1 - pole) * gap)
            + push * (model.Gain * lag + lead * gap - Row(0, 0, model.Damping, 0));

        double reaction = body.Extremes(loop).Max(end => Own(end.Bounds, Signal.Gap));
        double timing = (body.Timing.MostDelay - body.Craft.Delay + body.Timing.Lateness) * perGap * model.Gain;
        return new Plant
        {
            B = next.ColumnRange(0, 1),
            A = next.ColumnRange(1, States),
            Limit = [body.Limit(loop)],
            Uncertainty =
            [
                new("thrust", push, doubtShare * (gains.Max() - model.Gain) * (lag + (1 - unfollowed) * gap)),
                new("timing", push, doubtShare * (timing + unfollowed * reaction) * gap),
                new("spin", push, Row(0, 0, undamping, 0)),
            ],
        };
    }

    /// <summary>The unsaturated loop's poles, as z − 1, lie in a cone of damping and left of a rate per tick.</summary>
    private static void PlacePoles(LmiProblem problem, double rate)
    {
        AffineMatrix change = problem.X - problem.Q, skew = change - change.T;
        problem.Model.Require(He(change + rate * problem.Q) <= 0);

        double cosine = 0.9, sine = Math.Sqrt(1 - cosine * cosine);
        problem.Model.Require(Blocks([sine * He(change), cosine * skew], [cosine * skew.T, sine * He(change)]) <= 0);
    }

    /// <summary>The gain that makes z a pole. In that mode the error is C (zI − A − BK)⁻¹ B K_i i, and the integrator needs (z − 1) i / T.</summary>
    private static double IntegralGain(Plant plant, Matrix k, double rate)
    {
        double pole = Math.Exp(-rate);
        return (pole - 1) / StateLayout.PeriodSeconds / (pole * Eye(States) - plant.A - plant.B * k).Solve(plant.B)[Angle, 0];
    }

    /// <param name="Rate">The decay rate in 1/s at middling sharpness.</param>
    /// <param name="Upset">A bad error of angle or height.</param>
    /// <param name="IntegratorShare">The integrator's decay rate as a share of that. An axis overshoots by a little more than this.</param>
    /// <param name="Stiffening">The disturbance per unit of rate that it must stand, as a share of its decay rate. The body couples its axes by their rates.</param>
    private sealed record Aim(double Rate, double Upset, double IntegratorShare, double Stiffening);
}
