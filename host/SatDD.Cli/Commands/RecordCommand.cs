using System.CommandLine;
using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Cli.Commands;

internal sealed class RecordCommand : CliCommand
{
    private readonly BoardOptions board;
    private readonly Option<string> output = new("--out") { Description = "The flight CSV to write (default: flight.csv).", HelpName = "FILE" };
    private readonly Option<bool> all = new("--all") { Description = "Also download the older recordings that the board holds." };
    private readonly Option<bool> crash = new("--crash") { Description = "Download only the last seconds before the last crash or failsafe." };
    private readonly FlightFetch fetch = new();

    public RecordCommand()
        : base("record", "Download the flight that the board holds, or record a new one.", "satdd record --port sim --out flight.csv")
    {
        board = new(this);
        Add(fetch.Fresh);
        Add(all);
        Add(crash);
        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        if (run.Get(crash) && (run.Get(all) || run.Get(fetch.Fresh)))
        {
            throw new InputException("--crash downloads nothing else. Leave it out, and the crash is saved beside the flight.");
        }

        string path = run.Outputs.File(run.Get(output), run.Get(crash) ? "crash.csv" : "flight.csv");
        using BoardClient client = board.Connect(run);
        var held = new HeldLogs(run, client, path);
        if (run.Get(crash))
        {
            RecordedFlight last = held.SaveCrash(path)
                ?? throw new LinkException("The board holds no crash or failsafe, or the craft is still armed. 'satdd status' says which.");
            return Report(last, path, held, lead: null);
        }

        // What the board holds is saved before a new flight is waited for, which may replace it.
        if (held.SaveCrash() is not null)
        {
            run.Terminal.Progress($"The board's last crash or failsafe is now in {held.Crash!.Out}.");
        }

        RecordedFlight flight = fetch.Save(run, client, path);
        if (flight.Interruption is null)
        {
            held.SaveCrash();
            held.SaveOlder(run.Get(all) ? Requests.KeptRecordings : 0);
        }

        return Report(flight, path, held, FlightFetch.Describe(flight, path));
    }

    private static Summary Report(RecordedFlight flight, string path, HeldLogs held, string? lead)
    {
        Exception? interruption = flight.Interruption ?? held.Interruption;
        var summary = new Summary(new
        {
            Out = path,
            Rows = flight.Log.Rows.Count,
            flight.Seconds,
            flight.WasHeld,
            Complete = interruption is null,
            held.Older,
            held.Crash,
        });
        foreach (string line in held.Describe().Prepend(lead).OfType<string>())
        {
            summary.Line(line);
        }

        return interruption is null ? summary : summary.Fail(Failure.From(interruption));
    }
}
