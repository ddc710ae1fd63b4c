using SatDD.Logs;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>Refuses flights that do not pin the model down, and says what to fly instead.</summary>
internal static class DataJudge
{
    /// <summary>With fewer than twelve blocks, the estimate of the model's error is itself a guess.</summary>
    public const int LeastTicks = 12 * Regression.BlockTicks;

    /// <summary>The largest standard error of an axis's effectiveness, as a share of it. Yaw's is hidden behind the rotors' inertia, and matters less.</summary>
    private const double MostError = 0.1, MostYawError = 0.2;

    /// <summary>
    /// With a logged excitation, noise lowers the fit but does not bias it. Without one, whatever the model leaves
    /// unexplained comes back through the controller as bias, so more must be explained and the motion be larger.
    /// </summary>
    private const double LeastExplainedWithInstrument = 0.5, LeastExplainedWithout = 0.75;

    /// <summary>The least share of an axis's command that the logged excitation must have caused.</summary>
    private const double LeastExcitedShare = 0.15;

    /// <summary>A command that its own past predicts better than this is one tone, which fits any motor lag.</summary>
    private const double MostPredictable = 0.995;

    /// <summary>The factor by which the fitted lag may differ from that of the rotors' logged speeds.</summary>
    private const double MostRotorRatio = 2;

    /// <summary>
    /// A gentle flight can fit well and still be biased, and the bias shortens the lag. So an axis that fits this well, in a flight
    /// whose rotors bear the lag out within this factor, needs only this share of the liveliness.
    /// </summary>
    private const double ConfirmedExplained = 0.85, ConfirmedRotorRatio = 1.2, ConfirmedLiveliness = 2.0 / 3;

    /// <summary>With this many holes, a flight is short of samples because of them, however it was flown.</summary>
    private const int ManyGaps = 10;

    private const string CheckTheLog =
        "Check that the flight controller is mounted firmly, and that the log's units and axes are right and its commands are those that the motors got.";

    /// <summary>For each axis, the least rms of the quick part of the acceleration in a flight with no logged excitation.</summary>
    private static readonly double[] LeastLiveliness = [0.5, 6, 6, 2];

    private static readonly string[] Manoeuvres =
    [
        "pump the throttle sharply",
        "rock hard left and right",
        "rock hard forwards and back",
        "swing the nose hard both ways",
    ];

    public static void RequireEnoughFlight(IReadOnlyList<FlightSamples> flights, IReadOnlyList<Recording> recordings)
    {
        int longest = flights.Select(flight => flight.Settled.Length).DefaultIfEmpty().Max();
        if (longest < LeastTicks)
        {
            throw new DesignRefusedException(
                "too-little-flight",
                $"No log holds more than {longest * HoverModel.Period:0.0} s of usable free flight, "
                + $"and a design needs {LeastTicks * HoverModel.Period:0} s. "
                + ForMoreFlight(recordings));
        }
    }

    /// <summary>What to fly when every axis fits, and the confidence set is still too wide for any gain.</summary>
    public static string ForSmallerErrors(IReadOnlyList<AxisFit> fits, bool isOwnBoard)
    {
        (int axis, AxisFit fit) = fits.Index().MaxBy(entry => entry.Item.Error / MostErrorOf(Axis.All[entry.Index]));
        return $"Its weak point is {fit.Axis}, which is known to ±{100 * fit.Error:0}%. Fly 20 s more in still air"
            + (isOwnBoard ? " with the excitation on" : $", and {Manoeuvres[axis]} at an uneven pace")
            + ". Then design from the old and new logs together.";
    }

    /// <summary>Whether a fit that explains this much of these rows shows the craft, and not its controller or the air.</summary>
    public static bool IsTelling(AxisRows rows, double explained) => Gentleness(rows) is null && explained >= LeastExplained(rows);

    /// <param name="rows">The axis's liveliest flight.</param>
    /// <param name="fit">How it was fitted.</param>
    /// <param name="rotorRatio">The lag of the rotors' logged speeds over the fitted one; null if there are none.</param>
    public static AxisFault? Fault(AxisRows rows, AxisFit fit, double? rotorRatio)
    {
        bool confirmed = fit.Explained >= ConfirmedExplained && rotorRatio is >= 1 / ConfirmedRotorRatio and <= ConfirmedRotorRatio;
        double mostError = MostErrorOf(rows.Axis);
        return fit switch
        {
            _ when Gentleness(rows, confirmed ? ConfirmedLiveliness : 1) is { } cause => new(false, cause),
            _ when !rows.IsInstrumented && !(fit.Effectiveness > 0) && rows.Axis != Axis.Thrust => new(false, "its commands only answered the air"),
            _ when !(fit.Explained >= LeastExplained(rows)) =>
                new(true, $"the model explains {100 * Math.Max(0, fit.Explained):0}% of it, and needs {100 * LeastExplained(rows):0}%"),
            _ when Predictability(rows.Of(rows.Flight.Commands[rows.Axis.Index])) > MostPredictable => new(false, "it swung at one steady pace"),
            _ when !(fit.Error <= mostError) => new(false, $"known to ±{100 * fit.Error:0}% only, and needs ±{100 * mostError:0}%"),
            _ when !(fit.Effectiveness > 0) => new(true, "it moves against its commands"),
            _ => null,
        };
    }

    public static void RequireFit(IdentifiedCraft craft, FlightFindings findings)
    {
        var faults = Axis.All.Zip(findings.Faults).Where(axis => axis.Second is not null).ToLookup(axis => axis.Second!.IsMisfit);
        string List(bool misfit) => string.Join(", ", faults[misfit].Select(axis => $"{axis.First.Name} ({axis.Second!.Cause})"));
        if (faults[false].Any())
        {
            throw new DesignRefusedException(
                "no-excitation",
                $"Too gentle, or not excited enough: {List(false)}. {(faults[true].Any() ? $"The model also does not fit {List(true)}. " : "")}"
                + "Fly 20 s more in still air with the excitation switch on, or by hand at an uneven pace: "
                + $"{string.Join("; ", faults[false].Select(axis => Manoeuvres[axis.First.Index]))}. Then design from the old and new logs together.");
        }

        string? misfit = faults[true].Any()
            ? $"The flight is lively enough, but the model does not fit {List(true)}. Fast flight, falling through the craft's own wash "
                + "and motors at their limits all do that: rock the craft sharply near a hover instead."
            : TimingFault(craft, findings);
        if (misfit is not null)
        {
            throw new DesignRefusedException("model-misfit", $"{misfit} {CheckTheLog}");
        }
    }

    private static string ForMoreFlight(IReadOnlyList<Recording> recordings)
    {
        int gaps = recordings.Select(recording => recording.Rejected.Count(stretch => stretch.Reason == RejectionReason.Gap)).DefaultIfEmpty().Max();
        return gaps >= ManyGaps ? $"Samples are lost or damaged in {gaps} places, which breaks the flight into pieces. Copy the log again; "
                + "if it is no better, check the card or the link that recorded it, and fly again."
            : recordings.Any(recording => recording.LoopPeriod is not null)
                ? "Fly 20 s with the excitation on, clear of the ground. If the craft flips as it lifts off, run satdd motors first."
            : "Flight that is too gentle cannot be told from standing on the ground. "
                + $"Fly 20 s clear of the ground, at an uneven pace: {string.Join("; ", Manoeuvres)}.";
    }

    private static string? TimingFault(IdentifiedCraft craft, FlightFindings findings) => findings switch
    {
        _ when craft.Flights.Max(AnswerTiming.TicksLate) is > 0 and int ticks =>
            $"The commands answer the gyro of at least {1000 * ticks * HoverModel.Period:0} ms before, which no SatDD board does, so they were logged late.",
        _ when findings.Delay + 3 * craft.Unknowns.Deviation(Terms.Delay) + craft.Flights.Max(flight => flight.Recording.TimingError) < 0 =>
            $"The craft answers {-1000 * findings.Delay:0} ms before its commands, so those were logged late.",
        { MotorLag: > 0.99 * MotorTiming.LongestLag } or { Delay: > 0.99 * MotorTiming.MostDelay } =>
            $"No motor lag up to {1000 * MotorTiming.LongestLag:0} ms with a delay up to {1000 * MotorTiming.MostDelay:0} ms fits this flight.",
        { RotorLag: { } rotor } when Math.Abs(Math.Log(findings.MotorLag / rotor)) > Math.Log(MostRotorRatio) =>
            $"The craft's motion gives a motor lag of {1000 * findings.MotorLag:0} ms, but its rotors' logged speeds give {1000 * rotor:0} ms.",
        _ => null,
    };

    private static double MostErrorOf(Axis axis) => axis == Axis.Yaw ? MostYawError : MostError;

    private static double LeastExplained(AxisRows rows) => rows.IsInstrumented ? LeastExplainedWithInstrument : LeastExplainedWithout;

    private static string? Gentleness(AxisRows rows, double share = 1)
    {
        double[] command = rows.Of(rows.Flight.Commands[rows.Axis.Index]);
        double least = rows.IsInstrumented ? 0 : share * LeastLiveliness[rows.Axis.Index];
        return rows switch
        {
            _ when !(rows.Liveliness > least) =>
                $"its quick motion is {rows.Liveliness:0.0} {rows.Axis.AccelerationUnit} rms, and needs more than {least:0.#}",
            _ when !(Columns.Rms(command) > 1e-6) => "its command never varied",
            _ when !(Math.Pow(Columns.Rms(rows.Excited(command)) / Columns.Rms(command), 2) >= LeastExcitedShare) => "the excitation hardly reached the motors",
            _ => null,
        };
    }

    /// <summary>The share of a signal that two earlier samples predict, which is 1 for a sinusoid.</summary>
    private static double Predictability(double[] signal)
    {
        const int Step = 5;
        double[][] past = [signal[..^(2 * Step)], signal[Step..^Step]];
        double[] present = signal[(2 * Step)..];
        return 1 - Math.Pow(Columns.Rms(present.Less(past.Times(Regression.Solve(past, present)))) / Columns.Rms(present), 2);
    }
}
