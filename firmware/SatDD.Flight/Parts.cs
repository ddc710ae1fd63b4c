using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Builds the parts of the flight program, and joins them up.</summary>
internal sealed class Parts
{
    public readonly FlightLoop Loop;
    public readonly TickPacker Packer;
    public readonly Recorders Recorders;
    public readonly Trial Trial;
    public readonly Rota Rota;
    public readonly Rehearsal Rehearsal;
    public readonly Arming Arming;
    public readonly Housekeeping Housekeeping;
    public readonly MotorTest MotorTest;
    public readonly HilSession Hil;
    public readonly SetupRequests Setup;
    public readonly GroundCrew Crew;
    public readonly StatusReport Report;
    public readonly PilotReadout Readout;
    public readonly HostLink Link;

    public Parts(Devices devices, BoardSettings settings, Pacer pacer)
    {
        Sensors sensors = Sensors.Open(devices, settings);
        Loop = new FlightLoop(sensors, devices.Motors, settings);
        Loop.Watch.Set(Conditions.NoSettings, !settings.Checked);
        Packer = new TickPacker(Loop, pacer);
        Recorders = new Recorders(Loop, Packer, pacer, devices.Memory);
        var gains = new GainStore(devices.Storage, Recorders);
        var logs = new LogStore(devices.Storage, Recorders);
        var level = new LevelStore(devices.Storage, Loop);
        var reader = new FrameReader();
        var stream = new RowStream(logs, Recorders);
        Trial = new Trial(Loop, gains);
        Trial.Follow();
        level.Load();

        Rota = new Rota(Loop, devices.Clock, pacer, Recorders, logs, Trial);
        Rehearsal = new Rehearsal(Loop, devices.Clock, pacer, Packer);
        Housekeeping = new Housekeeping(Loop, Recorders, logs, new LogSaver(logs, Recorders), stream);
        Arming = new Arming(Loop, pacer, Rota, Recorders, logs, Trial, Housekeeping);
        MotorTest = new MotorTest(Loop);
        Hil = new HilSession(Loop, gains, devices.Clock);
        Setup = new SetupRequests(Loop, sensors, devices);
        Crew = new GroundCrew(Loop, Trial, gains, level, devices.Light);
        Report = new StatusReport(this, pacer, gains, logs, settings);
        CrsfTelemetry? telemetry = sensors.Receiver is CrsfReceiver crsf ? new(devices.Receiver, crsf.CrcTable, PilotReadout.Texts) : null;
        Readout = new PilotReadout(Loop, Trial, gains, telemetry);
        Link = new HostLink(devices.Host, reader, new Replies(Report, stream, reader), new BenchRequests(this, gains, logs, level), Readout);
    }
}
