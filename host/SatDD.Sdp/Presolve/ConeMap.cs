using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;

namespace SatDD.Sdp.Presolve;

/// <summary>A cone's matrices F₀, F₁ and so on, packed for the sums that every iteration takes over them.</summary>
internal sealed unsafe class ConeMap
{
    private readonly SdpEntry[] entries;
    private readonly Run[] runs;
    private readonly int[] cells;
    private readonly double[] weights;

    /// <param name="size">The number of rows.</param>
    /// <param name="entries">Ordered as in <see cref="SdpBlock"/>.</param>
    [MethodImpl(Kernel.Hot)]
    public ConeMap(int size, SdpEntry[] entries)
    {
        (Size, this.entries, cells, weights) = (size, entries, new int[entries.Length], new double[entries.Length]);
        var found = new List<Run>();
        for (int k = 0, start = 0, stride = Matrix.Padded(size); k < entries.Length; k++)
        {
            (cells[k], weights[k]) = (entries[k].Row * stride + entries[k].Column, entries[k].Weight);
            if (k + 1 == entries.Length || entries[k + 1].Matrix != entries[k].Matrix)
            {
                found.Add(new(entries[k].Matrix - 1, start, k + 1));
                start = k + 1;
            }
        }

        runs = [.. found];
    }

    public int Size { get; }

    /// <summary>The entries of F₀.</summary>
    public ReadOnlySpan<SdpEntry> Constant => entries.AsSpan(0, runs is [{ Variable: < 0 } first, ..] ? first.End : 0);

    /// <summary>The entries of F₁, F₂ and so on.</summary>
    public ReadOnlySpan<SdpEntry> Coefficients => entries.AsSpan(Constant.Length);

    /// <summary>result = Σ xᵢFᵢ − τF₀.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Evaluate(Matrix result, ReadOnlySpan<double> x, double tau)
    {
        result.Cells.Clear();
        fixed (double* target = result.Cells, weight = weights)
        fixed (int* at = cells)
        {
            foreach (var (variable, start, end) in runs)
            {
                double half = (variable < 0 ? -tau : x[variable]) / 2;
                for (nint k = start; k < end; k++)
                {
                    target[at[k]] += half * weight[k];
                }
            }
        }

        // Weights count an entry off the diagonal twice, so only the diagonal is now at half its value.
        for (int i = 0; i < Size; i++)
        {
            result[i, i] *= 2;
        }

        result.MirrorUpper();
    }

    /// <summary>Adds ⟨Fᵢ, Z⟩ to the i-th sum, and returns ⟨F₀, Z⟩.</summary>
    [MethodImpl(Kernel.Hot)]
    public double AddInnerProducts(Span<double> sums, Matrix z)
    {
        double constant = 0;
        fixed (double* source = z.Cells, weight = weights)
        fixed (int* at = cells)
        {
            foreach (var (variable, start, end) in runs)
            {
                double sum = 0;
                nint k = start;
                for (; k + 2 <= end; k += 2)
                {
                    sum += weight[k] * source[at[k]] + weight[k + 1] * source[at[k + 1]];
                }

                (variable < 0 ? ref constant : ref sums[variable]) += k < end ? sum + weight[k] * source[at[k]] : sum;
            }
        }

        return constant;
    }

    /// <summary>Writes, for each diagonal cell of Σ xᵢFᵢ − τF₀, the sum of the magnitudes of its terms.</summary>
    [MethodImpl(Kernel.Hot)]
    public void WriteDiagonalMagnitudes(Span<double> result, ReadOnlySpan<double> x, double tau)
    {
        result.Clear();
        foreach (ref readonly SdpEntry entry in entries.AsSpan())
        {
            if (entry.Row == entry.Column)
            {
                result[entry.Row] += Math.Abs(entry.Value * (entry.Matrix == 0 ? tau : x[entry.Matrix - 1]));
            }
        }
    }

    /// <summary>Adds to the i-th sum what ⟨Fᵢ, W·Fᵢ·W⟩ would roughly be if its terms did not cancel.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddUncancelledSquares(Span<double> sums, Matrix w)
    {
        nint step = w.Stride + 1;
        fixed (double* diagonal = w.Cells, weight = weights)
        fixed (SdpEntry* entry = entries)
        {
            foreach (var (variable, start, end) in runs.AsSpan(Constant.IsEmpty ? 0 : 1))
            {
                double sum = 0;
                for (nint k = start; k < end; k++)
                {
                    sum += weight[k] * entry[k].Value * (diagonal[entry[k].Row * step] * diagonal[entry[k].Column * step]);
                }

                sums[variable] += sum;
            }
        }
    }

    /// <summary>The entries of one matrix. F₀ counts as variable −1.</summary>
    private readonly record struct Run(int Variable, int Start, int End);
}
