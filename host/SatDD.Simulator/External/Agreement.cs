using System.Numerics;

namespace SatDD.Simulator.External;

/// <summary>
/// Whether a rate that a simulator sends is the rate of the quantity that it sends with it.
/// Wrong units or axes in either would otherwise be blamed on the board.
/// </summary>
/// <param name="stride">A movement, in the quantity's unit, that stands out from a frame's rounding.</param>
internal sealed class Agreement(float stride)
{
    /// <summary>A bump on the ground may move a craft with no rate, but only for a few strides.</summary>
    private const int LeastStrides = 30;

    private Vector3 _change;
    private Vector3 _expected;
    private int _strides;
    private int _stridesAtOdds;

    public bool IsBroken => _strides >= LeastStrides && _stridesAtOdds > 0.6 * _strides;

    /// <summary>Steps are gathered into strides, and each stride is judged.</summary>
    public void Add(Vector3 change, Vector3 rateTimesStep)
    {
        (_change, _expected) = (_change + change, _expected + rateTimesStep);
        float size = Math.Max(_change.Length(), _expected.Length());
        if (size < stride)
        {
            return;
        }

        _strides++;
        _stridesAtOdds += Vector3.Distance(_change, _expected) > size / 2 ? 1 : 0;
        (_change, _expected) = (Vector3.Zero, Vector3.Zero);
    }
}
