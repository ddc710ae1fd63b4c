using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SatDD.Sdp.Algebra;

/// <summary>Vector arithmetic. The first argument sets the length.</summary>
internal static unsafe class Vectors
{
    [MethodImpl(Kernel.Hot)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        nint step = Vector<double>.Count, length = left.Length, i = 0;
        fixed (double* a = left, b = right[..left.Length])
        {
            // Four sums hide the latency of an addition.
            Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
            for (; i + 4 * step <= length; i += 4 * step)
            {
                Vector<double>* x = (Vector<double>*)(a + i), y = (Vector<double>*)(b + i);
                (s0, s1, s2, s3) = (Fma(x[0], y[0], s0), Fma(x[1], y[1], s1), Fma(x[2], y[2], s2), Fma(x[3], y[3], s3));
            }

            for (; i + step <= length; i += step)
            {
                s0 = Fma(Vector.Load(a + i), Vector.Load(b + i), s0);
            }

            double sum = Vector.Sum(s0 + s1 + (s2 + s3));
            for (; i < length; i++)
            {
                sum += a[i] * b[i];
            }

            return sum;
        }
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        nint step = Vector<double>.Count, length = target.Length, i = 0;
        var factors = new Vector<double>(factor);
        fixed (double* sums = target, terms = source[..target.Length])
        {
            for (; i + 2 * step <= length; i += 2 * step)
            {
                Vector<double>* y = (Vector<double>*)(sums + i), x = (Vector<double>*)(terms + i);
                y[0] = Fma(factors, x[0], y[0]);
                y[1] = Fma(factors, x[1], y[1]);
            }

            if (i + step <= length)
            {
                Fma(factors, Vector.Load(terms + i), Vector.Load(sums + i)).Store(sums + i);
                i += step;
            }

            for (; i < length; i++)
            {
                sums[i] += factor * terms[i];
            }
        }
    }

    /// <summary>target = factor · source; the two may be the same.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Set(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(source)[..y.Length];
        for (int k = 0; k < y.Length; k++)
        {
            y[k] = factor * x[k];
        }

        for (int i = y.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] = factor * source[i];
        }
    }

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>a·b + sum, in one instruction where the processor has it.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector<double> Fma(Vector<double> a, Vector<double> b, Vector<double> sum) => Vector.MultiplyAddEstimate(a, b, sum);
}
