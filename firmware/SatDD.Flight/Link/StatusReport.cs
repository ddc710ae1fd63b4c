using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Gathers the status from the parts that know it.</summary>
internal sealed class StatusReport(Parts parts, Pacer pacer, GainStore gains, LogStore logs, BoardSettings settings)
{
    private const int MaxFigure = 0xFFFF;

    public readonly BoardStatus Status = new() { HasHeightSensor = settings.HeightSensor != HeightSensorKind.None, Simulated = settings.Simulated };
    public readonly BoardDetails Details = new();

    /// <summary>What a host would read from the wire.</summary>
    public BoardStatus Copy()
    {
        Fill();
        FillDetails();
        Status.Details = Details;
        return BoardStatus.Decode(Status.EncodeWithDetails())!;
    }

    public void Fill()
    {
        BoardStatus status = Status;
        FlightLoop loop = parts.Loop;
        Log? newest = logs.Find(0);
        Conditions blockers = loop.Watch.Now & Supervisor.ArmingBlockers;
        status.Ticks = pacer.Ticks;
        status.State = loop.Supervisor.State;
        status.ArmingBlockers = status.State >= FlightState.OnGround ? 0 : loop.Sticks.Lost ? blockers & ~Conditions.ArmSwitchStale : blockers;
        status.LastStop = loop.Supervisor.LastStop;
        status.GainState = gains.Active is null ? GainState.None : gains.Active.State;
        status.GainChecksum = gains.Active is null ? 0 : gains.Active.Checksum;
        status.PreviousGainChecksum = gains.Previous is null ? 0 : gains.Previous.Checksum;
        status.LastRollback = gains.LastRollback;
        status.TrialSeconds = status.GainState == GainState.OnTrial ? parts.Trial.FlownRounds / Chores.RoundsPerSecond : 0;
        status.LogId = newest is null ? 0 : newest.Id;
        status.LogRows = newest is null ? 0 : newest.Rows;
        status.LogSaved = newest is { IsInMemory: false };
        status.HoldingHeight = loop.References.HoldHeight;
        status.Exciting = loop.Excitation.Shaking;
        status.BatteryMillivolts = loop.Battery.Millivolts;
        status.MeanTickMicroseconds = pacer.Measured == 0 ? 0 : Capped(pacer.TotalWork / pacer.Measured);
        status.WorstTickMicroseconds = pacer.WorstWork < MaxFigure ? pacer.WorstWork : MaxFigure;
        status.WorstJitterMicroseconds = pacer.WorstJitter < MaxFigure ? pacer.WorstJitter : MaxFigure;
        status.Overruns = Capped(pacer.Overruns);
    }

    public void FillDetails()
    {
        BoardDetails details = Details;
        Recorders recorders = parts.Recorders;
        Log? crash = logs.Find(Requests.CrashLog);
        int recordings = logs.Count + (recorders.Recording.Gain is null ? 0 : 1);
        details.VerticalMode = parts.Loop.Mode;
        details.FreeBytes = recorders.Pool.FreeBytes;
        details.CapacityRows = recorders.Pool.CapacityRows;
        details.RehearsedTickMicroseconds = Capped(parts.Rehearsal.Microseconds);
        details.LateTicks = pacer.LateTicks < MaxFigure ? pacer.LateTicks : MaxFigure;
        details.ShedChores = parts.Rota.Shed < MaxFigure ? parts.Rota.Shed : MaxFigure;
        details.Recordings = recordings < Requests.KeptRecordings ? recordings : Requests.KeptRecordings;
        details.CrashCause = crash is null ? Conditions.None : crash.Cause;
        details.CrashRows = crash is null ? 0 : crash.Rows;
        details.CrashId = crash is null ? 0 : crash.Id;
    }

    private static int Capped(long figure) => figure < MaxFigure ? (int)figure : MaxFigure;
}
