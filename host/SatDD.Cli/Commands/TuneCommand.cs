using System.CommandLine;
using SatDD.Cli.Boards;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Report;
using SatDD.Shared;

namespace SatDD.Cli.Commands;

/// <summary><c>satdd tune</c>: the whole path from a flight to a gain on the board. Each result is saved before the next step.</summary>
internal sealed class TuneCommand : CliCommand
{
    private const string FlightName = "flight.csv", DesignName = "design.json", ReportName = "report.html";

    private readonly Func<Invocation, BoardClient> connect;
    private readonly FlightDesign flightDesign = new();
    private readonly Option<string> output = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for the flight, the design and the report (default: a new satdd-out).",
    };
    private readonly FlightFetch fetch = new();
    private readonly Option<bool> noTrial = new("--no-trial") { Description = "Stop once the gain is flashed, and leave its trial for later." };
    private readonly Option<double> confidence = new("--confidence")
    {
        HelpName = "P",
        Description = "The probability that the proof covers the craft that flew; 0 leaves only the fixed margins.",
        DefaultValueFactory = _ => new QuadcopterOptions().Confidence,
    };

    /// <param name="connect">Another way to the board than by the options.</param>
    public TuneCommand(Func<Invocation, BoardClient>? connect = null)
        : base(
            "tune",
            "Record a flight, design and check a gain, flash it, and fly it on trial.",
            "satdd tune --port sim",
            "satdd tune --port sim --airframe crazyflie --sharpness 0.8 --out crazyflie")
    {
        var board = new BoardOptions(this);
        this.connect = connect ?? board.Connect;
        foreach (Option option in (Option[])[flightDesign.Sharpness, confidence, fetch.Fresh, noTrial])
        {
            Add(option);
        }

        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        QuadcopterOptions options = flightDesign.Options(run, run.Get(confidence));
        string folder = run.Outputs.Folder(run.Get(output), FlightName, DesignName, ReportName);
        var files = new
        {
            Flight = Path.Combine(folder, FlightName),
            Design = Path.Combine(folder, DesignName),
            Report = Path.Combine(folder, ReportName),
        };
        using BoardClient client = connect(run);

        RecordedFlight flight = fetch.Save(run, client, files.Flight);
        run.Terminal.Progress(FlightFetch.Describe(flight, files.Flight));
        flight.ThrowIfInterrupted();

        DesignFile design = FlightDesign.Design(run, [Recording.From(flight.Log, FlightName)], options, () => files.Report);
        AtomicFile.WriteText(files.Design, design.ToJson());
        AtomicFile.WriteText(files.Report, DesignReport.Render(design, DesignName, DesignedCraft.Simulator, out _));
        run.Terminal.Progress($"The checker accepts the certificate. Saved {files.Design} and {files.Report}");

        run.Cancellation.ThrowIfCancellationRequested();
        BoardStatus before = client.Status();
        if (flight.WasHeld && before.LastRollback is RollbackReason.Oscillation or RollbackReason.LeftRegion or RollbackReason.Crash)
        {
            run.Terminal.Warn(
                $"The last gain flashed was dropped because {BoardWords.Of(before.LastRollback)}. "
                + "If it came from this flight and this --sharpness, the new gain is the same one.");
        }

        BoardStatus flashed = client.Flash(QuadcopterGain.ToRecord(design));
        string name = BoardWords.GainName(flashed.GainChecksum);
        run.Terminal.Progress(
            flashed.GainChecksum == before.GainChecksum ? $"The board has gain {name} already" : $"Flashed gain {name} and read it back");
        bool isLeft = run.Get(noTrial) && flashed.GainState != GainState.Committed;
        (TrialOutcome trial, BoardStatus status) = isLeft ? (TrialOutcome.NotFlown, flashed) : GainTrial.Fly(run, client, flashed);

        var standing = GainStanding.Of(status);
        Summary summary = QuadcopterSummary
            .Of(
                design,
                ("port", client.Port),
                ("flightSeconds", flight.Seconds),
                ("flightWasHeld", flight.WasHeld),
                ("trial", trial),
                ("board", standing),
                ("files", files))
            .Line(flight.WasHeld ? "The design is from the flight that the board already held." : "The design is from a new flight.")
            .Line(GainTrial.Describe(trial, flashed))
            .Line(standing.Describe())
            .Line($"Open {files.Report} for the whole picture.");
        return trial == TrialOutcome.Failed
            ? summary.Fail(new(
                ExitCode.NotCertified,
                "trial-failed",
                "The craft did not fly as its model does. Check it for loose parts, then run satdd tune --fresh with a lower --sharpness."))
            : summary;
    }
}
