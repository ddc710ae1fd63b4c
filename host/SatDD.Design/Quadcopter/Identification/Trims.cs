using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>The commands at which the accelerometer reads gravity and nothing turns. They come from plain means, which the fit's bands leave out.</summary>
internal static class Trims
{
    /// <summary>The model holds best where the throttle is within this share of hover.</summary>
    private const double NearHover = 0.3;

    /// <summary>The median commands over the half of the flight whose load is nearest 1 g.</summary>
    public static Vector<double> Guess(IReadOnlyList<FlightSamples> flights)
    {
        (FlightSamples Flight, int Tick, double Miss)[] ticks =
        [
            .. from flight in flights
               let load = flight.Passed(flight.Accelerations[0], Band.Motion)
               from k in flight.Settled
               select (flight, k, Math.Abs(load[k] - HoverModel.Gravity)),
        ];
        double usual = ticks.Select(tick => tick.Miss).Median();
        return flights[0].Mixer * CreateVector.Dense(StateLayout.Axes, axis =>
            ticks.Where(tick => tick.Miss <= usual).Select(tick => tick.Flight.Commands[axis][tick.Tick]).Median());
    }

    /// <summary>Solves mean acceleration − its value at hover = G (mean speed − trim) + the other terms' means.</summary>
    public static Vector<double> Refine(Vector<double> trim, Vector<double> unknowns, IReadOnlyList<(FlightSamples Flight, Rotors Rotors)> flights)
    {
        double hover = trim.Sum() / StateLayout.Motors;
        Vector<double> sums = CreateVector.Dense<double>(StateLayout.Axes);
        int count = 0;
        foreach ((FlightSamples flight, Rotors rotors) in flights)
        {
            int[] near = [.. flight.Settled.Where(k => Math.Abs(rotors.Speed[0][k] - hover) < NearHover * hover)];
            count += near.Length;
            sums += CreateVector.DenseOfEnumerable(Axis.All.Select(axis =>
            {
                // The sideways speed is an integral with no known start, so its mean says nothing of the trims.
                Vector<double> theta = Terms.Of(unknowns, axis);
                theta[Terms.Body + 1] = axis == Axis.Roll || axis == Axis.Pitch ? 0 : theta[Terms.Body + 1];
                double[] unexplained = Terms.Signals(flight, axis, rotors, trim).Times(theta).Less(flight.Accelerations[axis.Index]);
                return near.Sum(k => unexplained[k] + (axis == Axis.Thrust ? HoverModel.Gravity : 0));
            }));
        }

        Vector<double> refined = flights[0].Flight.Mixer * IdentifiedCraft.InAxisTerms(unknowns).Solve(sums / count);

        // A fit that is too poor to give trims will be refused, and until then the guess keeps it finite.
        return refined.ForAll(command => command is > 0 and < 1.2) && (refined - trim).InfinityNorm() < hover ? refined : trim;
    }
}
