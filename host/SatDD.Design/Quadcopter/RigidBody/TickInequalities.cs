using SatDD.Sdp;
using static SatDD.Design.Algebra;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>A loop as the board runs it: a flow between ticks and a jump at each. Its solution is a proof.</summary>
internal sealed class TickInequalities : LoopInequalities
{
    /// <summary>Seconds. A slow loop on slower motors than this changes so little in a tick that a straight P does as well as a curved one.</summary>
    private const double QuickLag = 0.015;

    private readonly int states, degree;
    private readonly AffineMatrix sector, sectorMultiplier;

    /// <summary>The square of the sector's multiplier is linearised at <paramref name="sectorGuess"/>. A poor guess is safe, and costs region.</summary>
    public TickInequalities(BodyProblem problem, Loop loop, double sectorGuess)
        : base(problem, loop, problem.Body.Timing.States)
    {
        states = Body.Timing.States;
        degree = loop == Loop.Tilt || Body.Craft.MotorLag < QuickLag ? 2 : 1;
        double[] times = [.. problem.Knots, Body.Timing.Period + Body.Timing.Lateness];
        Curve = [.. Enumerable.Range(0, degree * (times.Length - 1) + 1).Select(point => Measure(times[Math.Min(point / degree, times.Length - 2)]))];
        (sector, sectorMultiplier) = (Model.Full(1, states), Model.Scalar());
        for (int piece = 0; piece + 1 < times.Length; piece++)
        {
            foreach (var (age, end) in Body.Timing.Felt(times[piece], times[piece + 1]).SelectMany(_ => Body.Extremes(loop), (age, end) => (age, end)))
            {
                RequireFlow(Curve[(degree * piece)..(degree * (piece + 1) + 1)], times[piece + 1] - times[piece], age, end.Model, end.Bounds);
            }
        }

        // The multiplier's square is at least its tangent.
        AffineMatrix tangent = 2 / sectorGuess * sectorMultiplier - Identity(1);
        foreach (var (before, after) in Curve[^(degree + 1)..].Zip(Curve))
        {
            RequireJump(before, after);
            Model.Require(Blocks([before, sector.T / sectorGuess], [sector / sectorGuess, tangent]) >= 0, BodyProblem.Margin);
        }
    }

    protected override AffineMatrix[] Curve { get; }

    protected override AffineMatrix AtTick => Curve[^(degree + 1)];

    public double SectorGuess(ModelSolution solution) => solution.Scalar(sectorMultiplier);

    public LoopProof Read(ModelSolution solution)
    {
        Matrix unscale = Diagonal(Sizes.Select(size => 1 / size));
        return new(
            degree,
            [.. Curve.Select(p => unscale.Around(solution.Read(p)))],
            [.. (solution.Read(sector) * unscale / Limit).Row(0)],
            solution.Scalar(sectorMultiplier) / (Limit * Limit));
    }

    /// <summary>P from this time on. Once the oldest command can no longer be felt, it needs no part in P but its square.</summary>
    private AffineMatrix Measure(double from) => Body.Timing.Felt(from, Body.Timing.Period + Body.Timing.Lateness).Contains(Body.Timing.Commands - 1)
        ? Model.Symmetric(states)
        : Blocks([Model.Symmetric(states - 1), 0], [0, Model.Scalar()]);

    /// <summary>V′ + 2λV + the bounds' terms is a Bézier curve along a piece, so it is negative if its control points are.</summary>
    private void RequireFlow(AffineMatrix[] points, double length, int age, LoopModel model, Bound[] touching)
    {
        var unknowns = new Unknowns(this, touching, extra: 0);
        Matrix command = unknowns.State(LoopState.Command + age), gap = Gap(unknowns, command), change = unknowns.Scaled(Motion(unknowns, model, gap));
        AffineMatrix x = unknowns.States.Constant(), bounds = BoundTerms(unknowns, command, gap);
        for (int i = 0; i <= degree; i++)
        {
            AffineMatrix p = points[i], rise = i * (p - points[Math.Max(i - 1, 0)]) + (degree - i) * (points[Math.Min(i + 1, degree)] - p);
            AffineMatrix slope = rise / length;
            Model.Require(He(x.T * (p * change.Constant())) + x.T * (slope + 2 * Problem.Decay * p) * x + bounds <= 0, BodyProblem.Margin);
        }
    }

    /// <summary>The tick does not raise V, given dz·(v − Hx) ≥ 0.</summary>
    private void RequireJump(AffineMatrix before, AffineMatrix after)
    {
        var unknowns = new Unknowns(this, Body.AtTick(Loop), extra: 1);
        AxisLaw law = Body.Feedback(Loop);
        Matrix Now(int state) => unknowns.State(state);
        Matrix wanted = Wanted(unknowns), excess = Limit * unknowns.Last, clipped = wanted - excess, command = clipped + unknowns.Sum(Entry.Output);
        AffineMatrix next = unknowns.Scaled(
        [
            Now(LoopState.Angle),
            Now(LoopState.Rate),
            Now(LoopState.Motor),
            Body.Law.LagPole * Now(LoopState.Lag) + (1 - Body.Law.LagPole) * command,
            Now(LoopState.Integral) + Shared.StateLayout.PeriodSeconds * Now(LoopState.Angle) + law.Windup * (wanted - command),
            command,
            .. Enumerable.Range(LoopState.Command, states - LoopState.Command - 1).Select(Now),
        ]).Constant();

        AffineMatrix x = unknowns.States.Constant();
        AffineMatrix inSector = He(unknowns.Last.Constant().T * (sectorMultiplier * (clipped / Limit).Constant() - sector * x));
        Model.Require(next.T * after * next - x.T * before * x + inSector + BoundTerms(unknowns, command, command) <= 0, BodyProblem.Margin);
    }
}
