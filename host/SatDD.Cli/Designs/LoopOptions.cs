using System.CommandLine;
using System.Globalization;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Logs;

namespace SatDD.Cli.Designs;

/// <summary>The options that shape a real loop: where it rests, its delay and integrators, and what it must tolerate.</summary>
internal sealed class LoopOptions
{
    private readonly Option<string> setpoint = new("--setpoint")
    {
        HelpName = "VALUES",
        Description = "Where the outputs or states are to rest: numbers, separated by commas.",
    };
    private readonly Option<int?> delay = new("--delay")
    {
        HelpName = "STEPS",
        Description = "The whole steps by which the inputs act late. Default: found from the log.",
    };
    private readonly Option<string> integrate = new("--integrate")
    {
        HelpName = "NAMES",
        Description = "The outputs or states to rid of steady error, by integrators with anti-windup.",
    };
    private readonly Option<int?> extraDelay = new("--extra-delay")
    {
        HelpName = "STEPS",
        Description = "The further delay that the loop must tolerate. Default 1 with --outputs, and otherwise 0.",
    };
    private readonly Option<string> noise = new("--noise")
    {
        HelpName = "VALUES",
        Description = "Each sensor's deviation, which must not saturate an input. With --outputs it is found from the log.",
    };

    public Option<int?> Order { get; } = new("--order")
    {
        HelpName = "N",
        Description = "With --outputs, the lags of each output in the model. Default: found from the log.",
    };

    public Option<double?> MaxGain { get; } = new("--max-gain") { HelpName = "G", Description = "The most that any entry of K may be." };

    public Option[] All => [setpoint, delay, Order, integrate, extraDelay, noise, MaxGain];

    public static string[] Names(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public DesignOptions Read(Invocation run, DesignOptions options) => options with
    {
        Delay = run.Get(delay),
        Order = run.Get(Order),
        Integrate = Names(run.Get(integrate)),
        ExtraDelay = run.Get(extraDelay),
        Noise = Numbers(run, noise),
        MaxGain = run.Get(MaxGain),
    };

    public PlantFacts Apply(Invocation run, PlantFacts facts) => facts with { Setpoint = Numbers(run, setpoint) ?? facts.Setpoint };

    private static double[]? Numbers(Invocation run, Option<string> option) => run.Get(option) is not { } list ? null :
    [
        .. Names(list).Select(word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw new InputException($"{option.Name} takes numbers separated by commas, such as 40,35.5, but has '{word}'.")),
    ];
}
