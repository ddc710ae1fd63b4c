using SatDD.Design;

namespace SatDD.Report.Sections;

/// <summary>What the top of every page has: the coloured box, and the limits of the proof.</summary>
internal static class VerdictBlocks
{
    /// <summary>A proof about a model whose error nothing bounds, or about hover alone, gets a caution instead of a plain "certified".</summary>
    public static void AddCertified(Page page, DesignFile design, string promise)
    {
        (Tone tone, string headline, string[] caution) = design switch
        {
            { Quadcopter.Flights.Count: 0 } => (
                Tone.Caution,
                "Certified for the airframe file only",
                ["No flight has checked this model. Fly gently, and tune from that flight."]),
            { Method: not "known" } when design.Confidence == 0 || (design.Quadcopter?.Proof?.Scope.Errors.Count ?? design.Uncertainty.Count) == 0 => (
                Tone.Caution,
                "Certified for the estimated model only",
                ["The proof makes no allowance for noise in the data, so it may be false of the real thing. "
                    + "Design again with a confidence above 0."]),
            { Quadcopter.Proof.Scope.RigidBody: true } => (Tone.Good, "Certified as a rigid body", []),
            { Quadcopter: not null } => (
                Tone.Caution,
                "Certified for a linear model of hover only",
                ["That model is not valid at large angles or away from hover throttle, so the real craft may recover from less."]),
            _ => (Tone.Good, "Certified", Array.Empty<string>()),
        };
        page.Verdict(tone, headline, [promise, .. caution]);
    }

    public static void AddFailed(Page page, Verdict verdict) => page.Verdict(
        Tone.Bad,
        "The proof fails. Do not use this gain.",
        $"The checker was run on this file for this page, and could not prove that {verdict.Failures}.",
        "The file may have been edited or damaged. Design it again from the logs.");

    public static void AddScope(Page page, DesignFile design, IEnumerable<string> covered, IEnumerable<string> notCovered)
    {
        page.Lists(("What the proof covers", covered), ("What it does not", notCovered));
        foreach (string note in design.Notes)
        {
            page.Paragraph($"Note: {note}");
        }
    }
}
