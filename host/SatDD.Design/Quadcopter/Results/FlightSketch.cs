using SatDD.Logs;

namespace SatDD.Design.Quadcopter;

/// <summary>A flight in few enough points to plot, so that the report needs only the design file.</summary>
/// <param name="Log">The log's name.</param>
/// <param name="Time">Seconds on the craft's clock. What was not logged is left out.</param>
/// <param name="Commands">Four series, one per motor, on 0 to 1.</param>
/// <param name="Rates">Three series: roll, pitch and yaw rate in rad/s.</param>
/// <param name="Stretches">The whole flight, in order, cut into what was used and what was not.</param>
public sealed record FlightSketch(
    string Log,
    IReadOnlyList<double> Time,
    IReadOnlyList<IReadOnlyList<double>> Commands,
    IReadOnlyList<IReadOnlyList<double>> Rates,
    IReadOnlyList<FlightStretch> Stretches)
{
    private const int MostPoints = 1000;

    internal static FlightSketch Of(Recording recording)
    {
        FlightTrace flight = recording.Flight;
        double[][] signals = [.. flight.Commands, .. flight.Gyro];
        int stride = (flight.Length + MostPoints - 1) / MostPoints;
        int[] samples = [.. Enumerable.Range(0, flight.Length).Where(k => k % stride == 0 && signals.All(signal => double.IsFinite(signal[k])))];
        double[] Thin(double[] signal) => [.. samples.Select(k => Math.Round(signal[k], 3))];
        IEnumerable<FlightStretch> stretches =
        [
            .. recording.Segments.Select(segment => new FlightStretch(segment.StartTime, segment.EndTime)),
            .. recording.Rejected.Select(stretch => new FlightStretch(stretch.StartTime, stretch.EndTime, stretch.Description)),
        ];
        return new(
            recording.Name,
            [.. samples.Select(k => Math.Round(flight.TimeOf(k), 3))],
            [.. flight.Commands.Select(Thin)],
            [.. flight.Gyro.Select(Thin)],
            [.. stretches.OrderBy(stretch => stretch.Start)]);
    }
}

/// <summary>A part of a flight.</summary>
/// <param name="Start">Seconds on the craft's clock.</param>
/// <param name="End">Seconds on the craft's clock.</param>
/// <param name="Rejected">Why it was left out; null if it was used.</param>
public sealed record FlightStretch(double Start, double End, string? Rejected = null);
