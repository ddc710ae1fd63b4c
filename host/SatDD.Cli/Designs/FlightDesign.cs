using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Logs;

namespace SatDD.Cli.Designs;

/// <summary>Designing for a quadcopter, as <c>design</c> and <c>tune</c> both do it.</summary>
internal sealed class FlightDesign
{
    public Option<double> Sharpness { get; } = new("--sharpness")
    {
        HelpName = "0..1",
        Description = "For a quadcopter: from 0, gentle with the widest region, to 1, sharp with the quickest response.",
        DefaultValueFactory = _ => new QuadcopterOptions().Sharpness,
    };

    public static Option<string> ReportOption() => new("--report")
    {
        HelpName = "FILE",
        Description = "If flights are refused, the page that shows why. Default: refusal.html beside --out.",
    };

    /// <inheritdoc cref="FlightRefusal.Explaining"/>
    public static DesignFile Design(Invocation run, IReadOnlyList<Recording> flights, QuadcopterOptions options, Func<string?> page)
    {
        SolverWarmUp.Start();
        return FlightRefusal.Explaining(run, flights, page, () => QuadcopterDesigner.Design(flights, options, run.Cancellation));
    }

    /// <exception cref="InputException">A value is out of range.</exception>
    public QuadcopterOptions Options(Invocation run, double confidence) =>
        new() { Sharpness = run.Get(Sharpness), Confidence = confidence, Progress = run.Terminal.Progress };
}
