using System.Numerics;
using System.Runtime.CompilerServices;
using static SatDD.Sdp.Algebra.Vectors;

namespace SatDD.Sdp.Algebra;

/// <summary>Products AᵀB of matrices of one size. That form reads both factors along their rows.</summary>
internal static unsafe class Product
{
    public const int TileRows = 4;

    // Twelve sums, three vectors of B and one entry of A fill the sixteen registers of AVX2.
    private const int TileVectors = 3;

    // A strip of B this deep stays in the first-level cache while the tiles beside it are summed.
    private const int StripDepth = 192;

    // Fewer multiplications than this are done before a helper could fetch their data.
    private const long LeastSharedWork = 100_000;

    private enum Effect
    {
        Overwrite,
        Add,
        Subtract,
    }

    /// <summary>result = AᵀB.</summary>
    public static void Full(Matrix result, Matrix a, Matrix b) =>
        Multiply(result, Effect.Overwrite, a, b, new(0, a.Size), new(0, a.Stride), new(0, a.Size), upperOnly: false);

    /// <summary>result = AᵀB where that is known to be symmetric, for half the work.</summary>
    public static void Symmetric(Matrix result, Matrix a, Matrix b)
    {
        Multiply(result, Effect.Overwrite, a, b, new(0, a.Size), new(0, a.Stride), new(0, a.Size), upperOnly: true);
        result.MirrorUpper();
    }

    /// <summary>
    /// Takes RᵀR from some rows and columns of A, R being some earlier rows of A. The rows start on a tile, and their cells
    /// below the diagonal may or may not be updated.
    /// </summary>
    public static void SubtractGram(Matrix a, Interval rows, Interval columns, Interval earlier, Crew? crew)
    {
        if (crew is null || (long)rows.Length * earlier.Length * columns.Length < LeastSharedWork)
        {
            Multiply(a, Effect.Subtract, a, a, rows, columns, earlier, upperOnly: true);
            return;
        }

        int width = 2 * TileVectors * Vector<double>.Count;
        crew.Run((columns.Length + width - 1) / width, (a, rows, earlier, columns, width), static (call, strip, _) =>
        {
            int end = call.columns.To - strip * call.width;
            var part = new Interval(Math.Max(call.columns.From, end - call.width), end);
            Multiply(call.a, Effect.Subtract, call.a, call.a, call.rows, part, call.earlier, upperOnly: true);
        });
    }

    [MethodImpl(Kernel.Hot)]
    private static void Multiply(Matrix result, Effect effect, Matrix a, Matrix b, Interval rows, Interval columns, Interval summed, bool upperOnly)
    {
        int stride = result.Stride, wide = TileVectors * Vector<double>.Count;
        fixed (double* c = result.Cells, left = a.Cells, right = b.Cells)
        {
            for (int k = summed.From; k < summed.To; k += StripDepth, effect = effect == Effect.Overwrite ? Effect.Add : effect)
            {
                int depth = Math.Min(StripDepth, summed.To - k);
                for (int column = columns.From, width; column < columns.To; column += width)
                {
                    // Narrow strips come first, where an upper triangle has the fewest rows.
                    width = (columns.To - column) % wide is > 0 and var rest ? rest : wide;
                    int end = upperOnly ? Math.Min(rows.To, column + width) : rows.To;
                    for (int row = rows.From; row < end; row += TileRows)
                    {
                        if (width == wide)
                        {
                            WideTile(c + row * stride + column, effect, left + k * stride + row, right + k * stride + column, depth, stride);
                        }
                        else if (width > Vector<double>.Count)
                        {
                            MiddleTile(c + row * stride + column, effect, left + k * stride + row, right + k * stride + column, depth, stride);
                        }
                        else
                        {
                            NarrowTile(c + row * stride + column, effect, left + k * stride + row, right + k * stride + column, depth, stride);
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static void WideTile(double* c, Effect effect, double* a, double* b, int depth, nint stride)
    {
        Vector<double> c00 = default, c01 = default, c02 = default, c10 = default, c11 = default, c12 = default;
        Vector<double> c20 = default, c21 = default, c22 = default, c30 = default, c31 = default, c32 = default;
        for (; depth > 0; depth--, a += stride, b += stride)
        {
            Vector<double> b0 = ((Vector<double>*)b)[0], b1 = ((Vector<double>*)b)[1], b2 = ((Vector<double>*)b)[2];
            var entry = new Vector<double>(a[0]);
            (c00, c01, c02) = (Fma(entry, b0, c00), Fma(entry, b1, c01), Fma(entry, b2, c02));
            entry = new(a[1]);
            (c10, c11, c12) = (Fma(entry, b0, c10), Fma(entry, b1, c11), Fma(entry, b2, c12));
            entry = new(a[2]);
            (c20, c21, c22) = (Fma(entry, b0, c20), Fma(entry, b1, c21), Fma(entry, b2, c22));
            entry = new(a[3]);
            (c30, c31, c32) = (Fma(entry, b0, c30), Fma(entry, b1, c31), Fma(entry, b2, c32));
        }

        Store(c, stride, effect, c00, c10, c20, c30);
        Store(c + Vector<double>.Count, stride, effect, c01, c11, c21, c31);
        Store(c + 2 * Vector<double>.Count, stride, effect, c02, c12, c22, c32);
    }

    [MethodImpl(Kernel.Hot)]
    private static void MiddleTile(double* c, Effect effect, double* a, double* b, int depth, nint stride)
    {
        Vector<double> c00 = default, c01 = default, c10 = default, c11 = default, c20 = default, c21 = default, c30 = default, c31 = default;
        for (; depth > 0; depth--, a += stride, b += stride)
        {
            Vector<double> b0 = ((Vector<double>*)b)[0], b1 = ((Vector<double>*)b)[1], a0 = new(a[0]), a1 = new(a[1]), a2 = new(a[2]), a3 = new(a[3]);
            (c00, c10, c20, c30) = (Fma(a0, b0, c00), Fma(a1, b0, c10), Fma(a2, b0, c20), Fma(a3, b0, c30));
            (c01, c11, c21, c31) = (Fma(a0, b1, c01), Fma(a1, b1, c11), Fma(a2, b1, c21), Fma(a3, b1, c31));
        }

        Store(c, stride, effect, c00, c10, c20, c30);
        Store(c + Vector<double>.Count, stride, effect, c01, c11, c21, c31);
    }

    [MethodImpl(Kernel.Hot)]
    private static void NarrowTile(double* c, Effect effect, double* a, double* b, int depth, nint stride)
    {
        Vector<double> c0 = default, c1 = default, c2 = default, c3 = default;
        for (; depth > 0; depth--, a += stride, b += stride)
        {
            Vector<double> b0 = *(Vector<double>*)b;
            (c0, c1, c2, c3) = (Fma(new(a[0]), b0, c0), Fma(new(a[1]), b0, c1), Fma(new(a[2]), b0, c2), Fma(new(a[3]), b0, c3));
        }

        Store(c, stride, effect, c0, c1, c2, c3);
    }

    [MethodImpl(Kernel.Inline)]
    private static void Store(double* c, nint stride, Effect effect, Vector<double> c0, Vector<double> c1, Vector<double> c2, Vector<double> c3)
    {
        Vector<double>* r0 = (Vector<double>*)c, r1 = (Vector<double>*)(c + stride), r2 = (Vector<double>*)(c + 2 * stride), r3 = (Vector<double>*)(c + 3 * stride);
        if (effect != Effect.Overwrite)
        {
            var sign = new Vector<double>(effect == Effect.Add ? 1 : -1);
            (c0, c1, c2, c3) = (Fma(sign, c0, *r0), Fma(sign, c1, *r1), Fma(sign, c2, *r2), Fma(sign, c3, *r3));
        }

        (*r0, *r1, *r2, *r3) = (c0, c1, c2, c3);
    }
}
