using SatDD.Shared;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Hil.Cases;

/// <summary>Holds each tick of a flight against a case's expectations.</summary>
/// <param name="case">What must hold.</param>
/// <param name="loop">The board and its craft.</param>
/// <param name="trace">Whose last row is the present tick.</param>
/// <param name="hover">The height and heading of a craft that has settled.</param>
internal sealed class CaseJudge(HilCase @case, IFlightLoop loop, TrueFlight trace, (float Height, float Yaw) hover)
{
    private readonly List<Expectation> _open = [.. @case.Expectations];
    private readonly Dictionary<Expectation, double> _firstValues = [];

    /// <summary>Whether every expectation that one tick can meet has been met, and every other has held for as long as the case asks.</summary>
    public bool IsSatisfied => _open.TrueForAll(expectation => @case.EndsAtRest && !expectation.Once && _firstValues.ContainsKey(expectation));

    /// <summary>The first thing that has gone wrong, or null.</summary>
    public string? Judge(int tick)
    {
        string? complaint = loop.Craft.Body.Crashed && !@case.MayCrash ? "it crashed" : null;
        foreach (Expectation expectation in _open.Where(expectation => tick >= Ticks.In(expectation.From)).ToList())
        {
            complaint ??= Judge(expectation, isLast: tick >= Ticks.In(expectation.Until));
        }

        return complaint is null ? null : FormattableString.Invariant($"at {tick * StateLayout.PeriodSeconds:0.00} s {complaint}");
    }

    private string? Judge(Expectation expectation, bool isLast)
    {
        double value = expectation.Quantity is { } quantity ? trace.Last(quantity) : 0;
        _firstValues.TryAdd(expectation, value);
        string? complaint = expectation.Complaint(loop, expectation.Relative ? value - _firstValues[expectation] : value, IsSettled());
        if (isLast || (expectation.Once && complaint is null))
        {
            _open.Remove(expectation);
        }

        return expectation.Once && !isLast ? null : complaint;
    }

    private bool IsSettled()
    {
        Quadcopter body = loop.Craft.Body;
        double[] state =
        [
            body.Height - hover.Height, body.Angles.X, body.Angles.Y, Math.IEEERemainder(body.Angles.Z - hover.Yaw, Math.Tau),
            body.Velocity.Z, body.Rate.X, body.Rate.Y, body.Rate.Z,
        ];
        return UpsetBench.IsSettled(state, new(), loop.Craft.HasRangeSensor);
    }
}
