using SatDD.Design;
using SatDD.Report.View;
using static SatDD.Report.View.Quantity;

namespace SatDD.Report.Sections;

/// <summary>The top of the page for any plant: what is proven, and what is not.</summary>
internal static class PlantVerdict
{
    private const int ValueDigits = 7;

    public static void Add(Page page, Subject subject)
    {
        DesignFile design = subject.Design;
        string disturbed = $"From rest, under any disturbance with ‖w‖₂ of at most {Number(design.Energy, ValueDigits)}";
        (string promise, string valueName, string valueMeaning) = design.Objective switch
        {
            Objective.Basin => (
                "From any start in the region below, the loop returns to rest",
                "α",
                design.Shape is null ? "the region holds a ball of radius √α" : "the region's size, in the shape asked for"),
            Objective.ReachableSet => ($"{disturbed}, the state stays in the region below", "trace Q", "the region's size; smaller is better"),
            _ => ($"{disturbed}, the output has ‖z‖₂ ≤ γ‖w‖₂", "γ", "the bound on the ℓ2 gain"),
        };

        LawSection.AddCautions(page, design);
        VerdictBlocks.AddCertified(page, design, $"{promise}, although its inputs saturate.");
        page.Tiles(
            (valueName, Number(design.Value, ValueDigits), valueMeaning),
            design.Objective == Objective.Basin
                ? ("Decay η", Number(design.Eta, ValueDigits), DecayInWords(subject))
                : ("Energy s", Number(design.Energy, ValueDigits), "the largest ‖w‖₂ covered"),
            design.Method == "known"
                ? ("Model", "given", "not estimated from data")
                : ("Confidence", design.Confidence > 0 ? Percent(design.Confidence, ValueDigits) : "none", $"model from data, {design.Method} method"));
        VerdictBlocks.AddScope(page, design, Covered(design), NotCovered(design));
    }

    public static string Clipping(DesignFile design) => $"Inputs clipped at their limits: {string.Join(", ", design.Inputs.Select((name, j) =>
        design is { Min: { } min, Max: { } max } ? $"{name} {Number(min[j], 4)} to {Number(max[j], 4)}" : $"{name} ±{Number(design.Limit[j], 4)}"))}.";

    private static string DecayInWords(Subject subject) => subject.Design.Eta < 1
        ? $"the bound on any upset halves every {subject.Time.Format(Math.Log(0.5) / Math.Log(subject.Design.Eta))}"
        : "no rate was asked for";

    // Only an uncertainty block puts a model error into the proof.
    private static string[] Covered(DesignFile design) =>
    [
        Clipping(design),
        .. design.Uncertainty.Count == 0 ? ["The one model in the design file."] : ModelErrors(design).Select(Sentence),
        "K as written, and as rounded to single precision.",
    ];

    private static IEnumerable<string> ModelErrors(DesignFile design) =>
        design.Margins.Count > 0 ? design.Margins : design.Uncertainty.Select(block => $"model error: {block.Name}");

    private static string Sentence(string text) => text is [var first, .. var rest] ? $"{char.ToUpperInvariant(first)}{rest.TrimEnd('.')}." : text;

    private static string[] NotCovered(DesignFile design) =>
    [
        design.Objective == Objective.Basin
            ? "Starts outside the region, and disturbances that go on acting."
            : "Larger disturbances, such as one that never stops, and starts away from rest.",
        "Noise on the state that is fed back, and delay that the model does not have.",
        "Behaviour that is not linear, other than the inputs' limits.",
        design.Confidence > 0
            ? $"Unlucky data: there is a chance of about {Percent(1 - design.Confidence)} that the true plant lies outside the set that is covered."
            : "Any other error in the model.",
    ];
}
