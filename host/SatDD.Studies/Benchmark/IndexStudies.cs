using SatDD.Design;
using SatDD.Report;
using static SatDD.Report.View.Quantity;

namespace SatDD.Studies;

/// <summary>The paper's index 100·|α* − α|/α*, where α* is the oracle's, against the length of the data and against its noise.</summary>
internal static class IndexStudies
{
    private static readonly DesignOptions Options = new() { Eta = BenchmarkPlant.Eta };
    private static readonly Route[] Routes = [Route.Direct, Route.Indirect, Route.DirectOnNoise, Route.Refined];

    public static StudyResult AgainstLength(Lab lab)
    {
        double[] lengths = lab.Quick ? [600, 6000] : [300, 1000, 3000, 6000, 20_000];
        Row[] rows = Measure(lab, "Index against length", lengths, (set, length) => Route.RunAll(Routes, lab, set, Options, length: (int)length));
        return Present(lab, "Index against the length of the data", $"Noise deviation {BenchmarkPlant.Noise}.", "T", rows,
        [
            Claim.Judged(
                "With endless data, the design is the oracle's.",
                $"With feedback on the true state, {Trend(rows, Route.Direct)}.",
                Falls(rows, Route.Direct)),
            Claim.Judged(
                "Its instrument serves for data taken under u = r − y.",
                $"With the noise in the feedback, {Trend(rows, Route.DirectOnNoise)}: V₀ then carries the noise, so Z = [V₀; Ỹ₀] is no instrument. "
                + $"For SatDD's refined estimate, from one such run, {Trend(rows, Route.Refined)}.",
                Falls(rows, Route.DirectOnNoise)),
        ]);
    }

    public static StudyResult AgainstNoise(Lab lab)
    {
        double[] deviations = lab.Quick ? [0.2, 0.02] : [0.3, 0.2, 0.1, 0.03, 0.01];
        Row[] rows = Measure(lab, "Index against noise", deviations, (set, noise) => Route.RunAll(Routes, lab, set, Options, noise: noise));
        return Present(lab, "Index against the noise", $"T = {BenchmarkPlant.Length}.", "noise deviation", rows,
            [Claim.Ourselves($"As the noise falls, for the direct design {Trend(rows, Route.Direct)}, and for the refined one {Trend(rows, Route.Refined)}.")]);
    }

    private static Row[] Measure(Lab lab, string step, double[] settings, Func<int, double, DesignFile?[]> designs)
    {
        double best = PaperDesign.Oracle(BenchmarkPlant.Truth, Options, lab)!.Value;
        double?[][][] indexes = lab.Run(step, settings, lab.DataSets, (setting, set) =>
            Array.ConvertAll(designs(set, setting), design => design is null ? (double?)null : 100 * Math.Abs(best - design.Value) / best));
        return [.. settings.Zip(indexes, (setting, sets) =>
            new Row(setting, Routes.Index().ToDictionary(route => route.Item.Name, route => Spread.Of(sets.Select(set => set[route.Index])))))];
    }

    private static StudyResult Present(Lab lab, string title, string setup, string setting, Row[] rows, Claim[] claims)
    {
        double[] xs = [.. rows.Select(row => row.Setting)];
        var plot = new Plot(title, new(setting) { Logarithmic = true }, new("index", "%") { Logarithmic = true })
        {
            Caption = "Medians, in the bands between their quartiles.",
            Wide = true,
        };
        foreach (Route route in Routes)
        {
            IEnumerable<Spread> spreads = rows.Select(row => row.Index[route.Name]);

            // A line would hide the direct design's.
            plot = route == Route.Indirect
                ? plot.Scatter(route.Name, xs, spreads.Select(spread => spread.Median))
                : Spread.Draw(plot, route.Name, xs, spreads);
        }

        return new(
            title,
            $"The median of 100·|α* − α|/α* over {lab.DataSets} data sets at η = {BenchmarkPlant.Eta}, α* being the oracle's. {setup}",
            rows)
        {
            Headers = [setting, .. Routes.Select(route => route.Name)],
            Rows = [.. rows.Select(string[] (row) => [Number(row.Setting), .. Routes.Select(route => row.Index[route.Name].Describe(lab.DataSets))])],
            Plots = [plot],
            Claims = claims,
        };
    }

    private static string Trend(Row[] rows, Route route) =>
        $"the index goes from {Number(rows[0].Index[route.Name].Median)}% to {Number(rows[^1].Index[route.Name].Median)}%";

    private static bool Falls(Row[] rows, Route route) => rows[^1].Index[route.Name].Median < rows[0].Index[route.Name].Median / 2;

    private sealed record Row(double Setting, Dictionary<string, Spread> Index);
}
