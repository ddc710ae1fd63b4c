using static SatDD.Design.Checking.ExactMatrix;

namespace SatDD.Design.Checking;

/// <summary>Decides what a design says of its unsaturated loop: the margins, the extra delay and the other fits.</summary>
internal static class LoopChecker
{
    /// <summary>For each input, whether a margin holds. The costly polynomial is found once.</summary>
    public static Func<int, LoopMargin, bool> Margins(DesignFile design)
    {
        Loop loop = Own(design);
        ExactMatrix closed = loop.A + loop.B * loop.K;
        var whole = ExactPolynomial.Characteristic(closed);
        return (input, margin) =>
        {
            // With the input multiplied by g, the characteristic polynomial is open − g·path.
            var response = new Exact[closed.Rows + 1];
            ExactMatrix state = loop.B.Slice(0, closed.Rows, input, 1), gain = loop.K.Slice(input, 1, 0, closed.Rows);
            for (int k = 1; k < response.Length; k++, state = closed * state)
            {
                response[k] = (gain * state)[0, 0];
            }

            ExactPolynomial path = whole.Convolve(response), open = whole + path;
            return (open + -margin.LeastGain * path).IsStableAllTheWayTo(open + -margin.MostGain * path)
                && Enumerable.Range(1, margin.Delay).All(delay => (open.TimesPowerOfZ(delay) + -1.0 * path).IsStable());
        };
    }

    public static IEnumerable<ProofCondition> Check(DesignFile design)
    {
        if (design.LoopMargins is { } margins)
        {
            Func<int, LoopMargin, bool> holds = Margins(design);
            yield return new("the model has the stated gain and delay margins", margins.Index().All(entry => holds(entry.Index, entry.Item)));
        }

        int extra = design.ExtraDelay ?? 0;
        string late = extra == 0 ? "" : $", also with up to {extra} more {(extra == 1 ? "step" : "steps")} of delay";
        if (extra > 0)
        {
            yield return new($"the unsaturated loop is stable on the model{late}", IsStable(Own(design), 0, extra));
        }

        foreach (OtherFit fit in design.Observer?.OtherFits ?? [])
        {
            yield return new(
                $"the unsaturated loop is stable on {fit.Name}{late}",
                IsStable(Observed(design, fit.A, fit.B), fit.Delay, fit.Delay + extra));
        }
    }

    private static bool IsStable(Loop loop, int leastDelay, int mostDelay) =>
        Enumerable.Range(leastDelay, mostDelay - leastDelay + 1)
            .Select(loop.Delayed)
            .All(late => ExactPolynomial.Characteristic(late.A + late.B * late.K).IsStable());

    /// <summary>The design's loop on its own model, opened where the inputs leave the controller.</summary>
    private static Loop Own(DesignFile design)
    {
        int n = design.StateCount, m = design.InputCount;
        if (design.Observer is { } observer)
        {
            int modelled = n - observer.Integrated.Count;
            return Observed(design, design.A.SubMatrix(0, modelled, 0, modelled), design.B.SubMatrix(0, modelled, 0, m)).Delayed(observer.Delay);
        }

        if (design.AddedStates is not { Delay: > 0 } added)
        {
            return new(design.A, design.B, design.K);
        }

        // The controller remembers what it sent, so the plant's own queue of inputs needs states apart from that memory.
        int measured = n - added.Count(m), oldest = measured + (added.Delay - 1) * m;
        bool Acts(int i, int j) => i < measured && j >= oldest && j < oldest + m;
        ExactMatrix a = new(n, n, (i, j) => Acts(i, j) ? 0 : design.A[i, j]);
        ExactMatrix b = new(n, m, (i, j) => Acts(i, oldest + j) ? design.A[i, oldest + j] : 0);
        return new Loop(a + (ExactMatrix)design.B * design.K, b, design.K).Delayed(added.Delay);
    }

    /// <summary>The states are the plant's, the controller's and its queue of predictions.</summary>
    private static Loop Observed(DesignFile design, ExactMatrix plant, ExactMatrix input)
    {
        Observer observer = design.Observer!;
        int own = plant.Rows, n = design.StateCount, p = observer.Outputs.Count, queue = own + n, size = queue + observer.Delay * p;
        int prediction = observer.Delay == 0 ? own : size - p;
        ExactMatrix error = Place(p, size, 0, 0, Identity(p)) - Place(p, size, 0, prediction, Identity(p));
        ExactMatrix correction = Place(size, p, own, 0, observer.G) + Place(size, p, queue, 0, observer.Queue ?? Zero(0, p));
        ExactMatrix a = Place(size, size, 0, 0, plant) + Place(size, size, own, own, design.A + (ExactMatrix)design.B * design.K);
        ExactMatrix waiting = new(size, size, (i, j) => i >= queue && j == (i < queue + p ? i - n : i - p) ? 1 : 0);
        return new(a + waiting + correction * error, Place(size, input.Columns, 0, 0, input), Place(input.Columns, size, 0, own, design.K));
    }

    private static ExactMatrix Place(int rows, int columns, int row, int column, ExactMatrix block) => new(rows, columns, (i, j) =>
        i >= row && i < row + block.Rows && j >= column && j < column + block.Columns ? block[i - row, j - column] : default);

    /// <summary>x⁺ = A x + B v, which v = K x closes.</summary>
    private sealed record Loop(ExactMatrix A, ExactMatrix B, ExactMatrix K)
    {
        public Loop Delayed(int steps)
        {
            int n = A.Rows, m = B.Columns, size = n + steps * m;
            return steps == 0 ? this : new(
                Place(size, size, 0, 0, A) + Place(size, size, 0, size - m, B) + Place(size, size, n + m, n, Identity(size - n - m)),
                Place(size, m, n, 0, Identity(m)),
                Place(m, size, 0, 0, K));
        }
    }
}
