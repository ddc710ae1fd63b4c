using static SatDD.Design.Algebra;

namespace SatDD.Design;

/// <summary>
/// What a plant's controller computes in a step. With y the measurements less their setpoints and c its memory,
/// u = Gain·[y; c], v = sat(u) and c⁺ = Update·[y; c; v; u − v].
/// </summary>
/// <param name="Gain">m × (p + c).</param>
/// <param name="Update">c × (p + c + 2m).</param>
/// <param name="Start">c × p: the memory before the first step, from that step's y.</param>
internal sealed record ControllerLaw(Matrix Gain, Matrix Update, Matrix Start)
{
    public int Measured => Start.ColumnCount;

    public int Memory => Start.RowCount;

    public int Inputs => Gain.RowCount;

    public static ControllerLaw Of(DesignFile design)
    {
        int n = design.StateCount, m = design.InputCount, kept = design.AddedStates?.Count(m) ?? 0;
        Matrix e = design.E ?? ZeroMatrix(n, m);
        return design.Observer is { } observer
            ? Observing(design.A, design.B, e, design.K, observer)
            : new(design.K, Assemble(kept, n + 2 * m, (0, 0, Tail(design.A)), (0, n, Tail(design.B)), (0, n + m, Tail(e))), ZeroMatrix(kept, n - kept));

        Matrix Tail(Matrix rows) => Matrix.Build.Dense(kept, rows.ColumnCount, (i, j) => rows[n - kept + i, j]);
    }

    /// <summary>The memory is the observer's state and then its queue of predictions.</summary>
    public static ControllerLaw Observing(Matrix a, Matrix b, Matrix e, Matrix k, Observer observer)
    {
        int n = a.RowCount, m = b.ColumnCount, p = observer.G.ColumnCount, size = n + observer.Delay * p;
        Matrix correction = observer.Queue is { } queue ? observer.G.Stack(queue) : observer.G;
        Matrix shift = Matrix.Build.Dense(size, size, (i, j) => i >= n && j == (i < n + p ? i - n : i - p) ? 1 : 0);
        Matrix own = shift + Assemble(size, size, (0, 0, a)) - Assemble(size, size, (0, observer.Delay == 0 ? 0 : size - p, correction));
        return new(
            Assemble(m, p + size, (0, p, k)),
            Assemble(size, p + size + 2 * m, (0, 0, correction), (0, p, own), (0, p + size, b), (0, p + size + m, e)),
            Matrix.Build.Dense(size, p, (i, j) => i < n ? observer.Start[i, j] : (i - n) % p == j ? 1 : 0));
    }

    /// <summary>The unsaturated loop with a plant whose first states are the measured ones, opened at the plant's inputs.</summary>
    public OpenLoop Around(Matrix a, Matrix b)
    {
        int n = a.RowCount, p = Measured, c = Memory, m = Inputs;
        Matrix picked = Matrix.Build.Dense(p + c, n + c, (i, j) => j == (i < p ? i : i - p + n) ? 1 : 0), k = Gain * picked;
        Matrix open = Assemble(n + c, n + c, (0, 0, a));
        if (c > 0)
        {
            open.SetSubMatrix(n, 0, Update.ColumnRange(0, p + c) * picked + Update.ColumnRange(p + c, m) * k);
        }

        return new(open, Assemble(n + c, m, (0, 0, b)), k);
    }
}
