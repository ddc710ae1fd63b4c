namespace SatDD.Studies;

/// <summary>The basin against the decay that is asked for, where the paper finds that direct and indirect part ways.</summary>
internal static class DecayStudy
{
    public static StudyResult Run(Lab lab)
    {
        double[] etas = lab.Quick ? [1, 0.995, 0.9] : [1, 0.999, 0.995, 0.99, 0.95, 0.9, 0.5];
        var sweep = Sweep.Run(lab, "Direct against indirect", ("η", "α"), etas, eta => new() { Eta = eta });
        SweepPoint atOne = sweep.At(1);
        return new(
            "Direct against indirect",
            "Both forms of the basin design on the same data. The last column is the largest difference between their α on any one data set.",
            sweep.Figures)
        {
            Headers = sweep.Headers,
            Rows = sweep.Rows,
            Plots = [sweep.Draw(new("1 − η, with η = 1 drawn at 0.0001") { Logarithmic = true }, eta => Math.Max(1 - eta, 1e-4))],
            Claims =
            [
                Claim.Judged(
                    "The direct design fails at η = 1.",
                    $"At η = 1 direct gives a design for {atOne.Direct.Count} of {lab.DataSets} data sets and indirect for {atOne.Indirect.Count}; "
                    + $"their α differ by at most {atOne.LargestGap:0.0000%}. "
                    + "With F = ([V₀; Y₀]Zᵀ)⁻¹[Y; Q] they are one problem in two coordinates, so only a solver can tell them apart.",
                    atOne.Direct.Count < atOne.Indirect.Count / 2.0),
            ],
        };
    }
}
