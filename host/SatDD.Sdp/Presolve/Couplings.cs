using System.Numerics;
using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;

namespace SatDD.Sdp.Presolve;

/// <summary>Which variables, or groups of neighbouring variables, share a cone. The Schur complement is zero between all others.</summary>
internal sealed class Couplings
{
    // Once the least coupled variable meets this share of the rest, no order can save much.
    private const double NearlyDense = 0.8;

    // A panel may hold this many cells for each that can be other than zero.
    private const double MostPadding = 1.1;

    private readonly int count, words;
    private readonly ulong[] bits;

    [MethodImpl(Kernel.Hot)]
    private Couplings(Cone[] cones, int variableCount, int group)
    {
        count = (variableCount + group - 1) / group;
        words = (count + 63) / 64;
        bits = new ulong[count * words];
        var members = new ulong[words];
        foreach (Cone cone in cones)
        {
            Array.Clear(members);
            int last = 0;
            foreach (ref readonly SdpEntry entry in cone.Entries.AsSpan())
            {
                if (entry.Matrix != last)
                {
                    int member = (entry.Matrix - 1) / group;
                    members[member / 64] |= 1UL << member;
                    last = entry.Matrix;
                }
            }

            for (int member = Next(members, 0); member >= 0; member = Next(members, member + 1))
            {
                Join(Row(member), members);
            }
        }
    }

    /// <summary>
    /// The variables in an order that keeps the Cholesky factor sparse: always the one that meets the fewest others next.
    /// Ties keep the problem's own order, in which neighbours tend to be alike.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static int[] Order(Cone[] cones, int variableCount)
    {
        var graph = new Couplings(cones, variableCount, group: 1);
        int[] degrees = new int[variableCount], order = new int[variableCount];
        for (int i = 0; i < variableCount; i++)
        {
            degrees[i] = Count(graph.Row(i));
        }

        for (int placed = 0, from = 0; placed < variableCount; placed++)
        {
            int least = 0;
            for (int i = 1; i < variableCount && from == 0; i++)
            {
                least = degrees[i] < degrees[least] ? i : least;
            }

            if (from > 0 || degrees[least] >= NearlyDense * (variableCount - placed))
            {
                least = from + degrees.AsSpan(from).IndexOfAnyExcept(int.MaxValue);
                from = least + 1;
            }
            else
            {
                graph.Eliminate(least, degrees);
            }

            (order[placed], degrees[least]) = (least, int.MaxValue);
        }

        return order;
    }

    /// <summary>The factor's rows in panels, each with the columns in which it can be other than zero.</summary>
    public static Panel[] Panels(Cone[] cones, int variableCount)
    {
        int tile = Matrix.Padded(1);
        var graph = new Couplings(cones, variableCount, tile);
        List<Panel> panels = [];
        var columns = new ulong[graph.words];
        for (int row = 0, first = 0, filled = 0; row < graph.count; row++)
        {
            // Eliminating a row couples all that it meets, and it is enough to hand them to the first of those.
            Span<ulong> own = graph.Row(row);
            own[row / 64] = (own[row / 64] | (1UL << row)) & (ulong.MaxValue << row);
            own[..(row / 64)].Clear();
            if (Next(own, row + 1) is >= 0 and var parent)
            {
                Join(graph.Row(parent), own);
            }

            // A row joins the panel above unless that would pad it with too many zeros. Along a band, each row adds to those of all above.
            ulong[] joined = [.. columns];
            Join(joined, own);
            int height = row + 1 - first;
            if (row > first && height * Count(joined) - height * (height - 1) / 2 > MostPadding * (filled + Count(own)))
            {
                panels.Add(new(new(first * tile, row * tile), Runs(columns, tile)));
                (first, joined, filled) = (row, [.. own], 0);
            }

            filled += Count(own);
            columns = joined;
            if (row + 1 == graph.count)
            {
                panels.Add(new(new(first * tile, variableCount), Runs(columns, tile)));
            }
        }

        return [.. panels];
    }

    private static Interval[] Runs(ReadOnlySpan<ulong> set, int scale)
    {
        List<Interval> runs = [];
        for (int from = Next(set, 0), to; from >= 0; from = Next(set, to))
        {
            to = from + 1;
            while (Next(set, to) == to)
            {
                to++;
            }

            runs.Add(new(from * scale, to * scale));
        }

        return [.. runs];
    }

    /// <summary>The first member from a given one on, or −1.</summary>
    [MethodImpl(Kernel.Hot)]
    private static int Next(ReadOnlySpan<ulong> set, int from)
    {
        for (int word = from / 64; word < set.Length; word++)
        {
            ulong rest = word == from / 64 ? set[word] & (ulong.MaxValue << from) : set[word];
            if (rest != 0)
            {
                return 64 * word + BitOperations.TrailingZeroCount(rest);
            }
        }

        return -1;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Join(Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
        {
            set[word] |= other[word];
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static int Count(ReadOnlySpan<ulong> set)
    {
        int members = 0;
        foreach (ulong word in set)
        {
            members += BitOperations.PopCount(word);
        }

        return members;
    }

    [MethodImpl(Kernel.Inline)]
    private Span<ulong> Row(int index) => bits.AsSpan(index * words, words);

    [MethodImpl(Kernel.Hot)]
    private void Eliminate(int variable, int[] degrees)
    {
        Span<ulong> met = Row(variable);
        met[variable / 64] &= ~(1UL << variable);
        for (int other = Next(met, 0); other >= 0; other = Next(met, other + 1))
        {
            Span<ulong> row = Row(other);
            Join(row, met);
            row[variable / 64] &= ~(1UL << variable);
            degrees[other] = Count(row);
        }
    }
}
