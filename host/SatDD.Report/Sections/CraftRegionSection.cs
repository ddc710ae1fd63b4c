using SatDD.Report.View;
using static SatDD.Shared.StateLayout;

namespace SatDD.Report.Sections;

/// <summary>A quadcopter's certified region, two states at a time, beside the upsets that a nonlinear simulation really recovers from.</summary>
internal static class CraftRegionSection
{
    public static void Add(Page page, Subject subject, CraftSimulator? simulator)
    {
        Dictionary<(int X, int Y), SimulatedEdge> edges = simulator is null
            ? []
            : subject.Planes.Where(plane => plane.X == Roll).ToDictionary(plane => plane, plane => SimulatedEdge.Find(simulator.Recovers, plane.X, plane.Y));
        page.Heading("The certified region")
            .Paragraph("Each plot cuts the region along two states, with all the others at zero: upsets that come together must each be smaller.");
        if (simulator is not null)
        {
            page.Paragraph($"The green line is where a simulation stops recovering. {simulator.Description} "
                + "Between the region and that line the craft may well recover, but nothing is proven.");
        }

        string[] headers = ["State", "Proven on its own, up to ±", "Recovered in simulation, ±"];
        page.Figures(subject.Planes.Select(plane => Slice(subject, plane.X, plane.Y, edges.GetValueOrDefault(plane))))
            .Table(
                simulator is null ? headers[..^1] : headers,
                subject.States.Select((state, i) => (string[])
                [
                    state.Label,
                    subject.Unheld.Contains(i) ? "no sensor" : state.FormatBound(subject.Region.Alone(i)),
                    .. simulator is null ? [] : new[] { Alone(edges, i) is { } reach ? state.FormatWholeBound(reach) : "" },
                ]));
    }

    private static double? Alone(Dictionary<(int X, int Y), SimulatedEdge> edges, int state) =>
        edges.Select(edge => edge.Key.X == state ? edge.Value.AloneAcross : edge.Key.Y == state ? edge.Value.AloneUp : (double?)null).Min();

    private static Plot Slice(Subject subject, int i, int j, SimulatedEdge? edge)
    {
        bool isForLevelCraft = i == Height && subject.Design.Quadcopter!.Proof is not null;
        var plane = new Plane(subject.States[i], subject.States[j], isForLevelCraft ? "The height's region is for a craft that is level." : null);
        plane.Certified(subject.Region.Slice(i, j));
        if (subject.OldRegion?.Slice(i, j) is { } before)
        {
            plane.Plot.DashedLine(subject.OldLabel, plane.Xs(before), plane.Ys(before), Ink.Orange);
        }

        if (edge is not null)
        {
            (double X, double Y)[] outline = [.. edge.Recovered, edge.Recovered[0]];
            plane.Plot.Line("recovers in simulation", plane.Xs(outline), plane.Ys(outline), Ink.Green)
                .Scatter("does not", plane.Xs(edge.Lost), plane.Ys(edge.Lost), Ink.Red);
        }

        return plane.Plot;
    }
}
