using SatDD.Design;
using SatDD.Report;

namespace SatDD.Studies;

/// <summary>Draws the regions of many direct designs under the oracle's.</summary>
internal static class Outlines
{
    private const int Shown = 20;

    public static Plot Draw(Plot plot, DesignFile oracle, IEnumerable<DesignFile> direct, Func<DesignFile, (double X, double Y)[]> outline)
    {
        foreach ((double X, double Y)[] points in direct.Take(Shown).Select(outline))
        {
            plot.FaintLine("direct", points.Select(point => point.X), points.Select(point => point.Y), Ink.Blue);
        }

        (double X, double Y)[] best = outline(oracle);
        return plot.DashedLine("oracle", best.Select(point => point.X), best.Select(point => point.Y), Ink.Black);
    }
}
