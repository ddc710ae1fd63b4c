using static SatDD.Design.Checking.ExactMatrix;

namespace SatDD.Design.Checking;

/// <summary>Decides whether a band is proven: from the starts, through each stage, to the measured outputs.</summary>
internal static class BandChecker
{
    public static IEnumerable<ProofCondition> Check(DesignFile design, Observer observer, Band band)
    {
        IReadOnlyList<BandStage> stages = band.Stages;
        yield return new("the first stage's region holds every stated start", HoldsStarts(design, observer, band));
        yield return new(
            "in each stage the state shrinks against the bounded errors, with saturation and anti-windup",
            band.ErrorBound.Concat(band.MeanBound).All(bound => bound > 0)
            && stages.All(stage => Shrinks(design, design.K, design.E, observer.G, band.MeanBound, stage)));
        yield return new(
            "each stage ends inside the next, in the stated time",
            stages.All(stage => Ends(stage, band.Window))
            && stages.Zip(stages.Skip(1)).All(pair => (Entrance(pair.Second) - pair.First.Level * (ExactMatrix)pair.First.Q).IsPositiveDefinite())
            && stages.Sum(stage => (long)stage.Steps) + observer.Delay <= band.Steps);
        yield return new(
            "after the last stage the measured outputs stay in the band",
            Enumerable.Range(0, observer.Outputs.Count).All(output => Stays(observer, band, output)));
        if (observer.Integrated.Count > 0)
        {
            yield return new(
                "the integrators rest only where their outputs have no steady error",
                Enumerable.Range(0, observer.Integrated.Count).All(index => Integrates(design, observer, band, index)));
        }
    }

    /// <summary>The basin's inequality with one more block row, for e/r.</summary>
    public static bool Shrinks(Plant loop, Matrix gain, Matrix? antiWindup, Matrix correction, IReadOnlyList<double> bound, BandStage stage)
    {
        int n = loop.StateCount, m = loop.InputCount, p = bound.Count;
        ExactMatrix a = loop.A, b = loop.B, e = antiWindup ?? Zero(n, m), q = stage.Q, sector = stage.N, multiplier = stage.M, y = gain * q;
        ExactMatrix entry = new(n, p, (i, j) => (Exact)correction[i, j] * bound[j]), weights = new(p, p, (i, j) => i == j ? stage.Weights[i] : 0);
        return stage.Q.IsSymmetric()
            && stage.M.EnumerateIndexed().All(cell => cell.Item1 == cell.Item2 || cell.Item3 == 0)
            && Symmetric(
                [(Exact)stage.Eta * stage.Eta * q],
                [-(y + sector), 2 * multiplier],
                [null, null, weights],
                [-(a * q + b * y), (b - e) * multiplier, -entry, q]).IsPositiveDefinite()
            && loop.Limit.Index().All(limit =>
                Symmetric([q], [sector.Slice(limit.Index, 1, 0, n), (Exact)limit.Item * limit.Item * Identity(1)]).IsPositiveDefinite());
    }

    /// <summary>A region is convex, so the corners of the box of starts decide.</summary>
    private static bool HoldsStarts(DesignFile design, Observer observer, Band band)
    {
        int p = observer.Outputs.Count;
        return Enumerable.Range(0, 1 << p).All(corner =>
        {
            ExactMatrix first = new(p, 1, (i, _) => (Exact)((corner >> i) % 2 == 0 ? band.From[i] : band.To[i]) - (design.Setpoint?[i] ?? 0));
            ExactMatrix state = observer.Start * first;
            return (Entrance(band.Stages[0]) - state * state.T).IsPositiveDefinite();
        });
    }

    /// <summary>A stage must start with room for all that the errors can add, so that V stays within 1 on the way.</summary>
    private static ExactMatrix Entrance(BandStage stage) => (1 - (Exact)stage.Level) * (ExactMatrix)stage.Q;

    /// <summary>
    /// V ≤ η²ᵏ + Στ/(1 − η²) after k steps, if V remembers the errors for no less than the window: a longer running mean is an
    /// average of a shorter one's values, and so keeps to the same bound.
    /// </summary>
    private static bool Ends(BandStage stage, int window)
    {
        if (stage is not { Eta: > 0 and < 1, Level: <= 1, Steps: >= 0 })
        {
            return false;
        }

        Exact decay = (Exact)stage.Eta * stage.Eta, left = 1, square = decay;
        for (int steps = stage.Steps; steps > 0; steps /= 2, square = RoundedUp(square * square))
        {
            left = steps % 2 == 1 ? RoundedUp(left * square) : left;
        }

        return (1 - (double)window * (1 - decay)).Sign >= 0
            && stage.Weights.Aggregate((1 - decay) * (stage.Level - left), (rest, weight) => rest - weight).Sign >= 0;

        static Exact RoundedUp(Exact number) => new(number.InUnitsOf(-200) + 1, -200);
    }

    /// <summary>A measured output is an earlier state's prediction, plus its corrections in the queue, plus the last error.</summary>
    private static bool Stays(Observer observer, Band band, int output)
    {
        int p = observer.Outputs.Count;
        Exact room = (Exact)band.HalfWidth[output] - band.ErrorBound[output];
        for (int step = 0; step < observer.Delay; step++)
        {
            for (int j = 0; j < p; j++)
            {
                room -= (Exact)Math.Abs(observer.Queue![step * p + output, j]) * band.ErrorBound[j];
            }
        }

        BandStage last = band.Stages[^1];
        return room.Sign > 0 && (room * room - (Exact)last.Level * last.Q[output, output]).Sign >= 0;
    }

    /// <summary>At rest the output is its prediction plus (I + Σg)e. The integrator must add up just that, to a billionth of δ.</summary>
    private static bool Integrates(DesignFile design, Observer observer, Band band, int index)
    {
        int p = observer.Outputs.Count, row = p * observer.Order + index, output = observer.Integrated[index];
        double rate = design.A[row, output];
        Exact slack = (Exact)1e-9 * Math.Abs(rate) * band.ErrorBound[output];
        for (int j = 0; j < p; j++)
        {
            Exact share = Enumerable.Range(0, observer.Delay)
                .Aggregate((Exact)(j == output ? 1 : 0), (sum, step) => sum + observer.Queue![step * p + output, j]);
            slack -= (observer.G[row, j] - rate * share).Absolute * band.ErrorBound[j];
        }

        return slack.Sign > 0 && ClaimsChecker.AddsUp(design, row, output);
    }
}
