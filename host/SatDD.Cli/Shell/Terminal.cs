namespace SatDD.Cli.Shell;

/// <summary>All that a command says: its result on standard output, the rest on standard error. Safe on any thread.</summary>
internal sealed class Terminal(StandardStreams streams, bool json)
{
    private readonly Lock gate = new();
    private readonly List<string> warnings = [];
    private readonly TextPrinter notes = new(streams.Error, streams.ErrorIsTerminal);
    private readonly ProgressLine progress = new(streams.Error, streams.ErrorIsTerminal, () => Environment.TickCount64);
    private bool resultPrinted;

    /// <summary>Whether a person is there to answer.</summary>
    public bool CanAsk => streams.InputIsTerminal;

    /// <summary>Says what is happening now, or what the pilot is to do.</summary>
    public void Progress(string text) => Say(() => notes.Line(text));

    /// <summary>Says how much of a long step is done, from 0 to 1. Call it as often as is convenient.</summary>
    public void Progress(string step, double fraction)
    {
        lock (gate)
        {
            progress.Show(step, fraction);
        }
    }

    /// <summary>Shown at once, and listed under <c>warnings</c> in the JSON result.</summary>
    public void Warn(string text) => Say(() =>
    {
        warnings.Add(text);
        notes.Labelled("warning:", "bold yellow", " " + text);
    });

    /// <summary>Asks a yes-or-no question. The answer is no unless a person at a terminal says yes.</summary>
    public bool Confirm(string question, CancellationToken cancellation) =>
        Ask($"{question} [y/N]", cancellation)?.Trim().ToUpperInvariant() is "Y" or "YES";

    /// <summary>The line that a person types in answer; null if nobody is there.</summary>
    public string? Ask(string question, CancellationToken cancellation)
    {
        if (!CanAsk)
        {
            return null;
        }

        Say(() => streams.Error.Write($"{TextPrinter.Printable(question)} "));
        Task<string?> answer = Task.Run(streams.Input.ReadLine, cancellation);
        answer.Wait(cancellation);
        return answer.Result;
    }

    /// <summary>
    /// Prints the result, of which a run has only one. The shell prints what a command returns;
    /// a command that goes on serving calls this first.
    /// </summary>
    public void Print(Summary summary) => Say(() =>
    {
        if (!resultPrinted)
        {
            PrintResult(summary);
            resultPrinted = true;
        }

        if (summary.Failure is { } failure)
        {
            notes.Labelled("error:", "bold red", " " + failure.Message);
        }
    });

    private void PrintResult(Summary summary)
    {
        if (json)
        {
            streams.Output.WriteLine(JsonResult.Of(summary, warnings));
        }
        else
        {
            summary.PrintTo(new TextPrinter(streams.Output, streams.OutputIsTerminal));
        }

        streams.Output.Flush();
    }

    private void Say(Action write)
    {
        lock (gate)
        {
            progress.Clear();
            write();
        }
    }
}
