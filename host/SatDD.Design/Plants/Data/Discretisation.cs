using static SatDD.Design.Algebra;

namespace SatDD.Design;

/// <summary>From continuous time to steps.</summary>
internal static class Discretisation
{
    /// <summary>With each input held over a step, the sampled [A B] is the top of exp([A B; 0 0]·T).</summary>
    public static (Matrix A, Matrix B) Hold(Matrix a, Matrix b, double period)
    {
        const int Terms = 18;
        int n = a.RowCount, size = n + b.ColumnCount;
        int halvings = (int)Math.Clamp(Math.Ceiling(Math.Log2(2 * period * a.InfinityNorm())), 0, 1000);
        Matrix small = Math.ScaleB(period, -halvings) * Assemble(size, size, (0, 0, a), (0, n, b)), series = Eye(size);
        for (int term = Terms; term > 1; term--)
        {
            series = Eye(size) + small * series / term;
        }

        // exp − I keeps its digits through the squarings, where exp would lose them beside the 1.
        Matrix change = small * series;
        for (int i = 0; i < halvings; i++)
        {
            change = 2 * change + change * change;
        }

        return (Eye(n) + change.SubMatrix(0, n, 0, n), change.SubMatrix(0, n, n, b.ColumnCount));
    }

    /// <summary>A sampled plant's A is near the identity, and a continuous one's diagonal is mostly zero or negative.</summary>
    public static bool LooksContinuous(Matrix a) =>
        a.Trace() <= 0 || a.Diagonal().Maximum() <= 0.2 || a.SpectralRadius() > 2 || (a.RowCount > 1 && a.Diagonal().Minimum() <= -1);
}
