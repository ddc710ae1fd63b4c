using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SatDD.Design;

/// <summary>The sums that identification spends its time in. Their terms are added in order, so any processor gives the same bits.</summary>
internal static class Spans
{
    /// <summary>target += factor · source, where the source is at least as long.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source) => AddWeighted(target, [factor], source, stride: 0);

    /// <summary>target[i] += Σ weights[t] · source[t · stride + i]. The sums stay in registers, which makes it quicker than a pass for each term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeighted(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> source, int stride)
    {
        int width = Vector<double>.Count, i = 0;
        for (; i + 4 * width <= target.Length; i += 4 * width)
        {
            Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target.Slice(i, 4 * Vector<double>.Count));
            Vector<double> s0 = sums[0], s1 = sums[1], s2 = sums[2], s3 = sums[3];
            for (int t = 0; t < weights.Length; t++)
            {
                ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(source.Slice(t * stride + i, 4 * Vector<double>.Count));
                var weight = new Vector<double>(weights[t]);
                (s0, s1, s2, s3) = (s0 + weight * terms[0], s1 + weight * terms[1], s2 + weight * terms[2], s3 + weight * terms[3]);
            }

            (sums[0], sums[1], sums[2], sums[3]) = (s0, s1, s2, s3);
        }

        for (; i + width <= target.Length; i += width)
        {
            var sum = new Vector<double>(target[i..]);
            for (int t = 0; t < weights.Length; t++)
            {
                sum += weights[t] * new Vector<double>(source.Slice(t * stride + i, width));
            }

            sum.CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            double sum = target[i];
            for (int t = 0; t < weights.Length; t++)
            {
                sum += weights[t] * source[t * stride + i];
            }

            target[i] = sum;
        }
    }
}
