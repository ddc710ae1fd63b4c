using SatDD.Logs;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>What the flights showed of a craft, whether or not that was enough for a design.</summary>
/// <param name="Axes">Each axis against its data.</param>
/// <param name="Faults">For each axis, why its data does not do; null where it does.</param>
/// <param name="MotorLag">In seconds.</param>
/// <param name="Delay">In seconds. It is negative if the commands seem to act before they are given.</param>
/// <param name="RotorLag">The lag of the rotors' logged speeds, in seconds; null if the logs have none.</param>
/// <param name="Flights">What was used of each flight.</param>
public sealed record FlightFindings(
    IReadOnlyList<AxisFit> Axes, IReadOnlyList<AxisFault?> Faults, double MotorLag, double Delay, double? RotorLag, IReadOnlyList<FlightSketch> Flights)
{
    /// <summary>The IMU's place ahead of the centre of mass and to its left, in m.</summary>
    public (double X, double Y) ImuPosition { get; init; }

    /// <summary>Fits the flights without judging them, which is how to see why they were refused. Null if there is too little flight to fit.</summary>
    /// <exception cref="InputException">The logs are of different craft.</exception>
    public static FlightFindings? Of(IReadOnlyList<Recording> flights)
    {
        try
        {
            return Of(IdentifiedCraft.From(flights));
        }
        catch (DesignRefusedException)
        {
            return null;
        }
    }

    /// <summary>The lag and the delay in a sentence.</summary>
    public string DescribeTiming() =>
        $"Motor lag {1000 * MotorLag:0} ms{(RotorLag is { } lag ? $" ({1000 * lag:0} ms by the rotors' logged speeds)" : "")}; delay {1000 * Delay:0} ms.";

    internal static FlightFindings Of(IdentifiedCraft craft) => Of(craft, RotorCheck.Lag(craft.Flights, craft.Timing.Delay));

    private static FlightFindings Of(IdentifiedCraft craft, double? rotorLag) => new(
        craft.Fits,
        [.. craft.Rows.Zip(craft.Fits, (rows, fit) => DataJudge.Fault(rows[0], fit, rotorLag / craft.Timing.Lag))],
        craft.Timing.Lag,
        craft.Timing.Delay,
        rotorLag,
        [.. craft.Flights.Select(flight => FlightSketch.Of(flight.Recording))])
    {
        // A point at (x, y) rises by y × the roll acceleration − x × the pitch acceleration.
        ImuPosition = (-craft.Unknowns.Value[Terms.At(Axis.Thrust, Terms.Body + 1)], craft.Unknowns.Value[Terms.At(Axis.Thrust, Terms.Body)]),
    };
}

/// <summary>Why an axis's data does not pin it down.</summary>
/// <param name="IsMisfit">True if it moved enough and the model does not explain it; false if it needs more or livelier flight.</param>
/// <param name="Cause">The figure that fell short, in words.</param>
public sealed record AxisFault(bool IsMisfit, string Cause)
{
    /// <summary>The verdict on an axis in words; null is a good one.</summary>
    public static string Describe(AxisFault? fault) => fault is null ? "good" : $"{(fault.IsMisfit ? "lively, but does not fit" : "too gentle")}: {fault.Cause}";
}
