using SatDD.Sdp;
using static SatDD.Design.Algebra;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>One loop's variables and LMIs in a <see cref="BodyProblem"/>. Every signal is a row over the loop's scaled unknowns.</summary>
internal sealed class LoopInequalities
{
    /// <summary>Seconds. A slow loop on slower motors than this changes so little in a tick that a straight P does as well as a curved one.</summary>
    private const double QuickLag = 0.015;

    private readonly BodyProblem problem;
    private readonly BoundedBody body;
    private readonly Loop loop;
    private readonly int states, degree;
    private readonly double[] sizes;
    private readonly AffineMatrix[] curve;
    private readonly AffineMatrix sector, sectorMultiplier;

    /// <summary>The square of the sector's multiplier is linearised at <paramref name="sectorGuess"/>. A poor guess is safe, and costs region.</summary>
    public LoopInequalities(BodyProblem problem, Loop loop, double sectorGuess)
    {
        (this.problem, this.loop, body, states) = (problem, loop, problem.Body, problem.Body.Timing.States);
        sizes = [.. Enumerable.Range(0, states).Select(state => problem.Size(loop, state))];
        degree = loop == Loop.Tilt || body.Craft.MotorLag < QuickLag ? 2 : 1;
        double[] times = [.. problem.Knots, body.Timing.Period + body.Timing.Lateness];
        curve = [.. Enumerable.Range(0, degree * (times.Length - 1) + 1).Select(_ => Model.Symmetric(states))];
        (sector, sectorMultiplier) = (Model.Full(1, states), Model.Scalar());
        for (int piece = 0; piece + 1 < times.Length; piece++)
        {
            foreach (var (age, end) in body.Timing.Felt(times[piece], times[piece + 1]).SelectMany(_ => body.Extremes(loop), (age, end) => (age, end)))
            {
                RequireFlow(curve[(degree * piece)..(degree * (piece + 1) + 1)], times[piece + 1] - times[piece], age, end.Model, end.Bounds);
            }
        }

        // The multiplier's square is at least its tangent.
        AffineMatrix tangent = 2 / sectorGuess * sectorMultiplier - Identity(1);
        foreach (var (before, after) in curve[^(degree + 1)..].Zip(curve))
        {
            RequireJump(before, after);
            Model.Require(Blocks([before, sector.T / sectorGuess], [sector / sectorGuess, tangent]) >= 0, BodyProblem.Margin);
        }
    }

    private SdpModel Model => problem.Model;

    private double Limit => body.Limit(loop);

    /// <summary>V of a state that is this far out and otherwise at rest.</summary>
    public AffineMatrix Level(int state, double value) => Math.Pow(value / sizes[state], 2) * curve[^(degree + 1)][state, state];

    /// <summary>Holds a state's square within <paramref name="squared"/>·<paramref name="unit"/>² at all times.</summary>
    public void Cap(int state, double unit, AffineMatrix squared)
    {
        AffineMatrix row = (Eye(states).RowRange(state, 1) * (sizes[state] / unit)).Constant();
        foreach (AffineMatrix p in curve)
        {
            Model.Require(Blocks([p, row.T], [row, squared]) >= 0, BodyProblem.Margin);
        }
    }

    public double SectorGuess(ModelSolution solution) => solution.Scalar(sectorMultiplier);

    public LoopProof Read(ModelSolution solution)
    {
        Matrix unscale = Diagonal(sizes.Select(size => 1 / size));
        return new(
            degree,
            [.. curve.Select(p => unscale.Around(solution.Read(p)))],
            [.. (solution.Read(sector) * unscale / Limit).Row(0)],
            solution.Scalar(sectorMultiplier) / (Limit * Limit));
    }

    /// <summary>V′ + 2λV + the bounds' terms is a Bézier curve along a piece, so it is negative if its control points are.</summary>
    private void RequireFlow(AffineMatrix[] points, double length, int age, LoopModel model, Bound[] touching)
    {
        var unknowns = new Unknowns(this, touching, extra: 0);
        Matrix command = unknowns.State(LoopState.Command + age), motor = unknowns.State(LoopState.Motor), rate = unknowns.State(LoopState.Rate);
        Matrix gap = command + unknowns.Sum(Entry.Supply) - motor;
        Matrix change = unknowns.Scaled(
            rate + unknowns.Sum(Entry.Angle),
            model.Gain * motor + model.Lead * gap - model.Damping * rate + unknowns.Sum(Entry.Rate),
            gap / model.MotorLag);

        AffineMatrix x = unknowns.States.Constant(), bounds = BoundTerms(unknowns, command, gap);
        for (int i = 0; i <= degree; i++)
        {
            AffineMatrix p = points[i], rise = i * (p - points[Math.Max(i - 1, 0)]) + (degree - i) * (points[Math.Min(i + 1, degree)] - p);
            AffineMatrix slope = rise / length;
            Model.Require(He(x.T * (p * change.Constant())) + x.T * (slope + 2 * problem.Decay * p) * x + bounds <= 0, BodyProblem.Margin);
        }
    }

    /// <summary>The tick does not raise V, given dz·(v − Hx) ≥ 0.</summary>
    private void RequireJump(AffineMatrix before, AffineMatrix after)
    {
        var unknowns = new Unknowns(this, body.AtTick(loop), extra: 1);
        AxisLaw law = body.Feedback(loop);
        Matrix Now(int state) => unknowns.State(state);
        Matrix wanted = law.Angle * Now(LoopState.Angle) + law.Rate * Now(LoopState.Rate)
            + law.Lag * Now(LoopState.Lag) + law.Integral * Now(LoopState.Integral);
        Matrix excess = Limit * unknowns.Last, clipped = wanted - excess, command = clipped + unknowns.Sum(Entry.Output);
        AffineMatrix next = unknowns.Scaled(
        [
            Now(LoopState.Angle),
            Now(LoopState.Rate),
            Now(LoopState.Motor),
            body.Law.LagPole * Now(LoopState.Lag) + (1 - body.Law.LagPole) * command,
            Now(LoopState.Integral) + Shared.StateLayout.PeriodSeconds * Now(LoopState.Angle) + law.Windup * (wanted - command),
            command,
            .. Enumerable.Range(LoopState.Command, states - LoopState.Command - 1).Select(Now),
        ]).Constant();

        AffineMatrix x = unknowns.States.Constant();
        AffineMatrix inSector = He(unknowns.Last.Constant().T * (sectorMultiplier * (clipped / Limit).Constant() - sector * x));
        Model.Require(next.T * after * next - x.T * before * x + inSector + BoundTerms(unknowns, command, command) <= 0, BodyProblem.Margin);
    }

    /// <summary>This loop's share of each bound, written as a form that is never negative, times its multiplier.</summary>
    private AffineMatrix BoundTerms(Unknowns unknowns, Matrix command, Matrix gap)
    {
        Matrix Row(Signal signal) => signal switch
        {
            Signal.Angle => unknowns.State(LoopState.Angle),
            Signal.Rate => unknowns.State(LoopState.Rate),
            Signal.Motor => unknowns.State(LoopState.Motor),
            Signal.Command => command,
            Signal.Gap => gap,
            _ => 0 * command,
        };

        AffineMatrix sum = Zeros(command.ColumnCount, command.ColumnCount);
        void Add(string name, double unit, Matrix form, bool anySign = false) =>
            sum += problem.Multiplier(name, unit, anySign) * (form.Symmetrised() / unit).Constant();

        foreach (Bound bound in unknowns.Bounds)
        {
            double size = problem.Size(bound);
            Matrix w = unknowns.Of(bound), source = (bound.From == loop ? bound.Size : 0) * Row(bound.Signal);
            Add(bound.Name, size * size, bound.Opposes ? -w.Transpose() * (w + source) : source.Transpose() * source - w.Transpose() * w);
            if (bound.AcrossTilt)
            {
                Add(bound.AcrossName, size * sizes[LoopState.Angle], w.Transpose() * Row(Signal.Angle), anySign: true);
            }

            if (bound.AlongRate is { } along)
            {
                Matrix rate = Row(Signal.Rate);
                Add(bound.FeedingName, size * sizes[LoopState.Rate], (along * rate - w).Transpose() * rate);
                Add(bound.DrainingName, size * sizes[LoopState.Rate], (along * rate + w).Transpose() * rate);
            }
        }

        return sum;
    }

    /// <summary>The loop's states, then its disturbances, then at a tick the deadzone: each in units of its typical size.</summary>
    private sealed class Unknowns
    {
        private readonly LoopInequalities owner;
        private readonly Bound[] disturbances;
        private readonly Matrix rows;

        public Unknowns(LoopInequalities owner, Bound[] bounds, int extra)
        {
            (this.owner, Bounds) = (owner, bounds);
            disturbances = [.. bounds.Where(bound => bound.On == owner.loop)];
            rows = Eye(owner.states + disturbances.Length + extra);
        }

        public Bound[] Bounds { get; }

        public Matrix States => rows.RowRange(0, owner.states);

        public Matrix Last => rows.RowRange(rows.RowCount - 1, 1);

        private Matrix None => Matrix.Build.Dense(1, rows.ColumnCount);

        public Matrix State(int state) => owner.sizes[state] * rows.RowRange(state, 1);

        public Matrix Of(Bound bound) =>
            Array.IndexOf(disturbances, bound) is >= 0 and var index ? owner.problem.Size(bound) * rows.RowRange(owner.states + index, 1) : None;

        public Matrix Sum(Entry entry) => disturbances.Where(bound => bound.Entry == entry).Aggregate(None, (sum, bound) => sum + Of(bound));

        /// <summary>A row for each state, in its scaled units. Those that are not given are zero.</summary>
        public Matrix Scaled(params Matrix[] values) =>
            Matrix.Build.Dense(owner.states, rows.ColumnCount, (state, column) => state < values.Length ? values[state][0, column] / owner.sizes[state] : 0);
    }
}
