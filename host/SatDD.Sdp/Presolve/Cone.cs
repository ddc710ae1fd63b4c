using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;

namespace SatDD.Sdp.Presolve;

/// <summary>Rows of one of the problem's blocks that no entry couples to its other rows: an LMI of their own.</summary>
/// <param name="Block">The problem's block.</param>
/// <param name="Rows">The rows of that block, ascending.</param>
/// <param name="Entries">Ordered as in <see cref="SdpBlock"/>, with rows and columns counted within the cone.</param>
internal sealed record Cone(int Block, int[] Rows, SdpEntry[] Entries)
{
    public int Size => Rows.Length;

    /// <summary>Splits a block into the connected parts of its sparsity pattern. Rows with no entry say 0 ≥ 0 and are dropped.</summary>
    [MethodImpl(Kernel.Hot)]
    public static List<Cone> Split(SdpBlock source, int block)
    {
        int[] parent = [.. Enumerable.Range(0, source.Size)];
        foreach (SdpEntry entry in source.Sorted)
        {
            parent[Root(parent, entry.Row)] = Root(parent, entry.Column);
        }

        var rows = new List<int>?[source.Size];
        var entries = new List<SdpEntry>?[source.Size];
        var place = new int[source.Size];
        for (int row = 0; row < source.Size; row++)
        {
            List<int> part = rows[Root(parent, row)] ??= [];
            place[row] = part.Count;
            part.Add(row);
        }

        foreach (SdpEntry entry in source.Sorted)
        {
            (entries[Root(parent, entry.Row)] ??= []).Add(new(entry.Matrix, place[entry.Row], place[entry.Column], entry.Value));
        }

        var cones = new List<Cone>();
        for (int root = 0; root < source.Size; root++)
        {
            if (entries[root] is { } found)
            {
                cones.Add(new(block, [.. rows[root]!], [.. found]));
            }
        }

        return cones;
    }

    /// <summary>The same cone with its variables numbered anew.</summary>
    /// <param name="matrixOf">For F₀, F₁ and so on, the new number.</param>
    [MethodImpl(Kernel.Hot)]
    public Cone Renumbered(int[] matrixOf)
    {
        // Each matrix's new number, above the place where its entries start.
        List<long> runs = [];
        for (int k = 0; k < Entries.Length; k++)
        {
            if (k == 0 || Entries[k].Matrix != Entries[k - 1].Matrix)
            {
                runs.Add(((long)matrixOf[Entries[k].Matrix] << 32) + k);
            }
        }

        runs.Sort();
        var entries = new SdpEntry[Entries.Length];
        int count = 0;
        foreach (long run in runs)
        {
            for (int k = (int)run; k < Entries.Length && Entries[k].Matrix == Entries[(int)run].Matrix; k++)
            {
                entries[count++] = Entries[k] with { Matrix = (int)(run >> 32) };
            }
        }

        return this with { Entries = entries };
    }

    private static int Root(int[] parent, int row)
    {
        while (parent[row] != row)
        {
            row = parent[row] = parent[parent[row]];
        }

        return row;
    }
}
