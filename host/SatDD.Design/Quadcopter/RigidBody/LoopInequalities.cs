using SatDD.Sdp;
using static SatDD.Design.Algebra;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>One loop's variables and LMIs in a <see cref="BodyProblem"/>. Every signal is a row over the loop's scaled unknowns.</summary>
internal abstract class LoopInequalities(BodyProblem problem, Loop loop, int states)
{
    protected BodyProblem Problem => problem;

    protected Loop Loop => loop;

    protected BoundedBody Body => problem.Body;

    protected SdpModel Model => problem.Model;

    protected double Limit => Body.Limit(loop);

    protected double[] Sizes { get; } = [.. Enumerable.Range(0, states).Select(state => problem.Size(loop, state))];

    /// <summary>P at each control point.</summary>
    protected abstract AffineMatrix[] Curve { get; }

    /// <summary>The P of the region.</summary>
    protected abstract AffineMatrix AtTick { get; }

    /// <summary>V of a state that is this far out and otherwise at rest.</summary>
    public AffineMatrix Level(int state, double value) => Math.Pow(value / Sizes[state], 2) * AtTick[state, state];

    /// <summary>Holds a state's square within <paramref name="squared"/>·<paramref name="unit"/>² at all times.</summary>
    public void Cap(int state, double unit, AffineMatrix squared)
    {
        AffineMatrix row = (Eye(states).RowRange(state, 1) * (Sizes[state] / unit)).Constant();
        foreach (AffineMatrix p in Curve)
        {
            Model.Require(Blocks([p, row.T], [row, squared]) >= 0, BodyProblem.Margin);
        }
    }

    /// <summary>What the motors feel, less what they have followed.</summary>
    protected static Matrix Gap(Unknowns unknowns, Matrix command) => command + unknowns.Sum(Entry.Supply) - unknowns.State(LoopState.Motor);

    /// <summary>The changes of the angle, the rate and the motors.</summary>
    protected static Matrix[] Motion(Unknowns unknowns, LoopModel model, Matrix gap) =>
    [
        unknowns.State(LoopState.Rate) + unknowns.Sum(Entry.Angle),
        model.Gain * unknowns.State(LoopState.Motor) + model.Lead * gap - model.Damping * unknowns.State(LoopState.Rate) + unknowns.Sum(Entry.Rate),
        gap / model.MotorLag,
    ];

    /// <summary>u = K x.</summary>
    protected Matrix Wanted(Unknowns unknowns) => Matrix.Build.DenseOfRowArrays(Body.Feedback(loop).Row(states)) * Diagonal(Sizes) * unknowns.States;

    /// <summary>This loop's share of each bound, written as a form that is never negative, times its multiplier.</summary>
    protected AffineMatrix BoundTerms(Unknowns unknowns, Matrix command, Matrix gap)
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
            sum += Problem.Multiplier(name, unit, anySign) * (form.Symmetrised() / unit).Constant();

        foreach (Bound bound in unknowns.Bounds)
        {
            double size = Problem.Size(bound);
            Matrix w = unknowns.Of(bound);
            Add(bound.Name, size * size, bound.SourcesIn(Loop)
                .Select(source => source.Terms.Aggregate(0 * w, (row, term) => row + term.Size * Row(term.Signal)))
                .Aggregate(-w.Transpose() * w, (form, most) => form + (bound.Opposes ? -w : most).Transpose() * most));
            if (bound.AcrossTilt && bound.On == Loop)
            {
                Add(bound.AcrossName, size * Sizes[LoopState.Angle], w.Transpose() * Row(Signal.Angle), anySign: true);
            }

            if (bound.AlongRate is { } along)
            {
                Matrix rate = Row(Signal.Rate);
                Add(bound.FeedingName, size * Sizes[LoopState.Rate], (along * rate - w).Transpose() * rate);
                Add(bound.DrainingName, size * Sizes[LoopState.Rate], (along * rate + w).Transpose() * rate);
            }
        }

        return sum;
    }

    /// <summary>The loop's states, then its disturbances, then at a tick the deadzone: each in units of its typical size.</summary>
    protected sealed class Unknowns
    {
        private readonly LoopInequalities owner;
        private readonly Bound[] disturbances;
        private readonly Matrix rows;

        public Unknowns(LoopInequalities owner, Bound[] bounds, int extra)
        {
            (this.owner, Bounds) = (owner, bounds);
            disturbances = [.. bounds.Where(bound => bound.On == owner.Loop)];
            rows = Eye(owner.Sizes.Length + disturbances.Length + extra);
        }

        public Bound[] Bounds { get; }

        public Matrix States => rows.RowRange(0, owner.Sizes.Length);

        public Matrix Last => rows.RowRange(rows.RowCount - 1, 1);

        private Matrix None => Matrix.Build.Dense(1, rows.ColumnCount);

        public Matrix State(int state) => owner.Sizes[state] * rows.RowRange(state, 1);

        public Matrix Of(Bound bound) =>
            Array.IndexOf(disturbances, bound) is >= 0 and var index ? owner.Problem.Size(bound) * rows.RowRange(owner.Sizes.Length + index, 1) : None;

        public Matrix Sum(Entry entry) => disturbances.Where(bound => bound.Entry == entry).Aggregate(None, (sum, bound) => sum + Of(bound));

        /// <summary>A row for each state, in its scaled units. Those that are not given are zero.</summary>
        public Matrix Scaled(params Matrix[] values) =>
            Matrix.Build.Dense(owner.Sizes.Length, rows.ColumnCount, (state, column) => state < values.Length ? values[state][0, column] / owner.Sizes[state] : 0);
    }
}
