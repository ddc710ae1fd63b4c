using System.Numerics;
using System.Runtime.CompilerServices;

namespace SatDD.Sdp.Algebra;

/// <summary>
/// A dense square matrix, stored by rows. It is padded with zeros to <see cref="Stride"/> rows and columns,
/// a whole number of vectors and of tiles, so that no kernel has an edge case.
/// </summary>
internal sealed unsafe class Matrix(int size, double[] storage, int offset)
{
    public Matrix(int size)
        : this(size, Aligned(CellCount(size), out int start), start)
    {
    }

    public int Size { get; } = size;

    public int Stride { get; } = Padded(size);

    public Span<double> Cells
    {
        [MethodImpl(Kernel.Inline)]
        get => storage.AsSpan(offset, Stride * Stride);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref storage[offset + row * Stride + column];
    }

    public static int Padded(int size)
    {
        int unit = Math.Max(Product.TileRows, Vector<double>.Count);
        return (size + unit - 1) / unit * unit;
    }

    public static int CellCount(int size) => Padded(size) * Padded(size);

    /// <summary>Room for so many cells from a start at which no vector straddles two cache lines. Only speed suffers if the collector moves it.</summary>
    public static double[] Aligned(int cellCount, out int start)
    {
        double[] storage = new double[cellCount + Vector<double>.Count];
        start = (int)(-(nint)Unsafe.AsPointer(ref storage[0]) & (Vector<byte>.Count - 1)) / sizeof(double);
        return storage;
    }

    /// <summary>The first column of the vector that holds a given column.</summary>
    [MethodImpl(Kernel.Inline)]
    public static int VectorStart(int column) => column & -Vector<double>.Count;

    /// <summary>A row with its padding.</summary>
    [MethodImpl(Kernel.Inline)]
    public Span<double> Row(int row) => storage.AsSpan(offset + row * Stride, Stride);

    /// <summary>Copies the upper triangle over the lower.</summary>
    [MethodImpl(Kernel.Hot)]
    public void MirrorUpper()
    {
        nint stride = Stride;
        fixed (double* cells = Cells)
        {
            for (nint i = 0; i < stride; i += Tile.Size)
            {
                double* r0 = cells + i * stride, r1 = r0 + stride, r2 = r1 + stride, r3 = r2 + stride;
                (r1[i], r2[i], r3[i]) = (r0[i + 1], r0[i + 2], r0[i + 3]);
                (r2[i + 1], r3[i + 1], r3[i + 2]) = (r1[i + 2], r1[i + 3], r2[i + 3]);
                for (nint j = i + Tile.Size; j < stride; j += Tile.Size)
                {
                    Tile.Transpose(cells + j * stride + i, stride, r0 + j, r1 + j, r2 + j, r3 + j);
                }
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public void SetToTranspose(Matrix source)
    {
        nint stride = Stride;
        fixed (double* cells = Cells, from = source.Cells)
        {
            for (nint i = 0; i < stride; i += Tile.Size)
            {
                double* row = from + i * stride;
                for (nint j = 0; j < stride; j += Tile.Size, row += Tile.Size)
                {
                    Tile.Transpose(cells + j * stride + i, stride, row, row + stride, row + 2 * stride, row + 3 * stride);
                }
            }
        }
    }

    /// <summary>this = D·source·D for a diagonal D; the two may be the same.</summary>
    [MethodImpl(Kernel.Hot)]
    public void SetToScaled(Matrix source, ReadOnlySpan<double> diagonal)
    {
        for (int i = 0; i < diagonal.Length; i++)
        {
            Span<double> from = source.Row(i)[..diagonal.Length], to = Row(i)[..diagonal.Length];
            double scale = diagonal[i];
            int j = 0;
            for (; j + Vector<double>.Count <= diagonal.Length; j += Vector<double>.Count)
            {
                (Vector.LoadUnsafe(ref from[j]) * (scale * Vector.LoadUnsafe(in diagonal[j]))).StoreUnsafe(ref to[j]);
            }

            for (; j < diagonal.Length; j++)
            {
                to[j] = from[j] * (scale * diagonal[j]);
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public void SetToIdentity()
    {
        Cells.Clear();
        for (int i = 0; i < Size; i++)
        {
            this[i, i] = 1;
        }
    }
}
