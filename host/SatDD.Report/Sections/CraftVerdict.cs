using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Report.View;
using static SatDD.Shared.StateLayout;

namespace SatDD.Report.Sections;

/// <summary>The top of the page for a quadcopter, in the words that the command line uses too.</summary>
internal static class CraftVerdict
{
    private const int TileCount = 4;

    public static void Add(Page page, DesignFile design, PilotSummary summary)
    {
        VerdictBlocks.AddCertified(page, design, summary.Headline);
        page.Tiles(summary.Gain.RigidBody is { } body
            ? RigidBodyTiles(design.Quadcopter!.Model, body, summary.PreviousGain)
            : summary.Figures.Take(TileCount).Select(figure => (figure.Name, figure.New, figure.Old is null ? null : $"old gain: {figure.Old}")));
        VerdictBlocks.AddScope(page, design, summary.Covers, summary.DoesNotCover);
    }

    private static IEnumerable<(string, string, string?)> RigidBodyTiles(HoverModel model, RigidBodyRecovery body, GainFigures? old)
    {
        static string Whole(int state, double value) => Subject.PilotStates[state].FormatWholeBound(value);
        string? Before(Func<RigidBodyRecovery, string> figure) =>
            old is null ? null : $"old gain: {(old.RigidBody is { } before ? figure(before) : "no such proof")}";

        yield return ("Proven tilt", Whole(Roll, body.Tilt), Before(before => Whole(Roll, before.Tilt)));
        yield return ("Proven spin", Whole(RollRate, body.Spin), Before(before => Whole(RollRate, before.Spin)));
        yield return (
            "Proven gust",
            new Quantity("gust", Scale: 100).FormatBound(GustSection.WeightOnOneMotor(model, body.Gust), 2) + "%",
            $"of its weight on one motor, for {RigidBodyRecovery.GustSeconds} s");
        if (body.HeightCost is { } cost)
        {
            yield return ("Height cost, at most", $"{Math.Ceiling(100 * cost.Height) / 100:0.00} m", $"to recover from {Whole(Roll, cost.Tilt)}");
        }
    }
}
