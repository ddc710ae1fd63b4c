using static SatDD.Logs.RejectionReason;

namespace SatDD.Logs;

/// <summary>Gives every sample of a flight a verdict, and cuts the flight where the verdict changes.</summary>
internal static class Segmenter
{
    private const double MotorOff = 0.01;

    // Control is often lost before the hit, and the craft bounces after it.
    private static readonly int ImpactReach = FlightGrid.Samples(0.5);
    private static readonly int SpinUp = FlightGrid.Samples(0.05);
    private static readonly int ShortestSegment = FlightGrid.Samples(0.2);

    public static Recording Cut(FlightGrid grid, double[][] mixer, string sha256, Findings findings)
    {
        FlightTrace trace = grid.Trace;
        RejectionReason?[] verdicts = Judge(grid);
        var segments = new List<FlightSegment>();
        var rejected = new List<RejectedStretch>();
        foreach ((int start, int end) in Series.Split(trace.Length, k => verdicts[k] != verdicts[k - 1]))
        {
            if ((verdicts[start] ?? (end - start < ShortestSegment ? TooShort : null)) is { } reason)
            {
                rejected.Add(new RejectedStretch(trace.TimeOf(start), trace.TimeOf(end), reason));
            }
            else
            {
                segments.Add(Slice(trace, start, end));
            }
        }

        Report(rejected, findings);
        double[] times = [.. Enumerable.Range(0, trace.Length).Select(trace.TimeOf)];
        double commandStep = grid.CommandStep ?? CommandRate.Step(times, (k, motor) => trace.Commands[motor][k]);
        CommandRate.RequireFast(commandStep, findings);
        return segments.Count == 0
            ? throw findings.Refusal($"holds no usable flight{Tally(rejected)}. Record again while the craft flies and is stirred about.")
            : new Recording
            {
                Name = findings.Name,
                Sha256 = sha256,
                Mixer = mixer,
                TimingError = commandStep > 1.5 * FlightGrid.Period ? commandStep / 2 : 0,
                Flight = trace,
                Segments = segments,
                Rejected = rejected,
                Warnings = findings.Sentences,
            };
    }

    private static RejectionReason?[] Judge(FlightGrid grid)
    {
        FlightTrace trace = grid.Trace;
        double[][] signals = [trace.AccelerationZ, .. trace.Gyro, .. trace.Commands, .. trace.Excitation ?? []];
        bool[] missing = EachSample(k => signals.Any(signal => !double.IsFinite(signal[k])));
        bool[] powered = EachSample(k => trace.Commands.Any(motor => motor[k] > MotorOff));
        bool[] stopped = EachSample(k => !powered[k] && !missing[k]);
        bool[] clipped = Clipping.Find(trace);
        bool[] hit = Impacts.Find(grid, powered);
        bool[] nearHit = EachSample(k => Series.Around(hit, k, ImpactReach).Contains(true));
        bool[] airborne = Airborne.Find(grid, powered, EachSample(k => nearHit[k] || grid.Faults[k] == Restart));

        return EachSample<RejectionReason?>(k => k switch
        {
            _ when grid.Faults[k] == Restart => Restart,
            _ when nearHit[k] && Series.Around(powered, k, 2 * ImpactReach).Contains(true) => Impact,
            _ when missing[k] => Gap,
            _ when !airborne[k] => Ground,

            // The sample before a cut is part command, part cut.
            _ when Series.Clipped(stopped, k - SpinUp, k + 2).Contains(true) => ThrottleCut,
            _ when Series.Around(clipped, k, 1).Contains(true) => GyroClipped,
            _ => grid.Faults[k],
        });

        T[] EachSample<T>(Func<int, T> value) => [.. Enumerable.Range(0, trace.Length).Select(value)];
    }

    private static FlightSegment Slice(FlightTrace trace, int start, int end)
    {
        return new FlightSegment
        {
            Start = start,
            StartTime = trace.TimeOf(start),
            Commands = Part(trace.Commands),
            Excitation = trace.Excitation is null ? null : Part(trace.Excitation),
            Gyro = Part(trace.Gyro),
            AccelerationZ = trace.AccelerationZ[start..end],
            Sideways = trace.Sideways is null ? null : Part(trace.Sideways),
            RotorSpeeds = trace.RotorSpeeds is null ? null : Part(trace.RotorSpeeds),
        };

        double[][] Part(double[][] signals) => [.. signals.Select(signal => signal[start..end])];
    }

    // Ground, cuts and a closing crash are part of any flight. These are faults of the log that a user can cure.
    private static void Report(List<RejectedStretch> rejected, Findings findings)
    {
        foreach (RejectedStretch stretch in rejected)
        {
            string? what = stretch.Reason switch
            {
                Gap => "samples are missing, and the flight is split there",
                GyroClipped => "the gyro was at the end of its range, and those samples are left out",
                Restart => "the clock restarts or leaps, as after a reboot, and the flight is split there",
                _ => null,
            };
            if (what is not null)
            {
                findings.Add(what, $"{stretch.StartTime:0.00} to {stretch.EndTime:0.00} s");
            }
        }
    }

    private static string Tally(List<RejectedStretch> rejected) => rejected.Count == 0 ? "" : ": " + string.Join(
        ", ",
        rejected.GroupBy(stretch => stretch.Description).Select(kind =>
            FormattableString.Invariant($"{kind.Sum(stretch => stretch.EndTime - stretch.StartTime):0.0#} s {kind.Key}")));
}
