using SatDD.Design.Checking;
using SatDD.Shared;
using static SatDD.Design.Checking.ExactMatrix;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// Decides whether a <see cref="BodyProof"/> is a proof, in exact arithmetic. It takes the bounds afresh from the model and the law,
/// and writes the inequalities out a second time, unscaled and free of divisions.
/// </summary>
internal sealed class BodyChecker(BoundedBody body, BodyProof proof)
{
    /// <summary>Seconds by which the windows of time are widened, for the rounding in their ends.</summary>
    private const double TimeRounding = 1e-12;

    private readonly int states = proof.Tilt.AtTick.RowCount;

    /// <summary>The pieces of time. The last repeats the first's length, after the period.</summary>
    private IEnumerable<(double From, double To, Exact Length)> Pieces => proof.Knots
        .Zip(proof.Knots.Skip(1), (from, to) => (from, to, (Exact)to - from))
        .Append((proof.Knots[^1], proof.Knots[^1] + proof.Knots[1], proof.Knots[1]));

    /// <summary>The law and the model must be well formed.</summary>
    public static IEnumerable<ProofCondition> Check(HoverModel craft, ControlLaw law, BodyProof proof)
    {
        if (BodyForm.Faults(craft, proof).FirstOrDefault() is { } fault)
        {
            return [new($"the proof of the body is well formed ({fault})", false)];
        }

        return new BodyChecker(BoundedBody.Of(craft, law, proof), proof).Conditions();
    }

    private static ExactMatrix Stack(params ExactMatrix[] rows) => new(rows.Length, rows[0].Columns, (i, j) => rows[i][0, j]);

    private static ExactMatrix Both(ExactMatrix product) => product + product.T;

    /// <summary>Whether |row·x| ≤ limit wherever V ≤ 1.</summary>
    private static bool Within(ExactMatrix p, ExactMatrix row, Exact limit) =>
        Symmetric([p], [row, limit * limit * Identity(1)]).IsPositiveDefinite();

    private IEnumerable<ProofCondition> Conditions()
    {
        bool priced = body.Bounds.All(IsPriced);
        yield return new("every bound is finite, and has multipliers of the right sign", priced);
        if (!priced)
        {
            yield break;
        }

        foreach (Loop loop in LoopState.Loops)
        {
            string name = loop.ToString().ToLowerInvariant();
            yield return new($"the {name}'s measure falls between ticks, whichever command the motors feel", Flows(loop));
            yield return new($"a tick does not raise the {name}'s measure, however late it is", Jumps(loop));
            yield return new($"the bound on the {name}'s saturation holds throughout the region", SectorHolds(loop));
        }

        BodyCaps caps = proof.Caps;
        yield return new(
            "the region lies inside the bounds that the nonlinear terms assume",
            Capped(Loop.Tilt, LoopState.Angle, caps.Tilt) && Capped(Loop.Tilt, LoopState.Rate, caps.Spin)
                && Capped(Loop.Yaw, LoopState.Angle, caps.Heading) && Capped(Loop.Yaw, LoopState.Rate, caps.YawRate));
        yield return new("the height stays within its stated bound", Capped(Loop.Height, LoopState.Angle, caps.Height));
    }

    private bool IsPriced(Bound bound)
    {
        bool AtLeast(string name, double least) => proof.Multipliers.TryGetValue(name, out double value) && double.IsFinite(value) && value >= least;
        return bound.Sources.All(source => source.Terms.All(term => double.IsFinite(term.Size)))
            && AtLeast(bound.Name, 0)
            && (!bound.AcrossTilt || AtLeast(bound.AcrossName, double.MinValue))
            && (bound.AlongRate is not { } along || (double.IsFinite(along) && AtLeast(bound.FeedingName, 0) && AtLeast(bound.DrainingName, 0)));
    }

    private bool Flows(Loop loop) => (
        from piece in Pieces.Index()
        from age in Enumerable.Range(0, BodyForm.MostCommands + 1)
        where MayBeFelt(age, piece.Item.From, piece.Item.To)
        from end in body.Extremes(loop)
        select LoopState.Command + age < states && Flows(loop, piece.Index, piece.Item.Length, age, end.Model, end.Bounds)).All(holds => holds);

    /// <summary>Whether a command, given on time, can have arrived while the next, given late, has not.</summary>
    private bool MayBeFelt(int age, double from, double to)
    {
        double doubt = body.Craft.DelayError + proof.Scope.DelayMargin + TimeRounding;
        double oldest = to + age * proof.Scope.Period, nextsYoungest = from + (age - 1) * proof.Scope.Period - proof.Scope.Lateness;
        return oldest > body.Craft.Delay - doubt && (age == 0 || nextsYoungest < body.Craft.Delay + doubt);
    }

    /// <summary>V′ + 2λV + the bounds' terms, times the piece's length and the motors' lag, at each control point of the piece.</summary>
    private bool Flows(Loop loop, int piece, Exact length, int age, LoopModel model, Bound[] touching)
    {
        var rows = new Rows(states, [.. touching.Where(bound => bound.On == loop)], extra: 0);
        Exact lag = model.MotorLag;
        ExactMatrix command = rows[LoopState.Command + age], gap = command + rows.At(Entry.Supply) - rows[LoopState.Motor], x = rows.States;
        ExactMatrix acceleration = model.Gain * rows[LoopState.Motor] + model.Lead * gap - model.Damping * rows[LoopState.Rate] + rows.At(Entry.Rate);
        ExactMatrix change = Stack(
            [lag * (rows[LoopState.Rate] + rows.At(Entry.Angle)), lag * acceleration, gap, .. Enumerable.Repeat(rows.None, states - LoopState.Lag)]);

        int degree = proof.Of(loop).Degree;
        ExactMatrix[] points = [.. proof.Of(loop).Curve.Skip(degree * piece).Take(degree + 1).Select(p => (ExactMatrix)p)];
        ExactMatrix bounds = lag * length * BoundTerms(loop, rows, touching, command, gap), decayed = length * (change + lag * proof.Decay * x);
        return Enumerable.Range(0, degree + 1).All(i =>
        {
            ExactMatrix before = i == 0 ? Zero(states, states) : points[i] - points[i - 1], after = i == degree ? Zero(states, states) : points[i + 1] - points[i];
            ExactMatrix rise = (double)i * before + (double)(degree - i) * after;
            return (-(bounds + Both(x.T * (points[i] * decayed + lag * 0.5 * (rise * x))))).IsPositiveDefinite();
        });
    }

    /// <summary>P in the window before a tick, and in the window after, control point by control point.</summary>
    private static IEnumerable<(Matrix Before, Matrix After)> AroundTick(LoopProof part) => part.Curve.TakeLast(part.Degree + 1).Zip(part.Curve);

    private bool Jumps(Loop loop)
    {
        var rows = new Rows(states, [.. body.AtTick(loop).Where(bound => bound.On == loop)], extra: 1);
        (AxisLaw law, LoopProof part) = (body.Feedback(loop), proof.Of(loop));
        Exact pole = body.Law.LagPole;
        ExactMatrix x = rows.States, deadzone = rows[x.Columns - 1];
        ExactMatrix u = Row(law.Row(states)) * x, v = u - deadzone + rows.At(Entry.Output);
        ExactMatrix next = Stack([.. Enumerable.Range(0, states).Select(state => state switch
        {
            LoopState.Lag => v + pole * (rows[state] - v),
            LoopState.Integral => rows[state] + (double)StateLayout.PeriodSeconds * rows[LoopState.Angle] + law.Windup * (u - v),
            LoopState.Command => v,
            > LoopState.Command => rows[state - 1],
            _ => rows[state],
        })]);
        ExactMatrix sector = Both(deadzone.T * (part.SectorMultiplier * (u - deadzone) - Row(part.Sector) * x));
        ExactMatrix terms = sector + BoundTerms(loop, rows, body.AtTick(loop), v, rows.None);
        return AroundTick(part).All(p => (x.T * p.Before * x - next.T * p.After * next - terms).IsPositiveDefinite());
    }

    private static ExactMatrix Row(IReadOnlyList<double> entries) => new(1, entries.Count, (_, j) => entries[j]);

    private bool SectorHolds(Loop loop) =>
        proof.Of(loop) is { SectorMultiplier: > 0 } part
        && AroundTick(part).All(p => Within(p.Before, Row(part.Sector), (Exact)part.SectorMultiplier * body.Limit(loop)));

    private bool Capped(Loop loop, int state, double cap) =>
        proof.Of(loop).Curve.All(p => Within(p, Identity(states).Slice(state, 1, 0, states), cap));

    private ExactMatrix BoundTerms(Loop loop, Rows rows, Bound[] touching, ExactMatrix command, ExactMatrix gap)
    {
        List<(Exact Factor, ExactMatrix Left, ExactMatrix Right)> products = [];
        ExactMatrix rate = rows[LoopState.Rate];
        ExactMatrix Row(Signal signal) => signal switch
        {
            Signal.Angle => rows[LoopState.Angle],
            Signal.Rate => rate,
            Signal.Motor => rows[LoopState.Motor],
            Signal.Command => command,
            Signal.Gap => gap,
            _ => rows.None,
        };

        foreach (Bound bound in touching)
        {
            ExactMatrix w = rows.Of(bound);
            Exact multiplier = proof.Multipliers[bound.Name];
            products.Add((-multiplier, w, w));
            foreach (Source source in bound.SourcesIn(loop))
            {
                ExactMatrix most = source.Terms.Aggregate(rows.None, (sum, term) => sum + term.Size * Row(term.Signal));
                products.Add((multiplier, bound.Opposes ? -w : most, most));
            }

            if (bound.AcrossTilt)
            {
                products.Add((proof.Multipliers[bound.AcrossName], w, rows[LoopState.Angle]));
            }

            if (bound.AlongRate is { } along)
            {
                products.Add((proof.Multipliers[bound.FeedingName], along * rate - w, rate));
                products.Add((proof.Multipliers[bound.DrainingName], along * rate + w, rate));
            }
        }

        ExactMatrix left = Stack([rows.None, .. products.Select(term => term.Factor * term.Left)]);
        return 0.5 * Both(left.T * Stack([rows.None, .. products.Select(term => term.Right)]));
    }

    /// <summary>Rows that pick from a loop's states, its disturbances and any extra unknowns, in that order.</summary>
    private sealed class Rows(int states, Bound[] disturbances, int extra)
    {
        private readonly int count = states + disturbances.Length + extra;

        public ExactMatrix States => Identity(count).Slice(0, states, 0, count);

        public ExactMatrix None => Zero(1, count);

        public ExactMatrix this[int index] => new(1, count, (_, j) => j == index ? 1 : 0);

        public ExactMatrix Of(Bound bound) => disturbances.Contains(bound) ? this[states + Array.IndexOf(disturbances, bound)] : None;

        public ExactMatrix At(Entry entry) => disturbances.Where(bound => bound.Entry == entry).Aggregate(None, (sum, bound) => sum + Of(bound));
    }
}
