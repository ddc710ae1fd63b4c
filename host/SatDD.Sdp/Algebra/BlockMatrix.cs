using System.Runtime.CompilerServices;

namespace SatDD.Sdp.Algebra;

/// <summary>A block-diagonal matrix in one array, so that sums and inner products run over all blocks at once.</summary>
internal sealed class BlockMatrix
{
    private readonly Matrix[] blocks;
    private readonly double[] storage;
    private readonly int start, length;

    public BlockMatrix(int[] sizes)
    {
        length = sizes.Sum(Matrix.CellCount);
        storage = Matrix.Aligned(length, out start);
        blocks = new Matrix[sizes.Length];
        for (int b = 0, offset = start; b < sizes.Length; offset += Matrix.CellCount(sizes[b++]))
        {
            blocks[b] = new(sizes[b], storage, offset);
        }
    }

    public Span<double> Cells => storage.AsSpan(start, length);

    /// <summary>The cells of all upper triangles.</summary>
    public int PackedLength => blocks.Sum(block => block.Size * (block.Size + 1) / 2);

    public Matrix this[int block] => blocks[block];

    /// <summary>⟨this, other⟩ = trace(thisᵀ·other).</summary>
    public double Dot(BlockMatrix other) => Vectors.Dot(Cells, other.Cells);

    /// <summary>this += factor · other.</summary>
    public void Add(double factor, BlockMatrix other) => Vectors.Add(Cells, factor, other.Cells);

    /// <summary>this = factor · other.</summary>
    public void Set(double factor, BlockMatrix other) => Vectors.Set(Cells, factor, other.Cells);

    /// <summary>Writes the upper triangles, weighted so that inner products are kept, in half the room.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Pack(Span<double> packed)
    {
        foreach (Matrix block in blocks)
        {
            for (int i = 0; i < block.Size; packed = packed[(block.Size - i++)..])
            {
                Vectors.Set(packed[..(block.Size - i)], Math.Sqrt(2), block.Row(i)[i..]);
                packed[0] = block[i, i];
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public void Unpack(ReadOnlySpan<double> packed)
    {
        foreach (Matrix block in blocks)
        {
            for (int i = 0; i < block.Size; packed = packed[(block.Size - i++)..])
            {
                Vectors.Set(block.Row(i)[i..block.Size], 1 / Math.Sqrt(2), packed);
                block[i, i] = packed[0];
            }

            block.MirrorUpper();
        }
    }
}
