using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;
using static SatDD.Sdp.Algebra.Vectors;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>
/// One cone's share of the Schur complement, Mᵢⱼ = ⟨Fᵢ, W·Fⱼ·W⟩. Neighbouring variables j take one of the <see cref="Lanes"/> each.
/// With Fⱼ = Σ e·aᵀ + a·eᵀ, W·Fⱼ·W = Σ (We)(Wa)ᵀ + (Wa)(We)ᵀ, which is formed only in the cells that some Fᵢ reads.
/// </summary>
internal sealed unsafe class SchurTerm
{
    private readonly List<Batch> batches = [];
    private readonly Cell[] cells;
    private readonly Reading[] readings;
    private readonly List<Variable> variables = [];

    [MethodImpl(Kernel.Hot)]
    public SchurTerm(ConeMap cone)
    {
        int size = cone.Size;
        ReadOnlySpan<SdpEntry> entries = cone.Coefficients;
        readings = new Reading[entries.Length];
        var found = new List<Cell>();
        var ordinals = new int[size * size];
        var degrees = new int[size];
        for (int start = 0, end = 0; start < entries.Length; start = end)
        {
            for (; end < entries.Length && entries[end].Matrix == entries[start].Matrix; end++)
            {
                ref int ordinal = ref ordinals[entries[end].Row * size + entries[end].Column];
                if (ordinal == 0)
                {
                    found.Add(new(entries[end].Row, entries[end].Column));
                    ordinal = found.Count;
                }

                readings[end] = new(ordinal - 1, entries[end].Weight);
            }

            int variable = entries[start].Matrix - 1;
            variables.Add(new(variable, end));
            if (batches.Count == 0 || batches[^1].FirstVariable != (variable & -Lanes.Count))
            {
                batches.Add(new(variable & -Lanes.Count));
            }

            Batch batch = batches[^1];
            RowCover cover = batch.Covers[variable - batch.FirstVariable] = new(entries[start..end], degrees);
            (batch.TermCount, batch.CellCount, batch.VariableCount) = (Math.Max(batch.TermCount, cover.TermCount), found.Count, variables.Count);
            WorkLength = Math.Max(WorkLength, found.Count + (2 * batch.TermCount + 1) * Matrix.Padded(size));
        }

        cells = [.. found];
    }

    /// <summary>How much work space <see cref="AddTo"/> needs.</summary>
    public int WorkLength { get; }

    /// <summary>Adds to some columns of the Schur complement, down to the diagonal. Each batch of them has a sum for every row above their end.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddTo(Lanes* sums, Interval columns, Matrix w, Lanes* products)
    {
        foreach (Batch batch in CollectionsMarshal.AsSpan(batches))
        {
            if (batch.FirstVariable >= columns.From && batch.FirstVariable < columns.To)
            {
                Lanes* factors = products + batch.CellCount;
                FillFactors(factors, batch, w);
                FillProducts(products, factors, batch);
                AddInnerProducts(sums + (batch.FirstVariable - columns.From) / Lanes.Count * columns.To, products, batch);
            }
        }
    }

    /// <summary>Writes W·a for one of a variable's terms, or zeros if it has no such term, and returns the row We.</summary>
    [MethodImpl(Kernel.Hot)]
    private static double* MultiplyTerm(double* result, double* w, nint stride, RowCover? cover, int term)
    {
        if (cover is null || term >= cover.TermCount)
        {
            new Span<double>(result, (int)stride).Clear();
            return result;
        }

        ReadOnlySpan<SdpEntry> a = cover.Term(term);
        Vector<double> value = new(a[0].Value);
        double* row = w + a[0].Column * stride;
        for (nint j = 0; j < stride; j += Vector<double>.Count)
        {
            Vector.Store(value * Vector.Load(row + j), result + j);
        }

        // Two entries at a time; an odd one out is paired with itself, at no weight.
        for (int k = 1; k < a.Length; k += 2)
        {
            int next = Math.Min(k + 1, a.Length - 1);
            Vector<double> first = new(a[k].Value), second = new(next > k ? a[next].Value : 0);
            double* firstRow = w + a[k].Column * stride, secondRow = w + a[next].Column * stride;
            for (nint j = 0; j < stride; j += Vector<double>.Count)
            {
                Vector.Store(Fma(second, Vector.Load(secondRow + j), Fma(first, Vector.Load(firstRow + j), Vector.Load(result + j))), result + j);
            }
        }

        return w + a[0].Row * stride;
    }

    /// <summary>For each row, the pairs We and Wa of all terms side by side.</summary>
    [MethodImpl(Kernel.Hot)]
    private static void FillFactors(Lanes* factors, Batch batch, Matrix w)
    {
        nint stride = w.Stride, rowLength = 2 * batch.TermCount * Lanes.Count;
        double* a0 = (double*)factors + stride * rowLength, a1 = a0 + stride, a2 = a1 + stride, a3 = a2 + stride;
        fixed (double* rows = w.Cells)
        {
            for (int t = 0; t < batch.TermCount; t++)
            {
                for (int lane = 0; lane < Lanes.Count; lane += Tile.Size)
                {
                    double* e0 = MultiplyTerm(a0, rows, stride, batch.Covers[lane], t), e1 = MultiplyTerm(a1, rows, stride, batch.Covers[lane + 1], t);
                    double* e2 = MultiplyTerm(a2, rows, stride, batch.Covers[lane + 2], t), e3 = MultiplyTerm(a3, rows, stride, batch.Covers[lane + 3], t);
                    double* pair = (double*)(factors + 2 * t) + lane;
                    for (nint row = 0; row < stride; row += Tile.Size, pair += Tile.Size * rowLength)
                    {
                        Tile.Transpose(pair, rowLength, e0 + row, e1 + row, e2 + row, e3 + row);
                        Tile.Transpose(pair + Lanes.Count, rowLength, a0 + row, a1 + row, a2 + row, a3 + row);
                    }
                }
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void FillProducts(Lanes* products, Lanes* factors, Batch batch)
    {
        nint length = 2 * batch.TermCount;
        foreach (Cell cell in cells.AsSpan(0, batch.CellCount))
        {
            Lanes* row = factors + cell.Row * length, column = factors + cell.Column * length, end = row + length;
            Vector<double> low = default, high = default, mirrorLow = default, mirrorHigh = default;
            do
            {
                (low, high) = (Fma(row[0].Low, column[1].Low, low), Fma(row[0].High, column[1].High, high));
                (mirrorLow, mirrorHigh) = (Fma(row[1].Low, column[0].Low, mirrorLow), Fma(row[1].High, column[0].High, mirrorHigh));
                row += 2;
                column += 2;
            }
            while (row < end);

            products->Low = low + mirrorLow;
            products->High = high + mirrorHigh;
            products++;
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void AddInnerProducts(Lanes* sums, Lanes* products, Batch batch)
    {
        fixed (Reading* first = readings)
        {
            Reading* reading = first;
            foreach (Variable variable in CollectionsMarshal.AsSpan(variables)[..batch.VariableCount])
            {
                Lanes* sum = sums + variable.Index;
                Vector<double> low = sum->Low, high = sum->High;
                Reading* end = first + variable.ReadingsEnd;
                for (; reading + 2 <= end; reading += 2)
                {
                    Lanes* p = products + reading[0].Cell, q = products + reading[1].Cell;
                    Vector<double> a = new(reading[0].Weight), b = new(reading[1].Weight);
                    low += Fma(a, p->Low, b * q->Low);
                    high += Fma(a, p->High, b * q->High);
                }

                if (reading < end)
                {
                    Vector<double> a = new(reading->Weight);
                    (low, high) = (Fma(a, products[reading->Cell].Low, low), Fma(a, products[reading->Cell].High, high));
                    reading++;
                }

                sum->Low = low;
                sum->High = high;
            }
        }
    }

    private readonly record struct Cell(int Row, int Column);

    /// <summary>An entry of some Fᵢ, as its weight on one of the cells.</summary>
    private readonly record struct Reading(nint Cell, double Weight);

    private readonly record struct Variable(int Index, int ReadingsEnd);

    /// <summary>The variables that share the lanes. The counts say how many cells and variables come no later than they do.</summary>
    private sealed class Batch(int firstVariable)
    {
        public int FirstVariable { get; } = firstVariable;

        public RowCover?[] Covers { get; } = new RowCover?[Lanes.Count];

        public int TermCount { get; set; }

        public int CellCount { get; set; }

        public int VariableCount { get; set; }
    }
}
