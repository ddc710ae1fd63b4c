using System.Numerics;
using System.Runtime.CompilerServices;

namespace SatDD.Design.Checking;

/// <summary>A matrix whose arithmetic never rounds.</summary>
internal sealed class ExactMatrix
{
    // A check is over before tiered compilation would get to its loops.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly Exact[] entries;

    [MethodImpl(Hot)]
    public ExactMatrix(int rows, int columns, Func<int, int, Exact> entry)
        : this(rows, columns)
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                entries[i * columns + j] = entry(i, j);
            }
        }
    }

    private ExactMatrix(int rows, int columns) => (Rows, Columns, entries) = (rows, columns, new Exact[rows * columns]);

    public int Rows { get; }

    public int Columns { get; }

    public ExactMatrix T => new(Columns, Rows, [MethodImpl(Hot)] (i, j) => this[j, i]);

    public Exact this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => entries.AsSpan(row * Columns, Columns)[column];
    }

    public static implicit operator ExactMatrix(Matrix a) => new(a.RowCount, a.ColumnCount, (i, j) => a[i, j]);

    public static ExactMatrix operator +(ExactMatrix a, ExactMatrix b) => new(a.Rows, a.Columns, [MethodImpl(Hot)] (i, j) => a[i, j] + b[i, j]);

    public static ExactMatrix operator -(ExactMatrix a, ExactMatrix b) => a + -b;

    public static ExactMatrix operator -(ExactMatrix a) => new(a.Rows, a.Columns, [MethodImpl(Hot)] (i, j) => -a[i, j]);

    public static ExactMatrix operator *(Exact factor, ExactMatrix a) => new(a.Rows, a.Columns, [MethodImpl(Hot)] (i, j) => factor * a[i, j]);

    [MethodImpl(Hot)]
    public static ExactMatrix operator *(ExactMatrix a, ExactMatrix b)
    {
        var product = new ExactMatrix(a.Rows, b.Columns);
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = 0; k < a.Columns; k++)
            {
                Exact left = a[i, k];
                for (int j = 0; j < b.Columns && left.Sign != 0; j++)
                {
                    if (b[k, j] is { Sign: not 0 } right)
                    {
                        product.entries[i * b.Columns + j] += left * right;
                    }
                }
            }
        }

        return product;
    }

    public static ExactMatrix Zero(int rows, int columns) => new(rows, columns);

    public static ExactMatrix Identity(int size) => new(size, size, (i, j) => i == j ? 1 : 0);

    /// <summary>The symmetric matrix with this lower triangle of blocks; null is a zero block.</summary>
    public static ExactMatrix Symmetric(params IReadOnlyList<ExactMatrix?[]> lower)
    {
        (int Block, int Offset)[] place =
            [.. lower.SelectMany((row, block) => Enumerable.Range(0, row[block]!.Rows).Select(offset => (block, offset)))];
        return new(place.Length, place.Length, (i, j) =>
        {
            var (row, column) = (place[Math.Max(i, j)], place[Math.Min(i, j)]);
            return lower[row.Block][column.Block]?[row.Offset, column.Offset] ?? default;
        });
    }

    public ExactMatrix Slice(int row, int rows, int column, int columns) => new(rows, columns, (i, j) => this[row + i, column + j]);

    /// <summary>
    /// True only if the symmetric matrix with this lower triangle is positive definite, whatever the units of its rows.
    /// </summary>
    /// <remarks>
    /// Powers of two bring the diagonal near 2^bits, and the entries are cut to integers. Elimination in integers is
    /// then the exact elimination of a matrix that differs by less than n in each entry (1 for the cut, and 1 for each
    /// division), so by less than n² in norm. We take n² off the diagonal first, and so positive pivots are a proof.
    /// </remarks>
    public bool IsPositiveDefinite() => IsPlainlyPositiveDefinite() || IsPositiveDefinite(bits: 120);

    /// <summary>The same with a chosen precision, for a matrix that is nearer to singular.</summary>
    public bool IsPositiveDefinite(int bits) => HasPositivePivots(CutTo(bits), static (a, b, pivot) => a * b / pivot);

    /// <summary>The same in machine integers, which is many times quicker and enough for all but nearly singular matrices.</summary>
    private bool IsPlainlyPositiveDefinite()
    {
        try
        {
            return HasPositivePivots(Array.ConvertAll(CutTo(bits: 58), entry => (long)entry), static (a, b, pivot) => checked((long)(Math.BigMul(a, b) / pivot)));
        }
        catch (OverflowException)
        {
            return false;
        }
    }

    /// <summary>The lower triangle in integers, row by row, with the diagonal near 2^bits and less n².</summary>
    [MethodImpl(Hot)]
    private BigInteger[] CutTo(int bits)
    {
        int n = Rows;
        int[] scale = [.. Enumerable.Range(0, n).Select(i => (this[i, i].Magnitude - bits) / 2)];
        var a = new BigInteger[n * n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                a[i * n + j] = this[i, j].InUnitsOf(scale[i] + scale[j]) - (i == j ? n * n : 0);
            }
        }

        return a;
    }

    [MethodImpl(Hot)]
    private bool HasPositivePivots<TInteger>(TInteger[] a, Func<TInteger, TInteger, TInteger, TInteger> productOver)
        where TInteger : IBinaryInteger<TInteger>
    {
        int n = Rows;
        for (int k = 0; k < n; k++)
        {
            for (int i = k; i < n; i++)
            {
                for (int j = k + 1; j <= i && !TInteger.IsZero(a[i * n + k]); j++)
                {
                    a[i * n + j] = checked(a[i * n + j] - productOver(a[i * n + k], a[j * n + k], a[k * n + k]));
                }

                // Diagonal entries only fall, and stopping here keeps the integers short.
                if (a[i * n + i] <= TInteger.Zero)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
