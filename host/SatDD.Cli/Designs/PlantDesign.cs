using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Logs;

namespace SatDD.Cli.Designs;

/// <summary>Designing for any plant but a quadcopter: its options, and what <c>design</c> does with them.</summary>
internal sealed class PlantDesign
{
    private readonly Option<string> plant = new("--plant")
    {
        HelpName = "FILE",
        Description = "What is known, as JSON: limit, optionally C, Du and Dw; with A and B, no log is needed.",
    };
    private readonly Option<string> states = Columns("--states", "The measured states");
    private readonly Option<string> inputs = Columns("--inputs", "The inputs as applied, after saturation");
    private readonly Option<string> instruments = Columns("--instruments", "References or excitation that the noise does not reach");
    private readonly Option<string> disturbances = Columns("--disturbances", "The measured disturbance of each state");
    private readonly ObjectiveOptions objective = new();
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

    public Option[] All => [states, inputs, instruments, disturbances, plant, .. objective.All, method, acceptMisfit, gain];

    /// <summary>Whether the user said which columns are which, and so wants the logs read as tables.</summary>
    public bool NamesColumns(Invocation run) => run.Has(states);

    public DesignFile Design(Invocation run, string[] paths, Option<double?> confidence, TextWriter? sdpa)
    {
        var defaults = new DesignOptions();
        DesignOptions options = objective.Read(run, defaults) with
        {
            Method = run.Get(method),
            Confidence = run.Get(confidence) ?? defaults.Confidence,
            AcceptMisfit = run.Get(acceptMisfit),
            Sdpa = sdpa,
        };
        return paths.Length == 0 ? FromPlant(run, confidence, options) : FromTables(run, paths, options);
    }

    private static Option<string> Columns(string name, string what) =>
        new(name) { HelpName = "NAMES", Description = $"{what}: column names, separated by commas." };

    private static string[] Names(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private DesignFile FromPlant(Invocation run, Option confidence, DesignOptions options)
    {
        if (run.Get(plant) is not { } path)
        {
            throw new InputException("Name a log to design from, or give a known plant with --plant. See 'satdd design --help'.");
        }

        foreach (Option option in ((Option[])[states, inputs, instruments, disturbances, method, confidence]).Where(run.Has))
        {
            run.Terminal.Warn($"{option.Name} has no effect without a log.");
        }

        return Designer.Judge(PlantFacts.Read(path), ReadGain(run), options, run.Cancellation);
    }

    private DesignFile FromTables(Invocation run, string[] paths, DesignOptions options)
    {
        if (Names(run.Get(states)) is [] || Names(run.Get(inputs)) is [])
        {
            throw new InputException(paths[0].EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? $"{paths[0]} is not a log. Give a plant with --plant, or check a design with 'satdd verify'."
                : $"Say which columns of {paths[0]} are which, with --states and --inputs. "
                    + $"It has {string.Join(", ", Table.ReadColumnNames(paths[0]).Take(40))}.");
        }

        PlantFacts facts = PlantFacts.Read(run.Get(plant) ?? throw new InputException(
            "The inputs' limits are needed. Give --plant a JSON file such as { \"limit\": [1, 1] }, with one limit for each input."));
        if (facts.A is not null)
        {
            run.Terminal.Warn("The plant file's A and B are not used: the model comes from the log.");
        }

        var data = PlantData.Read(
            paths,
            Names(run.Get(states)),
            Names(run.Get(inputs)),
            Names(run.Get(instruments)),
            Names(run.Get(disturbances)));
        foreach (string warning in data.Warnings)
        {
            run.Terminal.Warn(warning);
        }

        return Designer.Judge(data, facts, ReadGain(run), options, run.Cancellation);
    }

    private GivenGain? ReadGain(Invocation run) => run.Get(gain) is { } path ? GivenGain.Read(path) : null;
}
