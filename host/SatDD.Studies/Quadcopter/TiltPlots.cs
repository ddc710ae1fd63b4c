using SatDD.Report;
using SatDD.Report.View;
using SatDD.Shared;

namespace SatDD.Studies;

/// <summary>The paper's pictures of a <see cref="TiltTest"/>.</summary>
internal static class TiltPlots
{
    private const int StepsPerPoint = 5;

    public static Plot[] Of(string name, TiltTest? test) => test is null ? [] : [Grid(name, test), Paths(name, test)];

    private static Plot Grid(string name, TiltTest test)
    {
        (double X, double Y)[] ellipse = new Ellipsoid(test.Design.Q).Slice(StateLayout.Roll, StateLayout.Pitch);
        ILookup<bool, TiltStart> starts = test.Grid.ToLookup(start => start.Passed);
        return new Plot($"Starts under the first {name} design", new("roll", "rad"), new("pitch", "rad"))
            .Region("certified", ellipse.Select(point => point.X), ellipse.Select(point => point.Y), Ink.Sky)
            .Scatter("passed", starts[true].Select(start => start.Roll), starts[true].Select(start => start.Pitch), Ink.Blue)
            .Scatter("failed", starts[false].Select(start => start.Roll), starts[false].Select(start => start.Pitch), Ink.Orange);
    }

    private static Plot Paths(string name, TiltTest test)
    {
        double[][][] paths =
        [
            .. test.Steep.Select(start => TiltTest.Path(test.Design, start.Roll, start.Pitch).Where((_, k) => k % StepsPerPoint == 0).ToArray()),
        ];
        double furthest = paths.Max(path => path.Max(x => Math.Abs(x[StateLayout.Height])));
        var plot = new Plot($"From a roll of {TiltTest.SteepRoll} rad, {name}", new("time", "s"), new("angle", "rad"))
        {
            Caption = $"{test.Steep.Count(start => start.Passed)} of {paths.Length} pass. "
                + $"On the way, the height is off by up to {Quantity.Number(furthest, 2)} m.",
        };
        foreach (int angle in new[] { StateLayout.Roll, StateLayout.Pitch })
        {
            foreach (double[][] path in paths)
            {
                plot.Line(
                    StateLayout.Names()[angle],
                    path.Select((_, point) => point * StepsPerPoint * PaperCraft.Period),
                    path.Select(x => x[angle]));
            }
        }

        return plot;
    }
}
