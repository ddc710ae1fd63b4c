using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Report.Sections;
using static SatDD.Report.View.Quantity;

namespace SatDD.Report;

/// <summary>The page for flights that gave no design: why, and what they showed on each axis.</summary>
public static class RefusalReport
{
    /// <summary>Returns the page's HTML.</summary>
    /// <param name="message">The cause and the remedy.</param>
    /// <param name="findings">What the flights showed.</param>
    public static string Render(string message, FlightFindings findings)
    {
        Page page = new Page("SatDD report", string.Join(", ", findings.Flights.Select(flight => flight.Log)))
            .Verdict(Tone.Bad, "Not certified: no gain was made", message)
            .Heading("What each axis showed")
            .Paragraph("Each axis's acceleration is predicted from the motor commands, on stretches that were left out of the fit. "
                + "The figures of an axis that is not good enough may be far off, whatever their stated error.")
            .Facts(findings.Axes.Zip(findings.Faults, (fit, fault) => (fit.Axis, AxisFault.Describe(fault))))
            .Table(
                ["Axis", "Explained", "Shaken by (rms)", "Per unit of command", "From"],
                findings.Axes.Select(fit => new[]
                {
                    fit.Axis,
                    Percent(fit.Explained > 0 ? fit.Explained : 0),
                    $"{Number(fit.Excitation)} {fit.Unit}",
                    $"{Number(fit.Effectiveness)} {fit.Unit} ± {Percent(fit.Error, 2)}",
                    fit.Log,
                }))
            .Note(findings.DescribeTiming())
            .Figures(findings.Axes.Select(Comparison));
        FlightSection.Add(page, findings.Flights);
        return page.ToHtml();
    }

    private static Plot Comparison(AxisFit fit)
    {
        double[] times = [.. fit.Measured.Select((_, tick) => tick * HoverModel.Period)];
        return new Plot($"{fit.Axis}: its liveliest seconds", new("time", "s"), new("acceleration", fit.Unit))
            .Line("measured", times, fit.Measured, Ink.Grey)
            .Line("predicted", times, fit.Predicted, Ink.Blue);
    }
}
