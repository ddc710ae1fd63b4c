using static SatDD.Design.Algebra;

namespace SatDD.Design;

/// <summary>x⁺ = A x + B v, which v = K x closes. It guides a search in floating point; the checker has the last word.</summary>
internal sealed record OpenLoop(Matrix A, Matrix B, Matrix K)
{
    /// <summary>A design's loop on its own model.</summary>
    public static OpenLoop Of(DesignFile design)
    {
        int m = design.InputCount, delay = design.Observer?.Delay ?? design.AddedStates?.Delay ?? 0;
        int n = design.StateCount - (design.Observer?.Integrated.Count ?? design.AddedStates?.Count(m) ?? 0);
        Matrix b = design.Observer is null && delay > 0 ? design.A.SubMatrix(0, n, n + (delay - 1) * m, m) : design.B.RowRange(0, n);
        return ControllerLaw.Of(design).Around(design.A.SubMatrix(0, n, 0, n), b).Delayed(delay);
    }

    public OpenLoop Delayed(int steps)
    {
        int n = A.RowCount, m = B.ColumnCount, size = n + steps * m;
        return steps == 0 ? this : new(
            Assemble(size, size, (0, 0, A), (0, size - m, B), (n + m, n, Eye(size - n - m))),
            Assemble(size, m, (n, 0, Eye(m))),
            Assemble(m, size, (0, 0, K)));
    }

    /// <summary>The loop of one input, with the others closed.</summary>
    public OpenLoop At(int input)
    {
        Matrix b = B.ColumnRange(input, 1), k = K.RowRange(input, 1);
        return new(A + B * K - b * k, b, k);
    }

    /// <summary>Whether every mode of the closed loop is multiplied by less than this a step.</summary>
    public bool Decays(double rate) => new OpenLoop(A / rate, B / rate, K).IsStable();

    /// <summary>Squares the closed loop until it has plainly shrunk or grown.</summary>
    public bool IsStable(double gain = 1)
    {
        Matrix power = A + gain * B * K;
        for (int squaring = 0; squaring < 36; squaring++, power *= power)
        {
            if (power.InfinityNorm() is not (>= 0.5 and < 1e40) and var norm)
            {
                return norm < 0.5;
            }
        }

        return false;
    }
}
