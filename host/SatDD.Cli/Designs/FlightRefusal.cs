using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Logs;
using SatDD.Report;

namespace SatDD.Cli.Designs;

/// <summary>Adds to a refusal what the flights did show: each axis's figures, and a page of them.</summary>
internal static class FlightRefusal
{
    /// <summary>Passes on the flights' warnings and does the work, which may refuse them.</summary>
    /// <param name="run">The command.</param>
    /// <param name="flights">What the work is on.</param>
    /// <param name="page">Gives the path for a refusal's page, or null for none.</param>
    /// <param name="work">A design, or an identification.</param>
    /// <exception cref="SummaryException">The flights were refused, and there are figures to show.</exception>
    public static T Explaining<T>(Invocation run, IReadOnlyList<Recording> flights, Func<string?> page, Func<T> work)
    {
        foreach (string warning in flights.SelectMany(flight => flight.Warnings))
        {
            run.Terminal.Warn(warning);
        }

        try
        {
            return work();
        }
        catch (DesignRefusedException refusal)
        {
            if (FlightFindings.Of(flights) is not { } findings)
            {
                throw;
            }

            string? path = page();
            if (path is not null)
            {
                AtomicFile.WriteText(path, RefusalReport.Render(refusal.Message, findings));
            }

            throw new SummaryException(Figures(findings, path).Fail(Failure.From(refusal)), refusal);
        }
    }

    /// <summary>Where a refusal's page goes: the named file or, failing that, beside the result that was asked for.</summary>
    public static Func<string?> Page(Invocation run, string? named, string? result)
    {
        string? path = run.Outputs.FileIfNamed(named);
        return () => path ?? (result is null ? null : run.Outputs.File(null, Path.Combine(Path.GetDirectoryName(result)!, "refusal.html")));
    }

    private static Summary Figures(FlightFindings findings, string? page)
    {
        var axes = findings.Axes.Zip(findings.Faults, (fit, fault) => new
        {
            fit.Axis,
            fit.Log,
            fit.Excitation,
            fit.Explained,
            fit.Effectiveness,
            fit.Error,
            Verdict = fault is null ? "good" : fault.IsMisfit ? "misfit" : "too-gentle",
            fault?.Cause,
        });
        return new Summary(new { Certified = false, findings.MotorLag, findings.Delay, findings.RotorLag, Axes = axes, Report = page })
            .Line(findings.DescribeTiming())
            .Table(
                ["Axis", "Flight", "Acceleration per unit", "Held-out variance explained", "Verdict"],
                findings.Axes.Zip(findings.Faults, (fit, fault) => new[]
                {
                    fit.Axis,
                    fit.Log,
                    $"{fit.Effectiveness:0} {fit.Unit} ±{100 * fit.Error:0.0}%",
                    $"{100 * (fit.Explained > 0 ? fit.Explained : 0):0.0}%",
                    AxisFault.Describe(fault),
                }))
            .Line(page is null ? "Add --report FILE for a page that shows each axis." : $"{page} shows each axis.");
    }
}
