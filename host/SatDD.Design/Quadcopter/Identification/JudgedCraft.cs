using SatDD.Logs;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>A craft whose flights pin its model down, and that is sound enough to tune.</summary>
/// <param name="Model">The estimate.</param>
/// <param name="Errors">Each axis's confidence set; none at a confidence of zero.</param>
/// <param name="Findings">What the flights showed.</param>
/// <param name="Notes">What the user should know of the data and the craft.</param>
internal sealed record JudgedCraft(HoverModel Model, IReadOnlyList<AxisError> Errors, FlightFindings Findings, IReadOnlyList<string> Notes)
{
    /// <summary>
    /// Seconds, give or take the second figure, that a SatDD board adds to a delay from another controller's log: 6 ms in its gyro's
    /// filter, and up to 4 ms to compute.
    /// </summary>
    private const double BoardDelay = 0.008, BoardDelayError = 0.002;

    /// <summary>In rad. Beyond this the wind has moved the trims by several per cent.</summary>
    private const double WindyLean = 0.2;

    public IReadOnlyList<AxisFit> Fits => Findings.Axes;

    /// <exception cref="DesignRefusedException">The flights or the craft allow no design.</exception>
    /// <exception cref="InputException">The logs are of different craft.</exception>
    public static JudgedCraft From(IReadOnlyList<Recording> flights, double confidence)
    {
        var craft = IdentifiedCraft.From(flights);
        var findings = FlightFindings.Of(craft);
        CraftJudge.RequireWiredAsLogged(craft);
        DataJudge.RequireFit(craft, findings);
        List<string> notes = CraftJudge.RequireSound(craft);

        // Commands that were given earlier than the log says have a longer delay, so that doubt is all on one side.
        var set = new ConfidenceSet(craft, confidence);
        double doubt = craft.Rows.SelectMany(axis => axis).Max(rows => rows.Flight.Recording.TimingError) / 2;
        (double boardDelay, double boardError) = IsOtherControllers(craft) ? (BoardDelay, BoardDelayError) : (0, 0);
        HoverModel model = craft.Model with
        {
            Delay = Math.Max(0, findings.Delay + doubt) + boardDelay,
            DelayError = double.Hypot(set.TimingError + doubt, boardError),
        };
        return new(model, confidence == 0 ? [] : [.. Axis.All.Select(set.Of)], findings, [.. notes, .. Remarks(craft, findings)]);
    }

    private static bool IsOtherControllers(IdentifiedCraft craft) => craft.Flights.All(flight => flight.Recording.LoopPeriod is null && flight.Excitation is null);

    private static IEnumerable<string> Remarks(IdentifiedCraft craft, FlightFindings findings)
    {
        if (!craft.IsInstrumented)
        {
            yield return "Flights with no logged excitation are fitted by least squares, which feedback biases. The stated errors are widened for that.";
        }

        if (findings.RotorLag is { } rotorLag)
        {
            yield return $"The rotors' logged speeds give a lag of {1000 * rotorLag:0} ms, against {1000 * findings.MotorLag:0} ms from the craft's motion.";
        }

        if (IsOtherControllers(craft))
        {
            yield return $"The log shows a delay of {1000 * Math.Max(0, findings.Delay):0} ms. The model adds {1000 * BoardDelay:0} ms for the SatDD board "
                + "that would fly the gain, and numbers the motors as the log does.";
        }

        if (craft.Flights.All(flight => flight.Recording.MixerIsGuessed))
        {
            yield return "The motors' places and spins were worked out from the flight, so a wiring fault cannot show. Check them with satdd motors.";
        }

        if (craft.Lean > WindyLean)
        {
            yield return $"The craft leant {double.RadiansToDegrees(craft.Lean):0}° into the air on average. That raises its hover commands and "
                + "widens the stated errors; a hover in still air gives a better model.";
        }
    }
}
