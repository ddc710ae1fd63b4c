using SatDD.Design.Quadcopter;
using SatDD.Report.View;
using static SatDD.Shared.StateLayout;

namespace SatDD.Report.Sections;

/// <summary>The gusts that a rigid body is proven to ride out, and the height that a recovery can cost.</summary>
internal static class GustSection
{
    private const double Gravity = 9.80665;
    private const double ShortestGust = 0.05, LongestGust = 2;

    public static void Add(Page page, QuadcopterDetails craft, RigidBodyRecovery body)
    {
        page.Heading("Gusts and height")
            .Paragraph($"From a hover, a sharp knock that spins the craft at up to {Subject.PilotStates[RollRate].FormatBound(body.Spin)} leaves it in the region. "
                + "So does a gust that tips it for longer, if it is weaker. A gust is shown as the weight that, put on one motor, would tip the craft as hard.")
            .Paragraph(body.HeightCost is not null
                ? "A tilted craft loses lift, and levelling it can move it up or down. That bound has a proof of its own, with the board holding the height."
                : craft.PilotHasThrottle ? "With no height sensor, the height that a recovery costs is up to the pilot."
                : "No bound is proven on the height that a recovery costs.")
            .Figures([Gusts(craft.Model, body), .. body.HeightCost is { } cost ? [Heights(cost)] : Array.Empty<Plot>()]);
    }

    /// <summary>The share of the craft's weight that, on the motor where it tells most, tips it at so many rad/s².</summary>
    public static double WeightOnOneMotor(HoverModel model, double push) =>
        model.Effectiveness.EnumerateColumns().Min(motor => push / double.Hypot(motor[Roll], motor[Pitch]) * Math.Abs(motor[Height]) / Gravity);

    private static Plot Gusts(HoverModel model, RigidBodyRecovery body)
    {
        double[] seconds = [.. Enumerable.Range(0, 40).Select(step => ShortestGust * Math.Pow(LongestGust / ShortestGust, step / 39.0))];
        double[] percents = [.. seconds.Select(time => 100 * WeightOnOneMotor(model, body.Gust * Math.Sqrt(RigidBodyRecovery.GustSeconds / time)))];
        return new Plot("Gusts that stay in the region", new("how long it blows", "s"), new("on one motor", "% of the craft's weight") { Minimum = 0 })
            .Band("certified", seconds, seconds.Select(_ => 0.0), percents, Ink.Blue)
            .Line("certified", seconds, percents);
    }

    private static Plot Heights(HeightCost cost)
    {
        Quantity tilt = Subject.PilotStates[Roll] with { Label = "tilt" };
        double[] tilts = [.. tilt.Shown([0, cost.Tilt])];
        return new Plot("The most height that a recovery costs", tilt.Axis, new("up or down", "m") { Minimum = 0 })
        {
            Caption = "Beyond the end of the line, no bound on the height is proven.",
        }.Line("proven bound", tilts, [0, cost.Height], Ink.Blue);
    }
}
