using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SatDD.Sdp.Algebra;

/// <summary>Squares of four rows and four columns.</summary>
internal static unsafe class Tile
{
    public const int Size = 4;

    /// <summary>Writes four numbers from each of four rows as the columns of a tile, which must not overlap them.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void Transpose(double* target, nint stride, double* r0, double* r1, double* r2, double* r3)
    {
        if (Avx.IsSupported)
        {
            Transpose(target, stride, Halves(r0, r2), Halves(r1, r3));
            Transpose(target + 2 * stride, stride, Halves(r0 + 2, r2 + 2), Halves(r1 + 2, r3 + 2));
            return;
        }

        for (int i = 0; i < Size; i++, target += stride)
        {
            (target[0], target[1], target[2], target[3]) = (r0[i], r1[i], r2[i], r3[i]);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static Vector256<double> Halves(double* low, double* high) => Vector256.Create(Vector128.Load(low), Vector128.Load(high));

    [MethodImpl(Kernel.Inline)]
    private static void Transpose(double* target, nint stride, Vector256<double> even, Vector256<double> odd)
    {
        Avx.UnpackLow(even, odd).Store(target);
        Avx.UnpackHigh(even, odd).Store(target + stride);
    }
}
