using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Design;

namespace SatDD.Cli.Designs;

/// <summary>The options that say what is to be certified, which <c>design</c> and <c>verify</c> share.</summary>
internal sealed class ObjectiveOptions
{
    private readonly Option<Choice?> objective = new("--objective")
    {
        Description = "boa: the largest basin of attraction (default). reach: the smallest reachable set. l2: the least ℓ2 gain.",
    };

    private readonly Option<double?> energy = new("--energy")
    {
        HelpName = "S",
        Description = "For reach and l2, the bound on the disturbance's 2-norm. Default 1.",
    };

    private enum Choice
    {
        Boa = Objective.Basin,
        Reach = Objective.ReachableSet,
        L2 = Objective.L2Gain,
    }

    public Option<double?> Eta { get; } = new("--eta")
    {
        HelpName = "RATE",
        Description = "For boa, the decay per step, above 0 and at most 1. Default 0.995.",
    };

    public Option<double?> Bound { get; } = new("--bound")
    {
        HelpName = "C",
        Description = "Keep Q ⪯ C·I, so that the region stays where the model holds.",
    };

    public Option[] All => [objective, Eta, energy, Bound];

    /// <summary>The defaults, with whatever the user typed in their place.</summary>
    public DesignOptions Read(Invocation run, DesignOptions defaults)
    {
        DesignOptions options = defaults with
        {
            Objective = (Objective?)run.Get(objective) ?? defaults.Objective,
            Energy = run.Get(energy) ?? defaults.Energy,
            Bound = run.Get(Bound),
            Progress = run.Terminal.Progress,
        };
        Option unused = options.Objective == Objective.Basin ? energy : Eta;
        if (run.Has(unused))
        {
            run.Terminal.Warn($"{unused.Name} has no effect on this objective.");
        }

        return run.Get(Eta) is { } eta ? options with { Eta = eta } : options;
    }
}
