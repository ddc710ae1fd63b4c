using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Design.Quadcopter;

namespace SatDD.Cli.Designs;

/// <summary>A quadcopter's design, as every command that makes one tells of it.</summary>
internal static class QuadcopterSummary
{
    /// <param name="design">A design that the checker has accepted.</param>
    /// <param name="more">The command's own JSON keys.</param>
    public static Summary Of(DesignFile design, params (string Key, object? Value)[] more)
    {
        QuadcopterDetails details = design.Quadcopter!;
        var pilot = PilotSummary.Of(design);
        var summary = new Summary(Json(design, details, pilot).Concat(more).ToDictionary());
        if (details.Fits.Count > 0)
        {
            summary.Line($"Motor lag {1000 * details.Model.MotorLag:0} ms; hover commands {string.Join(", ", details.Model.Trim.Select(trim => $"{trim:0.00}"))}.")
                .Table(
                    ["Axis", "Flight", "Acceleration per unit", "Held-out variance explained"],
                    details.Fits.Select(
                        fit => new[] { fit.Axis, fit.Log, $"{fit.Effectiveness:0} {fit.Unit} ±{100 * fit.Error:0.0}%", $"{100 * fit.Explained:0.0}%" }))
                .Line();
        }

        summary.Heading($"Certified. {pilot.Headline}");
        if (details.Previous is null)
        {
            summary.Table(["On the model", "This gain"], pilot.Figures.Select(figure => new[] { figure.Name, figure.New }));
        }
        else
        {
            summary.Table(["On the model", "Old gain", "New gain"], pilot.Figures.Select(figure => new[] { figure.Name, figure.Old!, figure.New }));
        }

        Bullets(summary, "The proof covers:", pilot.Covers);
        Bullets(summary, "It does not cover:", pilot.DoesNotCover);
        Bullets(summary, "Note:", design.Notes);
        return summary.Line();
    }

    private static (string Key, object? Value)[] Json(DesignFile design, QuadcopterDetails details, PilotSummary pilot) =>
    [
        ("certified", true),
        ("value", design.Value),
        ("eta", design.Eta),
        ("confidence", design.Confidence),
        ("sharpness", details.Sharpness),
        ("motorLag", details.Model.MotorLag),
        ("trim", details.Model.Trim),
        ("axes", details.Fits.Select(fit => new { fit.Axis, fit.Log, fit.Excitation, fit.Explained, fit.Effectiveness, fit.Error })),
        ("gain", pilot.Gain),
        ("previousGain", pilot.PreviousGain),
        ("coversManualThrottle", details.Proof is not null || details.ManualThrottle is not null),
        ("pilotHasThrottle", details.PilotHasThrottle),
        ("notes", design.Notes),
    ];

    private static void Bullets(Summary summary, string title, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
        {
            summary.Line().Line(title);
        }

        foreach (string item in items)
        {
            summary.Line($"- {item}");
        }
    }
}
