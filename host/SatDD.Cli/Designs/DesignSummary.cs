using System.Text.Json.Nodes;
using SatDD.Cli.Shell;
using SatDD.Design;

namespace SatDD.Cli.Designs;

/// <summary>A plant's design, told once in words and once as the design file's own keys.</summary>
internal static class DesignSummary
{
    /// <summary>Adds the margins, and warns of the design's cautions before any verdict is printed.</summary>
    public static DesignFile Finish(Invocation run, DesignFile design)
    {
        Caution(run, design);
        return Designer.WithMargins(design, run.Cancellation);
    }

    public static void Caution(Invocation run, DesignFile design)
    {
        foreach (string caution in design.Cautions ?? [])
        {
            run.Terminal.Warn(caution);
        }
    }

    public static Summary Of(DesignFile design, string? writtenTo)
    {
        JsonObject json = JsonNode.Parse(design.ToJson())!.AsObject();
        json.Remove("fit");
        json["certified"] = true;
        json["out"] = writtenTo;
        json["law"] = new JsonArray([.. Wording.Law(design).Select(line => JsonValue.Create(line))]);
        var summary = new Summary(json).Heading($"Certified{(design.Cautions is [_, ..] ? ", with a warning" : "")}: {Promise(design)}");
        summary.Line(design.Margins.Count > 0
            ? $"The proof covers {string.Join("; ", design.Margins)}."
            : "The proof covers this one model. It is in discrete time: x(k+1) = A x(k) + B u(k).");
        if (design.Fit is { } fit)
        {
            json["samples"] = fit.Samples;
            json["heldOutFit"] = new JsonArray(
                [.. fit.HeldOut.Select(state => new JsonObject { ["name"] = state.Name, ["explained"] = state.Explained })]);
            summary.Line(design.Observer is null
                ? $"The model is the {design.Method} estimate from {fit.Samples} steps."
                : $"The model is fitted to {fit.Samples} rows.");
        }

        if (Wording.Robustness(design) is { } robustness)
        {
            summary.Line(robustness);
        }

        summary.Line();
        if (design.Band is { } band)
        {
            AddOutputs(summary, design, band);
        }
        else
        {
            AddStates(summary, design);
        }

        summary.Line().Line(design is { Observer: null, AddedStates: null }
            ? "The law:"
            : "The law, with states that the controller keeps itself ('satdd export' writes it as code):");
        foreach (string line in Wording.Law(design).Select(law => $"  {law}").Concat(Wording.Margins(design)))
        {
            summary.Line(line);
        }

        foreach (string note in design.Notes)
        {
            summary.Line($"Note: {note}");
        }

        return summary.Line(Destination(writtenTo));
    }

    public static string Destination(string? writtenTo) =>
        writtenTo is null ? "Add --out FILE to keep the gain and its certificate." : $"Wrote {writtenTo}.";

    public static string Promise(Certificate design) => design.Objective switch
    {
        _ when design is DesignFile { Band: { } band } rig => Wording.Promise(rig, band),
        Objective.Basin => $"α = {design.Value:G7}. Under {LawOf(design)}, the state decays by {design.Eta:G6} a step"
            + $"{TimeConstant(design)} from anywhere in the region.",
        Objective.ReachableSet =>
            $"trace Q = {design.Value:G7}. Under {LawOf(design)}, no disturbance with ‖w‖₂ ≤ {design.Energy:G6} drives the state out of "
            + "the region.",
        _ => $"γ = {design.Value:G7}. Under {LawOf(design)}, ‖z‖₂ ≤ γ‖w‖₂ for every disturbance with ‖w‖₂ ≤ {design.Energy:G6}.",
    };

    private static string LawOf(Certificate design) =>
        design is DesignFile file && (file.Trim ?? []).Concat(file.Setpoint ?? []).Any(value => value != 0)
            ? "u = trim + K (x − setpoint)"
            : "u = K x";

    private static string TimeConstant(Certificate design) => design is DesignFile { SampleTime: not 1, Eta: < 1 } timed
        ? $" (a time constant of {Wording.Duration(-1 / Math.Log(timed.Eta), timed.SampleTime)})"
        : "";

    private static string[] Fits(DesignFile design) => [.. design.Fit?.HeldOut.Select(state => $"{100 * state.Explained:F1}%") ?? []];

    private static void AddOutputs(Summary summary, DesignFile design, Band band) => summary.Table(
        ["Output", "Setpoint", "Band", "Starts from", "Starts to", "Error bound", "Held-out simulation"],
        Wording.Measured(design).Select((name, i) => (string[])
        [
            name, Wording.Level(design.Setpoint?[i] ?? 0, band.HalfWidth[i]), $"±{band.HalfWidth[i]:G3}",
            Wording.Level(band.From[i], band.HalfWidth[i]), Wording.Level(band.To[i], band.HalfWidth[i]),
            $"±{band.ErrorBound[i]:G3}", Fits(design).ElementAtOrDefault(i) ?? "",
        ]));

    private static void AddStates(Summary summary, DesignFile design)
    {
        string[] fits = Fits(design).Length == Wording.Measured(design).Count ? Fits(design) : [];
        summary.Table(
            ["State", "Region's extent", .. fits.Length > 0 ? ["Held-out fit"] : fits, .. design.Inputs.Select(input => $"K to {input}")],
            design.States.Select((state, i) => (string[])
            [
                state,
                $"±{design.Energy * Math.Sqrt(design.Q[i, i]):G4}",
                .. fits.Length > 0 ? [fits.ElementAtOrDefault(i) ?? ""] : fits,
                .. design.K.Column(i).Select(gain => $"{gain:G6}"),
            ]));
    }
}
