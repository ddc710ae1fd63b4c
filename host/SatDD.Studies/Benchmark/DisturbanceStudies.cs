using SatDD.Design;
using SatDD.Report;
using SatDD.Report.View;
using static SatDD.Report.View.Quantity;

namespace SatDD.Studies;

/// <summary>The reachable set and the ℓ2 gain against the disturbance's energy, each tried on the true plant.</summary>
internal static class DisturbanceStudies
{
    private const double PaperGamma = 0.86;
    private const double TestEnergy = 1;
    private const double Amplitude = 0.1;
    private const int Horizon = 200;

    // Three phases of one sine have a constant |w|² of 1.5 amplitude², so the energy fixes how long it may last.
    private static readonly int Duration = (int)(TestEnergy * TestEnergy / (1.5 * Amplitude * Amplitude));

    private static readonly string Test =
        $"The designs for s = {TestEnergy} then meet the paper's disturbance w_i = {Amplitude} sin(πt/10 + 2π(i − 1)/3) "
        + $"on the true plant, for the {Duration} steps that this energy allows.";

    public static StudyResult ReachableSet(Lab lab)
    {
        Sweep sweep = OverEnergies(lab, "Reachable set", "trace Q", Objective.ReachableSet);
        SweepPoint tested = sweep.At(TestEnergy);
        double[] furthest = [.. tested.DirectDesigns.Select(Furthest)];
        int inside = furthest.Count(size => size <= 1);
        Plot sets = Outlines.Draw(
            new($"Reachable sets at s = {TestEnergy}", new("x1"), new("x2"))
            {
                Caption = "Shadows on two states, and the true plant's path under the first direct design.",
            },
            tested.Oracle!,
            tested.DirectDesigns,
            design => RegionOf(design).Shadow(0, 1));
        Vector[] path = [.. tested.DirectDesigns.Take(1).SelectMany(Respond).Select(sample => sample.State)];

        return new("Reachable set", $"The smallest trace Q for each energy s. {Test}", new { Sweep = sweep.Figures, StayedInside = inside })
        {
            Headers = sweep.Headers,
            Rows = sweep.Rows,
            Plots = [Draw(sweep), sets.Line("path", path.Select(x => x[0]), path.Select(x => x[1]), Ink.Orange)],
            Claims =
            [
                Claim.Judged(
                    "The disturbed state stays inside the designed set.",
                    $"It does under {inside} of {furthest.Length} direct designs, "
                    + $"and gets at most {Percent(furthest.DefaultIfEmpty(double.NaN).Max())} of the way to the edge.",
                    inside == lab.DataSets),
            ],
        };
    }

    public static StudyResult L2Gain(Lab lab)
    {
        Sweep sweep = OverEnergies(lab, "ℓ2 gain", "γ", Objective.L2Gain);
        DesignFile[] tested = [.. sweep.At(TestEnergy).DirectDesigns];
        double[] bounds = [.. tested.Select(design => design.Value)], measured = [.. tested.Select(MeasuredGain)];
        int under = measured.Zip(bounds).Count(pair => pair.First <= pair.Second);
        SweepPoint[] small = [.. sweep.Points.Where(point => point.Setting <= TestEnergy)];
        double[] sets = [.. tested.Select((_, set) => set + 1.0)];

        return new("ℓ2 gain", $"The smallest γ for each energy s. {Test}", new { Sweep = sweep.Figures, StayedUnder = under })
        {
            Headers = sweep.Headers,
            Rows = sweep.Rows,
            Plots =
            [
                Draw(sweep).Level("paper", PaperGamma),
                new Plot($"Promised and measured gain at s = {TestEnergy}", new("data set"), new("‖z‖₂ / ‖w‖₂") { Minimum = 0 })
                    .Scatter("direct design's γ", sets, bounds).Scatter("measured", sets, measured).Level("paper", PaperGamma),
            ],
            Claims =
            [
                Claim.Judged(
                    $"The mean γ is about {PaperGamma}; s is not stated.",
                    $"The direct design's mean is {string.Join(", ", small.Select(point => $"{Number(point.Direct.Mean)} at s = {point.Setting}"))}.",
                    small.Any(point => Math.Abs(point.Direct.Mean - PaperGamma) < 0.01)),
                Claim.Judged(
                    "The output's energy stays under the bound that γ sets.",
                    $"It does under {under} of {tested.Length} direct designs.",
                    under == lab.DataSets),
            ],
        };
    }

    private static Sweep OverEnergies(Lab lab, string step, string value, Objective objective)
    {
        double[] energies = lab.Quick ? [0.5, 1, 3] : [0.1, 0.5, 1, 2, 3, 5, 8];
        return Sweep.Run(lab, step, ("s", value), energies, energy => new() { Objective = objective, Energy = energy });
    }

    private static Plot Draw(Sweep sweep) => sweep.Draw(new("s") { Logarithmic = true }, energy => energy);

    private static Vector Disturbance(int t) =>
        Vector.Build.Dense(3, i => t < Duration ? Amplitude * Math.Sin(Math.PI * t / 10 + Math.Tau * i / 3) : 0);

    private static IEnumerable<(Vector State, Vector Input)> Respond(DesignFile design) =>
        BenchmarkPlant.LoopUnder(design).Run(Vector.Build.Dense(3), Disturbance).Take(Horizon);

    private static Ellipsoid RegionOf(DesignFile design) => new(design.Energy * design.Energy * design.Q);

    private static double Furthest(DesignFile design) => Respond(design).Select(sample => sample.State).Max(RegionOf(design).Size);

    private static double MeasuredGain(DesignFile design)
    {
        PlantFacts plant = BenchmarkPlant.Truth;
        IEnumerable<Vector> outputs = Respond(design)
            .Select((sample, t) => plant.C! * sample.State + plant.Du! * sample.Input + plant.Dw! * Disturbance(t));
        return Math.Sqrt(outputs.Sum(z => z * z) / Enumerable.Range(0, Duration).Select(Disturbance).Sum(w => w * w));
    }
}
