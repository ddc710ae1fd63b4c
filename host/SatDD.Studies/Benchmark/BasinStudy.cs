using SatDD.Design;
using SatDD.Report;
using SatDD.Report.View;
using static SatDD.Report.View.Quantity;

namespace SatDD.Studies;

/// <summary>The basin design on the benchmark, and the true plant's responses under it.</summary>
internal static class BasinStudy
{
    private const int PaperSteps = 30;
    private const int Horizon = 2000;
    private const int Starts = 20;
    private const double Converged = 0.02;

    private static readonly DesignOptions Options = new() { Eta = BenchmarkPlant.Eta };
    private static readonly Route[] Routes = [Route.Direct, Route.Indirect, Route.DirectOnNoise, Route.Refined, Route.Confident];

    public static StudyResult Run(Lab lab)
    {
        Trial oracle = Try(PaperDesign.Oracle(BenchmarkPlant.Truth, Options, lab), lab, 0)!;
        Trial?[][] bySet = lab.Run("Basin of attraction", [Options], lab.DataSets, (options, set) =>
            Array.ConvertAll(Route.RunAll(Routes, lab, set, options), design => Try(design, lab, set)))[0];
        Trial?[][] trials = [.. Routes.Select((_, route) => Array.ConvertAll(bySet, ofSet => ofSet[route]))];
        Row[] rows = [Summarise("oracle", [oracle]), .. Routes.Zip(trials, (route, ofRoute) => Summarise(route.Name, ofRoute))];
        (Row direct, Row onNoise, Row confident) = (rows[1], rows[3], rows[5]);
        double decibels = SignalToNoise(BenchmarkPlant.Run(lab.RandomFor(0), feedbackSeesNoise: true));

        return new(
            "Basin of attraction",
            $"η = {BenchmarkPlant.Eta}, T = {BenchmarkPlant.Length}, {lab.DataSets} data sets. "
            + $"Each gain runs the true plant from {Starts} starts in [−2, 2]³; "
            + $"a start has converged once |x| is under {Percent(Converged)} of its first value.",
            new { SignalToNoiseDecibels = decibels, Designs = rows })
        {
            Headers = ["Design", "Designs", "Median α", "Median steps", $"Converged in {Horizon}", "Proof holds on the true plant"],
            Rows =
            [
                .. rows.Select(row => new[]
                {
                    row.Design, $"{row.Alpha.Count}", Number(row.Alpha.Median, 6),
                    Number(row.Steps.Median), Percent(row.ConvergedShare), $"{row.HoldsOnTruePlant}",
                }),
            ],
            Plots = [.. Plots(oracle.Design, [.. trials[0].OfType<Trial>().Select(trial => trial.Design)], lab)],
            Claims =
            [
                Claim.Judged("The noise is about 14 dB below the signal.", $"It is {Number(decibels)} dB below.", Math.Abs(decibels - 14) < 1),
                Claim.Judged(
                    $"Responses converge in about {PaperSteps} steps.",
                    $"The direct design's median is {Number(direct.Steps.Median)} steps, "
                    + $"or {Number(onNoise.Steps.Median)} from data with noisy feedback. "
                    + "Many gains share the best α, so this depends on which one a solver returns.",
                    [.. new[] { direct, onNoise }.Select(row => row.Steps.Median is >= PaperSteps / 2 and <= PaperSteps * 2)]),
                Claim.Ourselves(
                    $"The paper's proof needs infinite data. Here the direct design's proof holds on the true plant "
                    + $"for {direct.HoldsOnTruePlant} of {direct.Alpha.Count} data sets. "
                    + $"SatDD's default holds for {confident.HoldsOnTruePlant} of {confident.Alpha.Count}, "
                    + $"with {Percent(confident.Alpha.Median / oracle.Design.Value)} of the oracle's α."),
            ],
        };
    }

    private static Trial? Try(DesignFile? design, Lab lab, int set) => design is null ? null : new(
        design,
        [.. StartsOf(lab, set).Select(start => StepsToConverge(design, start))],
        Designer.VerifyOn(design, BenchmarkPlant.Truth, lab.Cancellation).Holds);

    private static Vector[] StartsOf(Lab lab, int set)
    {
        Random random = lab.RandomFor(set);
        return [.. Enumerable.Range(0, Starts).Select(_ => Vector.Build.Dense(3, _ => 4 * random.NextDouble() - 2))];
    }

    // One that never converges counts as the horizon, so that it weighs on the median.
    private static int StepsToConverge(DesignFile design, Vector start) =>
        BenchmarkPlant.LoopUnder(design).Run(start).Take(Horizon).TakeWhile(sample => !(sample.State.L2Norm() < Converged * start.L2Norm())).Count();

    private static Row Summarise(string name, Trial?[] trials)
    {
        int[] steps = [.. trials.SelectMany(trial => trial?.Steps ?? [])];
        return new(
            name,
            Spread.Of(trials.Select(trial => trial?.Design.Value)),
            Spread.Of(steps.Select(count => (double?)count)),
            (double)steps.Count(count => count < Horizon) / steps.Length,
            trials.Count(trial => trial?.Holds == true));
    }

    // y and ỹ share only the state, and differ only by their noise.
    private static double SignalToNoise(Experiment data) =>
        10 * Math.Log10(2 * data.Measured.PointwiseMultiply(data.Repeated).Enumerate().Sum() / Math.Pow((data.Measured - data.Repeated).FrobeniusNorm(), 2));

    private static IEnumerable<Plot> Plots(DesignFile oracle, DesignFile[] direct, Lab lab)
    {
        const int Shown = 2 * PaperSteps;
        var responses = new Plot("Responses under the direct designs", new("step"), new("state"))
        {
            Caption = "One start for each of the first data sets, on the true plant.",
        };
        foreach ((int set, DesignFile design) in direct.Take(Starts).Index())
        {
            Vector[] states = [.. BenchmarkPlant.LoopUnder(design).Run(StartsOf(lab, set)[0]).Take(Shown + 1).Select(sample => sample.State)];
            for (int i = 0; i < 3; i++)
            {
                responses.FaintLine($"x{i + 1}", states.Select((_, k) => (double)k), states.Select(state => state[i]));
            }
        }

        yield return responses;
        yield return Outlines.Draw(
            new("Certified regions", new("x1"), new("x2"))
            {
                Caption = "Cuts at x3 = 0, for the first data sets. √α is the radius of the largest ball inside.",
            },
            oracle,
            direct,
            design => new Ellipsoid(design.Q).Slice(0, 1));
    }

    private sealed record Trial(DesignFile Design, int[] Steps, bool Holds);

    private sealed record Row(string Design, Spread Alpha, Spread Steps, double ConvergedShare, int HoldsOnTruePlant);
}
