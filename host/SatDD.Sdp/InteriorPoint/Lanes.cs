using System.Numerics;
using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>One number for each of some neighbouring variables. Two vectors share the cost of finding their place.</summary>
internal struct Lanes
{
    public Vector<double> Low, High;

    public static int Count
    {
        [MethodImpl(Kernel.Inline)]
        get => 2 * Vector<double>.Count;
    }

    /// <summary>The target may have room for the first vector only.</summary>
    [MethodImpl(Kernel.Inline)]
    public readonly void CopyTo(Span<double> target)
    {
        Low.CopyTo(target);
        High.TryCopyTo(target[Vector<double>.Count..]);
    }
}
