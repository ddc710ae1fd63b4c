using System.Numerics;

namespace SatDD.Simulator.External;

/// <summary>
/// Finds a steady factor between a quantity's change and what its rate predicts, which is the mark of a wrong unit.
/// The ground leaves no such mark, so this needs much less flight than an <see cref="Agreement"/> does.
/// </summary>
/// <param name="stride">A movement, in the quantity's unit, that stands out from a frame's rounding.</param>
/// <param name="least">The least factor, either way, that counts.</param>
internal sealed class UnitRatio(float stride, float least)
{
    private const int Strides = 12;
    private const int LeastAlike = 9;
    private const float Tolerance = 0.25f;

    private readonly Queue<(Vector3 Change, Vector3 Expected)> _recent = new();
    private Vector3 _change;
    private Vector3 _expected;

    /// <summary>The change over the one that the rate predicts, once that is steadily far from 1.</summary>
    public float? Factor { get; private set; }

    public void Add(Vector3 change, Vector3 rateTimesStep)
    {
        (_change, _expected) = (_change + change, _expected + rateTimesStep);
        if (Math.Max(_change.Length(), _expected.Length()) < stride)
        {
            return;
        }

        _recent.Enqueue((_change, _expected));
        (_change, _expected) = (Vector3.Zero, Vector3.Zero);
        if (_recent.Count == Strides)
        {
            Factor = SteadyFactor();
            _recent.Dequeue();
        }
    }

    private float? SteadyFactor()
    {
        float median = _recent.Select(pair => pair.Change.Length() / pair.Expected.Length()).Order().ElementAt(Strides / 2);
        int alike = _recent.Count(pair => Vector3.Distance(pair.Change, median * pair.Expected) < Tolerance * pair.Change.Length());
        return alike >= LeastAlike && Math.Max(median, 1 / median) >= least ? median : null;
    }
}
