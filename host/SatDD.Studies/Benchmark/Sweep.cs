using SatDD.Design;
using SatDD.Report;
using static SatDD.Report.View.Quantity;

namespace SatDD.Studies;

/// <summary>The oracle, direct and indirect designs at one setting of η or s.</summary>
internal sealed record SweepPoint(double Setting, DesignFile? Oracle, (DesignFile? Direct, DesignFile? Indirect)[] Pairs)
{
    public IEnumerable<DesignFile> DirectDesigns => Pairs.Select(pair => pair.Direct).OfType<DesignFile>();

    public Spread Direct => Spread.Of(Pairs.Select(pair => pair.Direct?.Value));

    public Spread Indirect => Spread.Of(Pairs.Select(pair => pair.Indirect?.Value));

    public double LargestGap => PaperDesign.LargestGap(Pairs);
}

/// <summary>One of the three designs over a range of η or s, on the same data sets throughout.</summary>
/// <param name="Setting">The symbol of what is varied.</param>
/// <param name="Value">The symbol of what is optimised.</param>
/// <param name="Points">The results.</param>
internal sealed record Sweep(string Setting, string Value, SweepPoint[] Points)
{
    public static Sweep Run(Lab lab, string step, (string Setting, string Value) symbols, double[] settings, Func<double, DesignOptions> options)
    {
        var pairs = lab.Run(step, settings, lab.DataSets, (setting, set) =>
        {
            Experiment data = BenchmarkPlant.Run(lab.RandomFor(set), Route.Direct.FeedbackSeesNoise);
            return (Route.Direct.Design(data, options(setting), lab), Route.Indirect.Design(data, options(setting), lab));
        });
        return new(symbols.Setting, symbols.Value, [.. settings.Zip(pairs, (setting, ofSetting) =>
            new SweepPoint(setting, PaperDesign.Oracle(BenchmarkPlant.Truth, options(setting), lab), ofSetting))]);
    }

    public string[] Headers => [Setting, $"Oracle's {Value}", "Direct, median", "Indirect, median", "Largest difference"];

    public string[][] Rows =>
    [
        .. Points.Select(point => new[]
        {
            Number(point.Setting),
            point.Oracle is null ? "none" : Number(point.Oracle.Value, 6),
            point.Direct.Describe(point.Pairs.Length, 6),
            point.Indirect.Describe(point.Pairs.Length, 6),
            double.IsNaN(point.LargestGap) ? "–" : $"{point.LargestGap:0.0000%}",
        }),
    ];

    public object Figures =>
        Points.Select(point => new { point.Setting, Oracle = point.Oracle?.Value, point.Direct, point.Indirect, point.LargestGap });

    public SweepPoint At(double setting) => Points.Single(point => point.Setting == setting);

    public Plot Draw(Axis x, Func<double, double> position)
    {
        double[] xs = [.. Points.Select(point => position(point.Setting))];
        var plot = new Plot($"{Value} against {Setting}", x, new(Value) { Logarithmic = true })
        {
            Caption = "Medians, in the band between the direct design's quartiles.",
        };
        return Spread.Draw(plot, "direct", xs, Points.Select(point => point.Direct))
            .Scatter("indirect", xs, Points.Select(point => point.Indirect.Median))
            .DashedLine("oracle", xs, Points.Select(point => point.Oracle?.Value ?? double.NaN), Ink.Black);
    }
}
