using System.CommandLine;
using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Flight;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.External;
using SatDD.Simulator.Hil;
using SatDD.Simulator.Hil.Cases;

namespace SatDD.Cli.Commands;

internal sealed class HilCommand : CliCommand
{
    private readonly BoardOptions board;
    private readonly Option<string> junit = new("--junit") { Description = "Also write the results as JUnit XML.", HelpName = "FILE" };
    private readonly Option<string[]> named = new("--case")
    {
        Description = "Fly only this case: a TOML file, a folder of them, or a built-in case's name. May be repeated.",
        HelpName = "FILE",
    };

    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for the trace and plots of each failed case (default: a new satdd-out).",
        HelpName = "DIR",
    };

    public HilCommand()
        : base(
            "hil",
            "Have the board fly a simulated craft through upsets and faults, with its motors held off.",
            "satdd hil --port sim --junit hil.xml",
            "satdd hil --port sim --case radio-lost")
    {
        board = new(this) { SimulatesOnHost = true };
        Add(named);
        AddOutput(junit);
        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        string? path = run.Outputs.FileIfNamed(run.Get(junit));
        IReadOnlyList<HilCase> cases = Cases(run);
        string? folder = run.Get(output) is { } given ? run.Outputs.Folder(given, cases.SelectMany(HilTraces.FileNames)) : null;
        Airframe airframe = board.Simulator.Airframe(run);
        using ExternalPhysics? physics = board.Simulator.Physics(run);
        using BoardClient client = board.Connect(run);
        if (!board.Simulator.NamesAirframe(run) && BuiltInFor(client) is { } builtIn)
        {
            airframe = board.Simulator.Airframe(run, builtIn);
        }

        ILookup<string?, HilCase> obstacles = cases.ToLookup(@case => @case.Obstacle(airframe, physics is not null));
        var leftOut = obstacles.Where(group => group.Key is not null).SelectMany(group => group.Select(@case => new { @case.Name, Reason = group.Key })).ToList();
        if (run.Has(named) && leftOut is [var first, ..])
        {
            throw new InputException($"The case '{first.Name}' cannot be flown, because {first.Reason}. Leave it out, or change it.");
        }

        var hil = new HilRun(client, airframe, physics);
        Failure? interruption = Fly(run, hil, [.. obstacles[null]]);
        string[] traces = [.. hil.Failures.SelectMany(failed => HilTraces.Write(Folder(), failed))];
        if (path is not null)
        {
            AtomicFile.WriteText(path, JUnitReport.Of(hil.Results));
        }

        int failed = hil.Results.Count(result => !result.Passed);
        Summary summary = new Summary(
            new { client.Port, Airframe = airframe.Name, Failed = failed, Checks = hil.Results, Junit = path, LeftOut = leftOut, Traces = traces })
            .Heading($"{hil.Results.Count - failed} of {hil.Results.Count} checks passed on a simulated {airframe.Name}.")
            .Table(["The board", "Result"], hil.Results.Select(result => new[] { result.Name, result.Passed ? "pass" : $"FAIL: {result.Failure}" }))
            .Line("The ticks were timed with no devices and no recording. 'satdd status' gives the time of a tick in flight.");
        summary = leftOut.CountBy(left => left.Reason!).Aggregate(summary, (lines, pair) => lines.Line($"Left out {pair.Value}, because {pair.Key}."));
        summary = traces.Length > 0 ? summary.Line($"Each failed case's flight is in {folder}, as a CSV and a page of plots.") : summary;
        return interruption is not null ? summary.Fail(interruption)
            : failed == 0 ? summary
            : summary.Fail(new(ExitCode.BoardTrouble, "hil-failed", Advice(physics)));

        string Folder()
        {
            folder ??= run.Outputs.Folder(null);
            return folder;
        }
    }

    private static string Advice(ExternalPhysics? physics) =>
        "The board failed in the loop. Do not fly it; check that its gain was made for the craft that --airframe names."
        + (physics is null ? "" : $" Check too that the simulator at {physics.Address} has that craft, with its motors in that order, in SI units.");

    // Of the built-in craft with the gain's order of motors: the one whose starter gain it is, or else one with the board's sensors.
    private static Airframe? BuiltInFor(BoardClient client)
    {
        bool hasRange = client.Status().HasHeightSensor;
        return client.ReadGain() is not { } gain ? null : (
            from craft in AirframeFile.BuiltInNames.Select(AirframeFile.Load)
            let starter = StarterGain.For(craft)
            where GainCheck.SameMotorOrder(starter, gain)
            orderby starter.K[0].SequenceEqual(gain.K[0]) descending, craft.Devices.RangeSensor != HeightSensorKind.None == hasRange descending
            select craft).FirstOrDefault();
    }

    private IReadOnlyList<HilCase> Cases(Invocation run)
    {
        IReadOnlyList<HilCase> cases = run.Has(named) ? [.. run.Get(named)!.SelectMany(HilCaseFile.Load)] : HilCaseFile.BuiltIn();
        return cases.CountBy(@case => @case.Id, StringComparer.OrdinalIgnoreCase).FirstOrDefault(pair => pair.Value > 1).Key is { } twice
            ? throw new InputException($"Two cases are in files named '{twice}', so their traces would collide. Rename one.")
            : cases;
    }

    /// <summary>Returns what cut the run short, once there is something to show for it.</summary>
    private Failure? Fly(Invocation run, HilRun hil, HilCase[] cases)
    {
        try
        {
            hil.Fly(cases, board.Simulator.Seed(run), BoardOptions.Progress(run.Terminal), run.Cancellation);
            return null;
        }
        catch (LinkException error)
        {
            // Not a filter, which would run before the case that was cut short has been noted.
            if (hil.Failures.Count == 0 && hil.Results.Count <= 1)
            {
                throw;
            }

            return Failure.From(error);
        }
    }
}
