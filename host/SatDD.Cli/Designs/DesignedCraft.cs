using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Report;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;

namespace SatDD.Cli.Designs;

/// <summary>A design's gain on a simulated craft that is made from the design's own model.</summary>
internal static class DesignedCraft
{
    private const double Seconds = 4;

    /// <summary>Null if the model is so unlike a quadcopter that its simulation does not even hover.</summary>
    public static CraftSimulator? Simulator(DesignFile design)
    {
        QuadcopterDetails details = design.Quadcopter!;
        GainRecord gain = QuadcopterGain.ToRecord(design);
        (double[] sticks, string throttle) = RigidBodyRecovery.Of(design) is null
            ? (new[] { 0.5 }, "at hover throttle")
            : ([1, 0], "both with the throttle closed and with it full");
        try
        {
            Airframe craft = FlownAirframe.Of(details.Model, details.Law?.Mixer?.TrimCellVolts).WithoutRangeSensor();
            bool Recovers(double[] start) =>
                sticks.All(stick => UpsetBench.Fly(craft, gain, new() { Start = start, Seconds = Seconds, Throttle = _ => stick }).Recovered);
            return !Recovers(new double[StateLayout.Count]) ? null : new(
                "It flies a nonlinear craft made from this design's model, far above the ground, with the board's own estimator and safety rules. "
                + $"A recovery is a return to level within {Seconds} s, {throttle}.",
                Recovers);
        }
        catch (Exception unlike) when (unlike is ArgumentException or InvalidOperationException or ArithmeticException)
        {
            return null;
        }
    }
}
