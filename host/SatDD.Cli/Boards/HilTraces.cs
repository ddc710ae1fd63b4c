using SatDD.Logs;
using SatDD.Report;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Hil;
using SatDD.Simulator.Hil.Cases;

namespace SatDD.Cli.Boards;

/// <summary>What a failed HIL case leaves behind: its flight as a CSV, and as plots on a page.</summary>
internal static class HilTraces
{
    public static string[] FileNames(HilCase @case) => [$"{@case.Id}.csv", $"{@case.Id}.html"];

    /// <summary>Returns the paths written.</summary>
    public static string[] Write(string folder, FailedCase failed)
    {
        string[] paths = [.. FileNames(failed.Case).Select(name => Path.Combine(folder, name))];
        AtomicFile.WriteText(paths[0], failed.Trace.ToCsv());
        AtomicFile.WriteText(paths[1], PageOf(failed).ToHtml());
        return paths;
    }

    private static Page PageOf(FailedCase failed)
    {
        TrueFlight trace = failed.Trace;
        double[] time = trace.Column("time");
        Plot PlotOf(string title, Axis axis, params string[] columns) =>
            columns.Aggregate(new Plot(title, new("time", "s"), axis), (plot, column) => plot.Line(column, time, trace.Column(column)));

        IEnumerable<Plot> judged =
            from expectation in failed.Case.Expectations
            where expectation.Quantity is not null
            group expectation by expectation.Quantity! into limits
            select limits.Aggregate(
                PlotOf($"The case's limits on {limits.Key}", new(limits.Key), limits.Key),
                (plot, expectation) => WithLimits(plot, expectation, trace));
        return new Page($"HIL case: {failed.Case.Name}", "What the simulated craft truly did. The take-off, if any, comes before time zero.")
            .Verdict(Tone.Bad, $"Failed: {failed.Failure}.")
            .Figures(
            [
                .. judged,
                PlotOf("Height above the ground", new("height", "m"), "height"),
                PlotOf("Rate of climb", new("climb", "m/s"), "climb"),
                PlotOf("Tilt", new("angle", "rad"), "roll", "pitch"),
                PlotOf("Sticks", new("position"), "stick_throttle", "stick_roll", "stick_pitch", "stick_yaw"),
                PlotOf("Motors", new("command"), "motor1", "motor2", "motor3", "motor4"),
            ]);
    }

    // Each limit is drawn over the time for which it applies, as far as the flight went.
    private static Plot WithLimits(Plot plot, Expectation expectation, TrueFlight trace)
    {
        double[] time = trace.Column("time");
        int first = Array.FindIndex(time, seconds => Ticks.In(seconds) >= Ticks.In(expectation.From));
        if (first < 0)
        {
            return plot;
        }

        double origin = expectation.Relative ? trace.Column(expectation.Quantity!)[first] : 0;
        double[] span = [time[first], Math.Min(expectation.Until, time[^1])];
        return new[] { expectation.Min, expectation.Max }
            .Where(double.IsFinite)
            .Aggregate(plot, (drawn, limit) => drawn.DashedLine("limit", span, [origin + limit, origin + limit], Ink.Red));
    }
}
