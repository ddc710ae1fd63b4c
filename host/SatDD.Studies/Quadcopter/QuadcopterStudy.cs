using SatDD.Design;
using static SatDD.Report.View.Quantity;

namespace SatDD.Studies;

/// <summary>The paper's own direct and indirect basin designs on a nonlinear quadcopter.</summary>
internal static class QuadcopterStudy
{
    // To win, a form must be the better on this share of flights: on ten, chance does that once in twenty times.
    private const double WinningShare = 0.8;

    private static readonly DesignOptions Options = new() { Eta = 0.999, Bound = Math.PI * Math.PI / 2 };

    // In pairs, direct first. The paper leaves open how long a reference is held, and the result depends on it.
    private static readonly Variant[] Variants =
    [
        new("direct", Method.Direct),
        new("indirect", Method.Indirect),
        new("direct, noisy feedback", Method.Direct, FeedbackSeesNoise: true),
        new("indirect, noisy feedback", Method.Indirect, FeedbackSeesNoise: true),
        new("direct, references held 0.2 s", Method.Direct, TiltHold: 20),
        new("indirect, references held 0.2 s", Method.Indirect, TiltHold: 20),
    ];

    public static StudyResult Run(Lab lab)
    {
        (int flights, int side) = lab.Quick ? (1, 6) : (10, 18);
        TiltTest? Test(DesignFile? design) => design is null ? null : TiltTest.Fly(design, side);

        TiltTest?[][] tests = lab.Run("Quadcopter", Variants, flights, (variant, flight) => Test(PaperDesign.FromData(
            variant.Method, PaperCraft.Collect(lab.RandomFor(flight), variant.FeedbackSeesNoise, variant.TiltHold), PaperCraft.Known, Options, lab)));
        TiltTest? oracle = Test(PaperDesign.Oracle(PaperCraft.Linearised, Options, lab));
        Row[] rows = [Summarise("oracle", [oracle]), .. Variants.Zip(tests, (variant, ofVariant) => Summarise(variant.Name, ofVariant))];
        (TiltTest? Direct, TiltTest? Indirect)[][] duels = [.. tests.Chunk(2).Select(forms => forms[0].Zip(forms[1]).ToArray())];
        double gap = PaperDesign.LargestGap(duels.SelectMany(ofData => ofData).Select(duel => (duel.Direct?.Design, duel.Indirect?.Design)));
        int[] wins = [.. duels.Select(ofData => ofData.Count(duel => (duel.Direct?.Passed ?? 0) > (duel.Indirect?.Passed ?? 0)))];

        return new(
            "Quadcopter",
            $"{PaperCraft.Description} Flights: {flights}. The design is the basin at η = {Options.Eta} with Q ⪯ (π²/2)I. "
            + $"The craft is then released from {side} × {side} tilts, and from a roll of {TiltTest.SteepRoll} rad with five pitches from −1 to 0. "
            + $"A start passes if after {TiltTest.Seconds} s its angles meet the decay bound and its height is within 1 m.",
            new { Designs = rows, LargestGap = gap, DirectWins = wins })
        {
            Headers = ["Design", "Designs", "Median α", "Grid: passed", "Inside the ellipse: passed", $"From {TiltTest.SteepRoll} rad: passed"],
            Rows =
            [
                .. rows.Select(row => new[]
                {
                    row.Design, $"{row.Alpha.Count}", row.Alpha.Describe(row.Alpha.Count), $"{row.Grid}", $"{row.Certified}", $"{row.Steep}",
                }),
            ],
            Plots = [.. TiltPlots.Of("direct", tests[0][0]), .. TiltPlots.Of("indirect", tests[1][0]), .. TiltPlots.Of("oracle", oracle)],
            Claims =
            [
                Claim.Judged(
                    "On the quadcopter, the direct design does better than the indirect one.",
                    $"Direct passes more starts on {wins[0]} of {flights} flights; on {wins[1]} with noisy feedback; "
                    + $"on {wins[2]} with held references. "
                    + $"Their α differ by at most {gap:0.000%}, "
                    + "so any difference lies in which of the many optimal gains the solver returns, not in the method.",
                    [.. wins.Select(won => won >= WinningShare * flights)]),
                Claim.Ourselves(
                    $"Of the starts inside the direct design's ellipse, {rows[1].Certified} pass; inside the oracle's, {rows[0].Certified}. "
                    + "A proof about a model estimated from 20 s of data is not a proof about the craft."),
            ],
        };
    }

    private static Row Summarise(string name, TiltTest?[] tests) => new(
        name,
        Spread.Of(tests.Select(test => test?.Design.Value)),
        Score.Of(tests.SelectMany(test => test?.Grid ?? [])),
        Score.Of(tests.SelectMany(test => test?.Grid ?? []).Where(start => start.Certified)),
        Score.Of(tests.SelectMany(test => test?.Steep ?? [])));

    private sealed record Variant(string Name, Method Method, bool FeedbackSeesNoise = false, int TiltHold = 1);

    private sealed record Row(string Design, Spread Alpha, Score Grid, Score Certified, Score Steep);

    private sealed record Score(int Passed, int Starts)
    {
        public static Score Of(IEnumerable<TiltStart> starts) => new(starts.Count(start => start.Passed), starts.Count());

        public override string ToString() => Starts == 0 ? "none" : $"{Passed} of {Starts} ({Percent((double)Passed / Starts, 2)})";
    }
}
