using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Shared;

namespace SatDD.Cli.Commands;

internal sealed class StatusCommand : CliCommand
{
    private readonly BoardOptions board;

    public StatusCommand()
        : base("status", "Show the board's state, gain, recordings, memory and timing.", "satdd status --port sim")
    {
        board = new(this);
    }

    public override Summary Run(Invocation run)
    {
        using BoardClient client = board.Connect(run);
        BoardStatus status = client.Status();
        Summary summary = new Summary(Json(client.Port, status))
            .Heading($"The {(status.Simulated ? "virtual " : "")}board on {client.Port} is {Describe(status.State)}.");
        foreach (string line in Lines(status))
        {
            summary.Line(line);
        }

        return summary;
    }

    private static Conditions Blockers(BoardStatus status) => status.IsArmed() ? Conditions.None : status.ArmingBlockers & ~Conditions.ArmSwitchOff;

    private static double Seconds(int rows) => rows / (double)StateLayout.TicksPerSecond;

    private static object Json(string port, BoardStatus status)
    {
        BoardDetails? details = status.Details;
        return new
        {
            Port = port,
            status.Simulated,
            status.State,
            details?.VerticalMode,
            ArmingBlockers = BoardWords.Each(Blockers(status)),
            LastStop = BoardWords.Each(status.LastStop),
            Gain = GainStanding.Of(status),
            Recording = new
            {
                Rows = status.LogRows,
                Seconds = Seconds(status.LogRows),
                Saved = status.LogSaved,
                CapacitySeconds = Seconds(details?.CapacityRows ?? LogHeader.MaxRows),
                Count = details?.Recordings ?? Math.Min(1, status.LogRows),
            },
            Crash = details is { CrashRows: > 0 } ? new { Cause = BoardWords.Each(details.CrashCause), Seconds = Seconds(details.CrashRows) } : null,
            Memory = new { FreeBytes = details is { FreeBytes: >= 0 } ? details.FreeBytes : (int?)null },
            BatteryVolts = status.BatteryMillivolts / 1000.0,
            status.HasHeightSensor,
            Timing = new
            {
                status.PeriodMicroseconds,
                details?.RehearsedTickMicroseconds,
                status.MeanTickMicroseconds,
                status.WorstTickMicroseconds,
                status.WorstJitterMicroseconds,
                status.Overruns,
                details?.LateTicks,
                details?.ShedChores,
            },
        };
    }

    private static IEnumerable<string> Lines(BoardStatus status)
    {
        yield return GainStanding.Of(status).Describe();
        yield return $"Problems: {BoardWords.Of(Blockers(status)) ?? "none"}.";
        yield return $"What ended the last flight: {BoardWords.Of(status.LastStop) ?? "no flight since power-up"}.";
        yield return $"Recording: {(status.LogRows == 0 ? "none" : $"{Seconds(status.LogRows):0.0} s, {(status.LogSaved ? "saved" : "not yet saved")}")}.";
        foreach (string line in status.Details is { } details ? Lines(status, details) : [])
        {
            yield return line;
        }

        yield return $"Battery: {status.BatteryMillivolts / 1000.0:0.00} V. Height sensor: {(status.HasHeightSensor ? "fitted" : "none")}.";
        yield return $"Tick of {status.PeriodMicroseconds} µs: mean {status.MeanTickMicroseconds} µs, worst {status.WorstTickMicroseconds} µs, "
            + $"jitter {status.WorstJitterMicroseconds} µs, "
            + $"{status.Overruns} overruns{(status.Simulated ? " (a virtual board's work takes no time)" : "")}.";
        if (status.Details is { } timed)
        {
            yield return $"With its devices and the work of a recording, a tick takes {timed.RehearsedTickMicroseconds} µs. "
                + $"Late ticks: {timed.LateTicks}. Chores shed: {timed.ShedChores}.";
        }
    }

    private static IEnumerable<string> Lines(BoardStatus status, BoardDetails details)
    {
        if (details.Recordings > 1)
        {
            yield return $"The board holds {details.Recordings} recordings, which 'satdd record --all' fetches.";
        }

        if (details.CrashRows > 0)
        {
            yield return $"It holds {Seconds(details.CrashRows):0.0} s from a flight that went wrong: {BoardWords.OfCrash(details.CrashCause)}. "
                + "'satdd record --crash' fetches them.";
        }

        yield return $"Memory: room to record {Seconds(details.CapacityRows):0.0} s{(details.FreeBytes < 0 ? "" : $", with {details.FreeBytes} bytes free beside that")}.";
        if (status.IsArmed())
        {
            yield return $"Throttle: {Describe(details.VerticalMode)}.";
        }
    }

    private static string Describe(VerticalMode mode) => mode switch
    {
        VerticalMode.Idle => "idle",
        VerticalMode.Manual => "the stick is the thrust",
        VerticalMode.Hold => "holding height",
        VerticalMode.Coast => "the stick is a rate of climb, but the range has gone",
        VerticalMode.Descent => "descending by the range",
        VerticalMode.BlindDescent => "descending with no range",
        _ => "a mode that this SatDD does not know",
    };

    private static string Describe(FlightState state) => state switch
    {
        FlightState.Disarmed => "disarmed",
        FlightState.MotorTest => "testing a motor",
        FlightState.Hil => "in a HIL run",
        FlightState.OnGround => "ARMED, on the ground",
        FlightState.Descending => "ARMED, and descending by itself",
        _ => "ARMED, and flying",
    };
}
