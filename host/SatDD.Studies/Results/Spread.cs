using MathNet.Numerics.Statistics;
using SatDD.Report;
using SatDD.Report.View;

namespace SatDD.Studies;

/// <summary>A figure over many data sets, of which <paramref name="Count"/> gave one.</summary>
internal sealed record Spread(int Count, double Mean, double LowerQuartile, double Median, double UpperQuartile)
{
    public static Spread Of(IEnumerable<double?> figures)
    {
        double[] values = [.. figures.OfType<double>()];
        return new(values.Length, values.Mean(), values.LowerQuartile(), values.Median(), values.UpperQuartile());
    }

    /// <summary>The median, and how many data sets it is of if not all.</summary>
    public string Describe(int dataSets, int digits = 3) =>
        Count == 0 ? "none" : Quantity.Number(Median, digits) + (Count < dataSets ? $" ({Count} of {dataSets})" : "");

    /// <summary>Draws the medians as a line in the band between the quartiles.</summary>
    public static Plot Draw(Plot plot, string label, IEnumerable<double> xs, IEnumerable<Spread> spreads) => plot
        .Band(label, xs, spreads.Select(spread => spread.LowerQuartile), spreads.Select(spread => spread.UpperQuartile))
        .Line(label, xs, spreads.Select(spread => spread.Median));
}
