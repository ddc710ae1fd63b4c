using SatDD.Shared;

namespace SatDD.Logs;

/// <summary>A flight on the uniform grid, with what its log says about each sample.</summary>
internal sealed class FlightGrid(FlightTrace trace)
{
    public const double Period = StateLayout.PeriodMicroseconds / 1e6;
    public const double Gravity = 9.80665;

    public FlightTrace Trace => trace;

    /// <summary>Why the log itself rules a sample out, or null.</summary>
    public RejectionReason?[] Faults { get; } = new RejectionReason?[trace.Length];

    /// <summary>Whether the log flags its time on the ground, so that the rest is flight unless the sensors deny it.</summary>
    public bool FlagsGround { get; init; }

    /// <summary>The usual seconds between changes of the commands, if the log had rows between the samples to show it.</summary>
    public double? CommandStep { get; init; }

    public static int Samples(double seconds) => (int)Math.Round(seconds / Period);

    /// <summary>Rules out the sample at a moment, or the two around it, where nothing has yet.</summary>
    public void Mark(double time, RejectionReason? reason)
    {
        double sample = Math.Round((time - trace.StartTime) / Period, digits: 3);
        foreach (ref RejectionReason? fault in Series.Clipped(Faults, (int)Math.Floor(sample), (int)Math.Ceiling(sample) + 1))
        {
            fault ??= reason;
        }
    }
}
