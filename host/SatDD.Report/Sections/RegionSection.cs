using SatDD.Design;
using SatDD.Report.View;

namespace SatDD.Report.Sections;

/// <summary>A plant's certified region, two states at a time, with simulated runs on top.</summary>
internal static class RegionSection
{
    private const int GridSide = 10;

    /// <summary>How far the grid of starts reaches, in units of the region's own width.</summary>
    private const double GridReach = 1.45;

    public static void Add(Page page, Subject subject)
    {
        page.Heading("The certified region");
        if (subject.Design.Objective == Objective.Basin)
        {
            AddBasin(page, subject);
        }
        else
        {
            AddReachableSet(page, subject);
        }
    }

    private static void AddBasin(Page page, Subject subject)
    {
        page.Paragraph(
                "Each plot cuts the region along two states, with all the others at zero: upsets that come together must each be smaller. "
                + "Dots are starts simulated on the design file's own linear model, with saturation. "
                + $"Those outside the region may recover too, within the {subject.Time.Format(Runs.MostSteps)} simulated, but that is not proven.")
            .Figures(subject.Planes.Select(plane => Slice(subject, plane.X, plane.Y)))
            .Table(
                ["State", "Proven on its own, up to ±"],
                subject.States.Select((state, i) => new[] { state.Label, state.FormatBound(subject.Region.Alone(i)) }));
    }

    private static void AddReachableSet(Page page, Subject subject)
    {
        page.Paragraph(
                "Under the disturbances covered, each pair of states stays in the shaded area. The lines are runs on the design file's "
                + "own linear model, with saturation, after all the disturbance's energy has arrived in one step.")
            .Figures(subject.Planes.Select(plane => Shadow(subject, plane.X, plane.Y)))
            .Table(
                ["State", "Stays within about ±"],
                subject.States.Select((state, i) => new[] { state.Label, state.Format(subject.Region.Reach(i)) }));
    }

    private static Plot Slice(Subject subject, int i, int j)
    {
        (double X, double Y)[] outline = subject.Region.Slice(i, j);
        (double width, double height) = (outline.Max(point => point.X), outline.Max(point => point.Y));
        double[] grid = [.. Enumerable.Range(0, GridSide).Select(step => GridReach * (2.0 * step / (GridSide - 1) - 1))];

        // The loop is odd, so the start opposite each of these ends as it does.
        ILookup<bool, (double X, double Y)> starts = (
            from across in grid[..(GridSide / 2)]
            from up in grid
            let recovers = subject.Loop.Recovers(subject.Loop.StartAt((i, across * width), (j, up * height)), subject.Region)
            from sign in new[] { 1, -1 }
            select (Recovers: recovers, Point: (sign * across * width, sign * up * height))).ToLookup(start => start.Recovers, start => start.Point);

        var plane = new Plane(subject.States[i], subject.States[j]);
        plane.Certified(outline);
        foreach (IGrouping<bool, (double X, double Y)> group in starts.OrderByDescending(group => group.Key))
        {
            plane.Plot.Scatter(group.Key ? "recovers" : "does not", plane.Xs(group), plane.Ys(group), group.Key ? Ink.Green : Ink.Red);
        }

        return plane.Plot;
    }

    private static Plot Shadow(Subject subject, int i, int j)
    {
        const int Pulses = 16;
        var plane = new Plane(subject.States[i], subject.States[j]);
        plane.Certified(subject.Region.Shadow(i, j));
        for (int pulse = 0; pulse < Pulses; pulse++)
        {
            (double sin, double cos) = double.SinCosPi(2.0 * pulse / Pulses);
            Vector start = subject.Loop.StartAt((i, cos * subject.Design.Energy), (j, sin * subject.Design.Energy));
            (double X, double Y)[] path =
            [
                .. subject.Loop.Run(start).Take(subject.Loop.StepsToRest(start, subject.Region) + 1).Select(sample => (sample.State[i], sample.State[j])),
            ];
            plane.Plot.FaintLine("runs", plane.Xs(path), plane.Ys(path), Ink.Green)
                .Scatter("after the pulse", plane.Xs(path[..1]), plane.Ys(path[..1]), Ink.Green);
        }

        return plane.Plot;
    }
}
