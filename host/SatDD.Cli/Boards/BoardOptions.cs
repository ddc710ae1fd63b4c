using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Link.Transports;
using SatDD.Logs;

namespace SatDD.Cli.Boards;

/// <summary>The options of every command that talks to a board, and the way to that board.</summary>
internal sealed class BoardOptions
{
    private const string InProcess = "sim";

    private readonly Option<string> port = new("--port")
    {
        Description = $"The board's serial port, or '{InProcess}' for a virtual board. With one board plugged in, leave it out.",
        HelpName = "PORT",
    };

    private readonly SerialOptions serial;

    /// <summary>Adds the options to the command.</summary>
    public BoardOptions(Command command)
    {
        command.Add(port);
        Simulator = new(command);
        serial = new(command);
    }

    public SimulatorOptions Simulator { get; }

    /// <summary>Whether the command has its own use for <c>--airframe</c> and <c>--seed</c>, whatever the port.</summary>
    public bool SimulatesOnHost { get; init; }

    public static Action<LinkProgress> Progress(Terminal terminal) => progress =>
    {
        if (progress.Fraction is { } fraction)
        {
            terminal.Progress(progress.Text, fraction);
        }
        else
        {
            terminal.Progress(progress.Text);
        }
    };

    /// <summary>Whether the board lives in this process, and so is the airframe that <see cref="Simulator"/> gives.</summary>
    public bool IsInProcess(Invocation run) => InProcess.Equals(run.Get(port), StringComparison.OrdinalIgnoreCase);

    /// <summary>Opens the port and waits for the board. Its progress goes to the terminal.</summary>
    public BoardClient Connect(Invocation run) => BoardClient.Connect(Open(run), Progress(run.Terminal), run.Cancellation);

    private ITransport Open(Invocation run)
    {
        if (IsInProcess(run))
        {
            return Simulator.Board(run, flies: !SimulatesOnHost).Connect();
        }

        if (Simulator.AreGiven(run) && !SimulatesOnHost)
        {
            throw new InputException(
                $"--physics, --wind, --charge, --airframe and --seed describe a virtual board. Add --port {InProcess}, or give them to 'satdd sim'.");
        }

        if (Simulator.NamesHeap(run))
        {
            throw new InputException($"--heap describes a virtual board. Add --port {InProcess}, or give it to 'satdd sim'.");
        }

        Func<string, ITransport> open = serial.Opener(run);
        return open(run.Get(port) ?? PortSurvey.Only(PortSurvey.Candidates(), open, run.Cancellation));
    }
}
