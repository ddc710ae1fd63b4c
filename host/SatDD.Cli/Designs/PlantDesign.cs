using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Logs;
using static SatDD.Cli.Designs.LoopOptions;

namespace SatDD.Cli.Designs;

/// <summary>Designing for any plant but a quadcopter: its options, and what <c>design</c> does with them.</summary>
internal sealed class PlantDesign
{
    private readonly Option<string> plant = new("--plant")
    {
        HelpName = "FILE",
        Description = "What is known, as JSON: min and max, or limit; optionally C, Du and Dw; with A and B, no log is needed.",
    };
    private readonly Option<string> states = Columns("--states", "The measured states");
    private readonly Option<string> outputs = Columns("--outputs", "In place of --states, whatever a rig measures");
    private readonly Option<string> inputs = Columns("--inputs", "The inputs as applied, after saturation");
    private readonly Option<string> instruments = Columns("--instruments", "References or excitation that the noise does not reach");
    private readonly Option<string> disturbances = Columns("--disturbances", "The measured disturbance of each state");
    private readonly Option<string> time = new("--time") { HelpName = "NAME", Description = "The time column, if SatDD does not find it." };
    private readonly ObjectiveOptions objective = new();
    private readonly LoopOptions loop = new();
    private readonly Option<Method> method = new("--method") { Description = "How the model is taken from the data. Default refined." };
    private readonly Option<bool> acceptMisfit = new("--accept-misfit")
    {
        Description = "With --confidence 0, design although the model fails its residual tests.",
    };
    private readonly Option<string> gain = new("--gain")
    {
        HelpName = "FILE",
        Description = "Certify the K in this JSON file instead of designing one.",
    };

    public Option[] All =>
        [states, outputs, inputs, time, instruments, disturbances, plant, .. objective.All, .. loop.All, method, acceptMisfit, gain];

    /// <summary>Whether the user said which columns are which, and so wants the logs read as tables.</summary>
    public bool NamesColumns(Invocation run) => run.Has(states) || run.Has(outputs);

    public DesignFile Design(Invocation run, string[] paths, Option<double?> confidence, TextWriter? sdpa)
    {
        var defaults = new DesignOptions();
        DesignOptions options = loop.Read(run, objective.Read(run, defaults)) with
        {
            Method = run.Get(method),
            Confidence = run.Get(confidence) ?? defaults.Confidence,
            AcceptMisfit = run.Get(acceptMisfit),
            Adapt = true,
            Sdpa = sdpa,
        };
        if (run.Has(outputs))
        {
            RequireFitForOutputs(run, confidence, sdpa);
        }
        else if (run.Has(loop.Order))
        {
            throw new InputException($"{loop.Order.Name} is for a design from {outputs.Name}. With {states.Name}, the columns are the whole state.");
        }

        return DesignSummary.Finish(run, paths.Length == 0 ? FromPlant(run, confidence, options) : FromTables(run, paths, options));
    }

    private static Option<string> Columns(string name, string what) =>
        new(name) { HelpName = "NAMES", Description = $"{what}: column names, separated by commas." };

    /// <summary>A bare number would read as a value in the printed law.</summary>
    private static string[] Worded(IEnumerable<string> names) => [.. names.Select(name => name.All(char.IsAsciiDigit) ? $"column {name}" : name)];

    private DesignFile FromPlant(Invocation run, Option confidence, DesignOptions options)
    {
        if (run.Get(plant) is not { } path)
        {
            throw new InputException("Name a log to design from, or give a known plant with --plant. See 'satdd design --help'.");
        }

        foreach (Option option in ((Option[])[states, outputs, inputs, time, instruments, disturbances, method, confidence]).Where(run.Has))
        {
            run.Terminal.Warn($"{option.Name} has no effect without a log.");
        }

        return Designer.Judge(loop.Apply(run, PlantFacts.Read(path)), ReadGain(run), options, run.Cancellation);
    }

    private DesignFile FromTables(Invocation run, string[] paths, DesignOptions options)
    {
        string[] measured = Names(run.Get(states) ?? run.Get(outputs));
        if (measured is [] || Names(run.Get(inputs)) is [])
        {
            throw new InputException(paths[0].EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? $"{paths[0]} is not a log. Give a plant with --plant, or check a design with 'satdd verify'."
                : $"Say which columns of {paths[0]} are which, with --outputs (or --states) and --inputs. "
                    + $"It has {string.Join(", ", Table.ReadColumnNames(paths[0]).Take(40))}.");
        }

        PlantFacts facts = PlantFacts.Read(run.Get(plant) ?? throw new InputException(
            "The inputs' limits are needed. Give --plant a JSON file such as { \"min\": [0], \"max\": [100] }, with an entry for each input."));
        facts = loop.Apply(run, facts);
        if (facts.A is not null)
        {
            run.Terminal.Warn("The plant file's A and B are not used: the model comes from the log.");
        }

        var data = PlantData.ReadTimed(
            paths,
            run.Get(time),
            measured,
            Names(run.Get(inputs)),
            Names(run.Get(instruments)),
            Names(run.Get(disturbances)));
        foreach (string warning in data.Warnings)
        {
            run.Terminal.Warn(warning);
        }

        if ((data.SampleTime ?? facts.SampleTime) is null)
        {
            run.Terminal.Warn("No time column is used, so times are in steps. Name one with --time, or give the plant file a \"sampleTime\".");
        }

        data = data with { States = Worded(data.States), Inputs = Worded(data.Inputs) };
        options = options with { Integrate = Worded(options.Integrate) };
        return run.Has(outputs)
            ? Designer.DesignFromOutputs(data, facts, options, run.Cancellation)
            : Designer.Judge(data, facts, ReadGain(run), options, run.Cancellation);
    }

    private void RequireFitForOutputs(Invocation run, Option confidence, TextWriter? sdpa)
    {
        if (run.Has(states))
        {
            throw new InputException($"Name the measured columns with {outputs.Name} or with {states.Name}, not both.");
        }

        Option[] unfit = [disturbances, gain, acceptMisfit, objective.Bound, loop.MaxGain];
        if ((unfit.FirstOrDefault(run.Has)?.Name ?? (sdpa is null ? null : "--export-sdpa")) is { } stray)
        {
            throw new InputException($"{stray} is for a design from {states.Name} or from a known plant. Leave it out.");
        }

        foreach (Option option in ((Option[])[instruments, method, confidence]).Where(run.Has))
        {
            run.Terminal.Warn($"{option.Name} has no effect on a design from {outputs.Name}.");
        }
    }

    private GivenGain? ReadGain(Invocation run) => run.Get(gain) is { } path ? GivenGain.Read(path) : null;
}
