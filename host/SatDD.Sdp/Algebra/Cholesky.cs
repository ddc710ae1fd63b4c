using System.Numerics;
using System.Runtime.CompilerServices;

namespace SatDD.Sdp.Algebra;

/// <summary>The factorisation A = RᵀR with R upper triangular.</summary>
internal static class Cholesky
{
    /// <summary>Overwrites A, of which only the upper triangle is read, with R. False if A is not positive definite.</summary>
    public static bool Factor(Matrix a) => FactorRows(a, new(0, a.Size), [new(0, a.Stride)], crew: null);

    /// <summary>The same, with no work spent outside the panels' columns, where A and R are zero.</summary>
    [MethodImpl(Kernel.Hot)]
    public static bool Factor(Matrix a, Panel[] panels, Crew crew)
    {
        foreach (var (rows, columns) in panels)
        {
            if (!FactorRows(a, rows, columns, crew))
            {
                return false;
            }

            foreach (Interval run in columns)
            {
                Subtract(a, new(Math.Max(run.From, rows.To), Math.Min(run.To, a.Size)), columns, earlier: rows, crew);
            }
        }

        return true;
    }

    /// <summary>Overwrites b with the solution of RᵀR·x = b.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Solve(Matrix r, Panel[] panels, Span<double> b)
    {
        foreach (var (rows, columns) in panels)
        {
            for (int i = rows.From; i < rows.To; i++)
            {
                b[i] /= r[i, i];
                foreach (Interval run in columns)
                {
                    int from = Math.Max(run.From, i + 1);
                    Vectors.Add(b[from..Math.Min(run.To, r.Size)], -b[i], r.Row(i)[from..]);
                }
            }
        }

        for (int panel = panels.Length - 1; panel >= 0; panel--)
        {
            for (int i = panels[panel].Rows.To - 1; i >= panels[panel].Rows.From; i--)
            {
                double rest = b[i];
                foreach (Interval run in panels[panel].Columns)
                {
                    int from = Math.Max(run.From, i + 1);
                    rest -= Vectors.Dot(b[from..Math.Min(run.To, r.Size)], r.Row(i)[from..]);
                }

                b[i] = rest / r[i, i];
            }
        }
    }

    /// <summary>Halves the rows recursively, which leaves nearly all the work to the matrix product.</summary>
    [MethodImpl(Kernel.Hot)]
    private static bool FactorRows(Matrix a, Interval rows, ReadOnlySpan<Interval> columns, Crew? crew)
    {
        if (rows.Length <= Product.TileRows)
        {
            return FactorTile(a, rows, columns);
        }

        int tiles = (rows.Length + Product.TileRows - 1) / Product.TileRows;
        Interval upper = rows with { To = rows.From + tiles / 2 * Product.TileRows }, lower = rows with { From = upper.To };
        if (!FactorRows(a, upper, columns, crew))
        {
            return false;
        }

        Subtract(a, lower, columns, earlier: upper, crew);
        return FactorRows(a, lower, columns, crew);
    }

    [MethodImpl(Kernel.Hot)]
    private static void Subtract(Matrix a, Interval rows, ReadOnlySpan<Interval> columns, Interval earlier, Crew? crew)
    {
        foreach (Interval run in columns)
        {
            if (rows.Length > 0 && run.To > rows.From)
            {
                Product.SubtractGram(a, rows, run with { From = Math.Max(run.From, Matrix.VectorStart(rows.From)) }, earlier, crew);
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static bool FactorTile(Matrix a, Interval rows, ReadOnlySpan<Interval> columns)
    {
        for (int i = rows.From; i < rows.To; i++)
        {
            double pivot = a[i, i];
            for (int k = rows.From; k < i; k++)
            {
                pivot -= a[k, i] * a[k, i];
            }

            if (!(pivot > 0))
            {
                return false;
            }

            pivot = Math.Sqrt(pivot);
            foreach (Interval run in columns)
            {
                FinishRow(a, i, rows.From, run with { From = Math.Max(run.From, Matrix.VectorStart(rows.From)) }, 1 / pivot);
            }

            a[i, i] = pivot;
            a.Row(i)[..i].Clear();
        }

        return true;
    }

    /// <summary>Takes the tile's earlier rows from a row, and scales it.</summary>
    [MethodImpl(Kernel.Inline)]
    private static unsafe void FinishRow(Matrix a, int i, int first, Interval columns, double scale)
    {
        nint stride = a.Stride;
        fixed (double* top = &a[first, 0], row = &a[i, 0])
        {
            for (nint j = columns.From; j < columns.To; j += Vector<double>.Count)
            {
                Vector<double> sum = Vector.Load(row + j);
                for (double* earlier = top; earlier < row; earlier += stride)
                {
                    sum = Vectors.Fma(new(-earlier[i]), Vector.Load(earlier + j), sum);
                }

                (scale * sum).Store(row + j);
            }
        }
    }
}
