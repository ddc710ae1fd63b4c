using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Cli.Boards;

/// <summary>Saves a board's older recordings and its last crash beside a flight's file, under names that replace nothing.</summary>
internal sealed class HeldLogs(Invocation run, BoardClient client, string flightPath)
{
    private readonly List<string> lines = [];
    private int? savedCrashId;

    /// <summary>Newest first.</summary>
    public List<SavedRecording> Older { get; } = [];

    /// <summary>The last one that was saved.</summary>
    public SavedCrash? Crash { get; private set; }

    /// <summary>What cut a download short. The rows that had arrived are saved.</summary>
    public Exception? Interruption { get; private set; }

    public IEnumerable<string?> Describe() => lines;

    /// <summary>Null unless the board is disarmed, and holds a crash or failsafe that has not yet been saved.</summary>
    public RecordedFlight? SaveCrash(string? path = null)
    {
        BoardStatus status = client.Status();
        if (status.IsArmed() || status.Details is not { CrashRows: > 0 } details || savedCrashId == details.CrashId)
        {
            return null;
        }

        savedCrashId = details.CrashId;
        RecordedFlight flight = client.DownloadCrash(run.Cancellation);
        path ??= Beside("crash");
        Save(flight, path);
        Crash = new(path, flight.Log.Rows.Count, flight.Seconds, BoardWords.Each(details.CrashCause));
        lines.Add($"Saved {flight.Seconds:0.0} s from the last flight that went wrong ({BoardWords.OfCrash(details.CrashCause)}) to {path}.");
        if (flight.Interruption is OperationCanceledException)
        {
            flight.ThrowIfInterrupted();
        }

        return flight;
    }

    /// <summary>Those that are younger than <paramref name="ages"/>, but for the newest.</summary>
    public void SaveOlder(int ages)
    {
        int held = ages == 0 ? 0 : client.Status().Details?.Recordings ?? 0;
        for (int age = 1; age < Math.Min(ages, held) && Interruption is null; age++)
        {
            RecordedFlight flight = client.Download(age, run.Cancellation);
            if (flight.Log.Rows.Count == 0)
            {
                run.Terminal.Warn("One of the older recordings was lost in the board's storage.");
                continue;
            }

            string path = Beside($"older-{age}");
            Save(flight, path);
            Older.Add(new(path, flight.Log.Rows.Count, flight.Seconds));
            lines.Add($"Saved {flight.Seconds:0.0} s of an older flight to {path}.");
        }
    }

    private string Beside(string suffix) => run.Outputs.File(null, $"{Path.ChangeExtension(flightPath, null)}-{suffix}.csv");

    private void Save(RecordedFlight flight, string path)
    {
        FlightCsv.Write(path, flight.Log);
        Interruption ??= flight.Interruption;
        foreach (string warning in flight.Warnings)
        {
            run.Terminal.Warn($"{path}: {warning}");
        }
    }

    public sealed record SavedRecording(string Out, int Rows, double Seconds);

    public sealed record SavedCrash(string Out, int Rows, double Seconds, Conditions[] Cause);
}
