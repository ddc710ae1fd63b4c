namespace SatDD.Sdp;

/// <summary>One LMI of an <see cref="SdpProblem"/>: Σ xᵢFᵢ − F₀ ⪰ 0, given by the non-zero entries of its matrices.</summary>
public sealed class SdpBlock
{
    /// <summary>Takes entries in any order and from either triangle; those in the same place add up.</summary>
    /// <exception cref="ArgumentException">An entry is not finite or lies outside the block.</exception>
    public SdpBlock(int size, IEnumerable<SdpEntry> entries)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        Size = size;
        SdpEntry[] sorted = [.. entries];
        var keys = new long[sorted.Length];
        bool isInOrder = true;
        for (int k = 0; k < sorted.Length; k++)
        {
            var (matrix, row, column, value) = sorted[k];
            if (matrix < 0 || (uint)row >= size || (uint)column >= size || !double.IsFinite(value))
            {
                throw new ArgumentException($"Entry [{row}, {column}] of matrix {matrix} must be a finite number inside its {size}×{size} block.");
            }

            sorted[k] = new(matrix, Math.Min(row, column), Math.Max(row, column), value);
            keys[k] = sorted[k].PlaceIn(size);
            isInOrder &= k == 0 || keys[k - 1] <= keys[k];
        }

        if (!isInOrder)
        {
            Array.Sort(keys, sorted);
        }

        int count = 0;
        double sum = 0;
        for (int k = 0; k < sorted.Length; k++)
        {
            sum += sorted[k].Value;
            if (sum != 0 && (k + 1 == sorted.Length || keys[k + 1] != keys[k]))
            {
                sorted[count++] = sorted[k] with { Value = sum };
                IsDiagonal &= sorted[k].Row == sorted[k].Column;
                sum = 0;
            }
        }

        Sorted = sorted[..count];
    }

    /// <summary>The number of rows and columns.</summary>
    public int Size { get; }

    /// <summary>True when no entry is off the diagonal, so that the block is a set of scalar inequalities.</summary>
    public bool IsDiagonal { get; } = true;

    /// <summary>The non-zero entries of the upper triangles, ordered by matrix, row and column.</summary>
    public IReadOnlyList<SdpEntry> Entries => Sorted.AsReadOnly();

    internal SdpEntry[] Sorted { get; }
}
