using System.Runtime.InteropServices;

namespace SatDD.Logs;

/// <summary>Another controller's log, at its own times and in order, on its way to a <see cref="Recording"/>.</summary>
internal sealed class SampledFlight(List<FlightRow> rows)
{
    private const double SlowestRate = 95;

    /// <summary>In rad/s. The gyros of flight controllers are set to ±2000°/s.</summary>
    private static readonly double ClippedRate = double.DegreesToRadians(1980);

    /// <summary>Seconds by which the log's own filters hold the gyro back.</summary>
    public double GyroDelay { get; init; }

    public double AccelerometerDelay { get; init; }

    public bool HasRotorSpeeds { get; init; }

    /// <summary>Whether the commands are glimpses of a faster loop, and not held from one row to the next.</summary>
    public bool SamplesFasterLoop { get; init; }

    /// <summary>The gyro's readings over the rates that the controller wanted; NaN if the log does not show it.</summary>
    public double RateOverSetpoint { get; init; } = double.NaN;

    /// <summary>Null if the flight itself must show it.</summary>
    public double[][]? Mixer { get; init; }

    /// <summary>Where the user raises the log's rate.</summary>
    public string FasterRemedy { get; init; } = "Raise the logging rate and fly again.";

    public Recording ToRecording(string sha256, Findings findings)
    {
        double step = Series.Median(Series.Steps(rows.Select(row => row.Time)).Where(seconds => seconds > 0));
        if (double.IsNaN(step))
        {
            throw findings.Refusal("holds no samples. Check that logging was started before the flight and stopped before the power was cut.");
        }

        if (step > 1 / SlowestRate)
        {
            throw findings.Refusal(FormattableString.Invariant($"has {1 / step:0.#} samples a second, and a design needs at least 100. {FasterRemedy}"));
        }

        var timeline = new Timeline(step);
        rows.ForEach(row => timeline.Add(row.Time));
        double commandStep = CommandRate.Step(timeline.Times, (row, motor) => Value(row, FlightRow.Command + motor));
        Recording recording = Segmenter.Cut(OnGrid(timeline, step, commandStep), Mixer ?? [], sha256, findings);
        GyroScale.RequireNearOne(RateOverSetpoint, "the rates that the sticks asked for", findings);
        if (double.IsNaN(RateOverSetpoint))
        {
            GyroScale.RequireGravity(recording.Segments, findings);
        }

        double[][] mixer = Mixer ?? MotorLayout.Guess(recording.Segments);
        int[] flying = recording.InFlight(timeline.Times);
        double Mean(int signal) => flying.Average(row => Value(row, signal));
        double late = CommandTiming.Lateness(
            flying, step, mixer, (row, motor) => Value(row, FlightRow.Command + motor), (row, axis) => Value(row, FlightRow.Gyro + axis), findings);
        return recording with
        {
            Mixer = mixer,
            MixerIsGuessed = Mixer is null,

            // A logged command may have been set at any time since the one before it.
            TimingError = late + (SamplesFasterLoop && commandStep < 1.5 * step ? 0 : Math.Max(step, commandStep) / 2),
            CellVolts = Cell.Believable(Mean(FlightRow.Volts)),
            Lean = Math.Atan2(double.Hypot(Mean(FlightRow.Acceleration), Mean(FlightRow.Acceleration + 1)), Mean(FlightRow.Acceleration + 2)),
            Warnings = findings.Sentences,
        };
    }

    /// <summary>The longest pause between rows that is averaged over, and not a gap.</summary>
    public static double LongestStep(double step) => Math.Max(FlightGrid.Period, 1.6 * step);

    private double Value(int row, int signal) => CollectionsMarshal.AsSpan(rows)[row].Values[signal];

    private FlightGrid OnGrid(Timeline timeline, double step, double commandStep)
    {
        var resampler = new Resampler(timeline.Times, LongestStep(step), Math.Max(GyroDelay, AccelerometerDelay));
        double[][] Measured(int first, int count, double delay) =>
            [.. Enumerable.Range(first, count).Select(signal => resampler.Measured(i => Value(i, signal), delay))];
        double[] Command(int signal) => SamplesFasterLoop ? resampler.Passing(i => Value(i, signal)) : resampler.Held(i => Value(i, signal));

        double[][] acceleration = Measured(FlightRow.Acceleration, 3, AccelerometerDelay);
        var grid = new FlightGrid(new FlightTrace
        {
            StartTime = resampler.StartTime,
            Commands = [.. Enumerable.Range(FlightRow.Command, 4).Select(Command)],
            Gyro = Measured(FlightRow.Gyro, 3, GyroDelay),
            AccelerationZ = acceleration[2],
            Sideways = acceleration[..2],
            RotorSpeeds = HasRotorSpeeds ? Measured(FlightRow.Rotor, 4, 0) : null,
        })
        { CommandStep = commandStep };

        timeline.Restarts.ForEach(time => grid.Mark(time, RejectionReason.Restart));
        for (int i = 0; i < rows.Count; i++)
        {
            double fastest = double.MaxMagnitude(Value(i, FlightRow.Gyro), double.MaxMagnitude(Value(i, FlightRow.Gyro + 1), Value(i, FlightRow.Gyro + 2)));
            if (Math.Abs(fastest) > ClippedRate)
            {
                grid.Mark(timeline.Times[i], RejectionReason.GyroClipped);
            }
        }

        return grid;
    }
}
