using System.CommandLine;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Logs;

namespace SatDD.Cli.Commands;

/// <summary><c>satdd design</c>: logs, or a known plant, to a design file.</summary>
internal sealed class DesignCommand : CliCommand
{
    private readonly Argument<string[]> logs = new("LOG")
    {
        Description = "Flight logs, or tables of any plant. Two tables with no instruments are a repeated experiment.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> output = new("--out") { HelpName = "FILE", Description = "Where to write the design." };
    private readonly PlantDesign plant = new();
    private readonly FlightDesign flight = new();
    private readonly FlightOptions reading;
    private readonly Option<string> report = FlightDesign.ReportOption();
    private readonly Option<double?> confidence = new("--confidence")
    {
        HelpName = "P",
        Description = "The probability that the proof covers the true plant. Default 0.95; 0 designs for the estimate alone.",
    };
    private readonly Option<string> sdpa = new("--export-sdpa")
    {
        HelpName = "FILE",
        Description = "Also write the SDP that was solved, in SDPA sparse format.",
    };

    public DesignCommand()
        : base(
            "design",
            "Turn logs, or a known plant, into a gain with a certificate.",
            "satdd design flight.csv --out design.json",
            "satdd design LOG00012.BFL --flight 2",
            "satdd design run.csv --states y1,y2,y3 --inputs v1,v2,v3 --plant known.json --out design.json",
            "satdd design --plant plant.json --objective l2 --energy 2")
    {
        reading = new(Time);
        Add(logs);
        foreach (Option option in (Option[])[.. plant.All, confidence, flight.Sharpness, .. reading.All])
        {
            Add(option);
        }

        AddOutput(output);
        AddOutput(sdpa);
        AddOutput(report);
    }

    /// <summary>The one option that a flight's table shares with other plants'.</summary>
    private Option<string> Time => plant.All.OfType<Option<string>>().Single(option => option.Name == "--time");

    public override Summary Run(Invocation run)
    {
        string? designPath = run.Outputs.FileIfNamed(run.Get(output));
        string? sdpaPath = run.Outputs.FileIfNamed(run.Get(sdpa));
        using var exported = new StringWriter();
        TextWriter? problem = sdpaPath is null ? null : exported;
        string[] paths = run.Get(logs);
        bool areFlights = !plant.NamesColumns(run) && paths.Any(path => reading.All.Any(run.Has) || LogFormats.IsFlight(path));
        foreach (Option option in ((Option[])[flight.Sharpness, .. reading.All, report]).Where(option => !areFlights && run.Has(option)))
        {
            run.Terminal.Warn($"{option.Name} has no effect without a quadcopter's flight.");
        }

        DesignFile design = areFlights ? FromFlights(run, paths, designPath, problem) : plant.Design(run, paths, confidence, problem);
        if (designPath is not null)
        {
            AtomicFile.WriteText(designPath, design.ToJson());
        }

        if (sdpaPath is not null)
        {
            AtomicFile.WriteText(sdpaPath, exported.ToString());
        }

        return areFlights
            ? QuadcopterSummary.Of(design, ("out", designPath)).Line(DesignSummary.Destination(designPath))
            : DesignSummary.Of(design, designPath);
    }

    private DesignFile FromFlights(Invocation run, string[] paths, string? designPath, TextWriter? problem)
    {
        if (plant.All.Except([Time]).FirstOrDefault(run.Has) is { } stray)
        {
            throw new InputException(
                $"{stray.Name} is for other plants. A quadcopter's flight takes --sharpness and --confidence; to treat it as a table, "
                + "name its columns with --states.");
        }

        Func<string?> page = FlightRefusal.Page(run, run.Get(report), designPath);
        return FlightDesign.Design(
            run,
            reading.Read(run, paths),
            flight.Options(run, run.Get(confidence) ?? new DesignOptions().Confidence) with { Sdpa = problem },
            page);
    }
}
