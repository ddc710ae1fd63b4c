using System.CommandLine;
using SatDD.Cli.Boards;
using SatDD.Cli.Setup;
using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Link.Setup;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Wirings;

namespace SatDD.Cli.Commands;

internal sealed class SetupCommand : CliCommand
{
    private readonly BoardOptions board;
    private readonly Option<string> wiringName = new("--wiring")
    {
        Description = $"Which part is on which pin: {string.Join(", ", WiringFile.BuiltInNames)} or a TOML file (default: the airframe's).",
        HelpName = "NAME",
    };

    private readonly Option<bool> propellersOff = new("--props-off") { Description = "Say that the propellers are off, instead of being asked." };

    public SetupCommand()
        : base(
            "setup",
            "Take a new board to ready-to-fly: wiring, IMU, radio, battery, motors, level and a starter gain.",
            "satdd setup --airframe litewing",
            "satdd setup --port sim --airframe litewing")
    {
        board = new(this) { SimulatesOnHost = true };
        Add(wiringName);
        Add(propellersOff);
    }

    public override Summary Run(Invocation run)
    {
        Wiring? named = run.Get(wiringName) is { } name ? WiringFile.Load(name) : null;
        Airframe airframe = ChooseAirframe(run, named);
        return board.IsInProcess(run) ? OnVirtualBoard(run, airframe, named) : OnRealBoard(run, airframe, named);
    }

    private static Summary SetUp(Invocation run, BoardClient client, ISetupUser user, Wiring wiring, Airframe airframe)
    {
        SetupResult result = new BoardSetup(new(client, run.Cancellation), user, run.Terminal.Progress).Run(wiring, airframe);
        return SetupSummary.Of(result, client.Port, wiring.Name, airframe.Name);
    }

    /// <summary>A real craft gets no default: another craft's starter gain could turn it over.</summary>
    private Airframe ChooseAirframe(Invocation run, Wiring? named) =>
        board.Simulator.NamesAirframe(run) ? board.Simulator.Airframe(run)
        : named is not null && AirframeFile.BuiltInNames.Contains(named.Name) && WiringFile.Load(named.Name) == named ? AirframeFile.Load(named.Name)
        : board.IsInProcess(run) ? board.Simulator.Airframe(run)
        : throw new InputException("Say which craft this is with --airframe: litewing, flix or a TOML file. Its starter gain is made from that.");

    private Summary OnVirtualBoard(Invocation run, Airframe airframe, Wiring? named)
    {
        Airframe actual = named is null ? airframe : airframe with { Devices = named.Fit(airframe.Devices) };
        var blank = VirtualBoard.Blank(actual, board.Simulator.Seed(run));
        blank.HeapBytes = board.Simulator.HeapBytes(run);
        using var client = BoardClient.Connect(blank.Connect(), cancellation: run.Cancellation);
        return SetUp(run, client, new NarratedUser(new SimulatedOwner(blank, actual), run.Terminal.Progress), named ?? Wiring.Of(actual.Devices), actual);
    }

    private Summary OnRealBoard(Invocation run, Airframe airframe, Wiring? named)
    {
        Wiring wiring = named ?? airframe.Devices.Wiring
            ?? throw new InputException(
                $"The airframe {airframe.Name} names no wiring. Give --wiring: {string.Join(", ", WiringFile.BuiltInNames)} or a TOML file.");
        if (!run.Terminal.CanAsk)
        {
            throw new InputException("Setup asks questions, so run it at a terminal. To see what it asks, add --port sim.");
        }

        if (!run.Get(propellersOff) && !run.Terminal.Confirm("Setup spins the motors. Are all four propellers off?", run.Cancellation))
        {
            throw new InputException("Nothing was changed. Take all four propellers off, then answer yes or add --props-off.");
        }

        using BoardClient client = board.Connect(run);
        return client.Status().Simulated
            ? throw new InputException($"The board on {client.Port} is a virtual one, which no hand can turn over. Use --port sim.")
            : SetUp(run, client, new PersonAtKeyboard(run.Terminal, run.Cancellation), wiring, airframe);
    }
}
