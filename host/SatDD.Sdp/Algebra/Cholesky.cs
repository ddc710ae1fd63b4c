using System.Runtime.CompilerServices;

namespace SatDD.Sdp.Algebra;

/// <summary>The factorisation A = RᵀR with R upper triangular.</summary>
internal static class Cholesky
{
    /// <summary>Overwrites A, of which only the upper triangle is read, with R. False if A is not positive definite.</summary>
    public static bool Factor(Matrix a, Crew? crew = null) => FactorRows(a, 0, a.Size, crew);

    /// <summary>Overwrites b with the solution of RᵀR·x = b.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Solve(Matrix r, Span<double> b)
    {
        for (int i = 0; i < r.Size; i++)
        {
            b[i] /= r[i, i];
            Vectors.Add(b[(i + 1)..], -b[i], r.Row(i)[(i + 1)..]);
        }

        for (int i = r.Size - 1; i >= 0; i--)
        {
            b[i] = (b[i] - Vectors.Dot(b[(i + 1)..], r.Row(i)[(i + 1)..])) / r[i, i];
        }
    }

    /// <summary>Halves the rows recursively, which leaves nearly all the work to the matrix product.</summary>
    [MethodImpl(Kernel.Hot)]
    private static bool FactorRows(Matrix a, int from, int to, Crew? crew)
    {
        if (to - from <= Product.TileRows)
        {
            return FactorTile(a, from, to);
        }

        int tiles = (to - from + Product.TileRows - 1) / Product.TileRows;
        int middle = from + tiles / 2 * Product.TileRows;
        if (!FactorRows(a, from, middle, crew))
        {
            return false;
        }

        Product.SubtractGram(a, rows: new(middle, to), earlier: new(from, middle), crew);
        return FactorRows(a, middle, to, crew);
    }

    [MethodImpl(Kernel.Hot)]
    private static bool FactorTile(Matrix a, int from, int to)
    {
        int start = Matrix.VectorStart(from);
        for (int i = from; i < to; i++)
        {
            Span<double> row = a.Row(i)[start..];
            for (int k = from; k < i; k++)
            {
                Vectors.Add(row, -a[k, i], a.Row(k)[start..]);
            }

            if (!(a[i, i] > 0))
            {
                return false;
            }

            Vectors.Set(row, 1 / Math.Sqrt(a[i, i]), row);
            a.Row(i)[..i].Clear();
        }

        return true;
    }
}
