using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>Fits all four axes, the lag and the delay at once by Gauss-Newton steps, so that each error includes the others' effect on it.</summary>
/// <param name="Unknowns">In the order of <see cref="Terms"/>.</param>
/// <param name="Trim">Each motor's hover command.</param>
/// <param name="Evidence">Each axis of each flight, at the last step.</param>
internal sealed record JointFit(Estimate Unknowns, Vector<double> Trim, IReadOnlyList<AxisEvidence> Evidence)
{
    private const int MostSteps = 12;

    /// <summary>In standard errors: a step this small ends the search.</summary>
    private const double Settled = 0.25;

    private const double MostLogLagStep = 0.5, MostDelayStep = 0.005;

    private static readonly (int, double)[] Floors =
        [(Terms.LogLag, Math.Log(MotorTiming.ShortestLag)), .. Axis.All.Select(axis => (Terms.At(axis, Terms.Damping), 0.0))];

    public static JointFit Of(IReadOnlyList<AxisRows> rows, MotorTiming timing, double[] authority)
    {
        FlightSamples[] flights = [.. rows.Select(axis => axis.Flight).Distinct()];
        Matrix mixer = flights[0].Mixer;
        Vector<double> trim = Trims.Guess(flights), unknowns = Expectations.Of(authority, mixer, timing.Lag, Hover(trim)).Value;
        (unknowns[Terms.LogLag], unknowns[Terms.Delay]) = (Math.Log(timing.Lag), timing.Delay);
        for (int steps = 1; ; steps++)
        {
            var responses = flights.ToDictionary(flight => flight, flight => FlightResponse.Of(flight, timing));
            trim = steps > 2 ? Trims.Refine(trim, unknowns, [.. flights.Select(flight => (flight, responses[flight].Present))]) : trim;
            AxisEvidence[] evidence = [.. rows.Select(axis => new AxisEvidence(axis, responses[axis.Flight], unknowns, trim))];

            // A fit that has gone astray must not shrink what is expected of it to nothing.
            double[] size = [.. Axis.All.Select(axis => Math.Max(Math.Abs(unknowns[Terms.Own(axis)]), authority[axis.Index] / 10))];
            Estimate next = Step(unknowns, evidence, Expectations.Of(size, mixer, timing.Lag, Hover(trim)));
            Vector<double> change = next.Value - unknowns;
            if (steps == MostSteps || (steps > 2 && change.Index().All(entry => Math.Abs(entry.Item) <= Settled * next.Deviation(entry.Index))))
            {
                return new(steps == MostSteps ? next with { Value = unknowns } : next, trim, evidence);
            }

            // Later steps are halved, since the weights move with the fit and can make it swing.
            double reach = Math.Max(Math.Abs(change[Terms.LogLag]) / MostLogLagStep, Math.Abs(change[Terms.Delay]) / MostDelayStep);
            unknowns += change / Math.Max(steps > MostSteps / 2 ? 2 : 1, reach);
            timing = Terms.Timing(unknowns).Clamped();
            (unknowns[Terms.LogLag], unknowns[Terms.Delay]) = (Math.Log(timing.Lag), timing.Delay);
        }
    }

    private static double Hover(Vector<double> trim) => Math.Max(0.05, trim.Sum() / StateLayout.Motors);

    private static Estimate Step(Vector<double> unknowns, AxisEvidence[] evidence, Estimate expected)
    {
        Matrix prior = expected.Covariance.GramInverse();
        Matrix covariance = evidence.Aggregate(prior, (sum, axis) => sum + axis.Information).GramInverse(1e-12);
        Vector<double> pull = evidence.Aggregate(prior * (expected.Value - unknowns), (sum, axis) => sum + axis.Pull);
        Vector<double> value = unknowns + covariance * pull;
        return value.ForAll(double.IsFinite) ? new Estimate(value, covariance).NotBelow(Floors) : expected;
    }
}
