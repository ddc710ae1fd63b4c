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

        string[] shown = ["height", "climb", "roll", "pitch"];
        IEnumerable<string> judged = failed.Case.Expectations.Select(expectation => expectation.Quantity).OfType<string>().Except(shown);
        return new Page($"HIL case: {failed.Case.Name}", "What the simulated craft truly did. The take-off, if any, comes before time zero.")
            .Verdict(Tone.Bad, $"Failed: {failed.Failure}.")
            .Figures(
            [
                PlotOf("Height above the ground", new("height", "m"), "height"),
                PlotOf("Rate of climb", new("climb", "m/s"), "climb"),
                PlotOf("Tilt", new("angle", "rad"), "roll", "pitch"),
                PlotOf("Sticks", new("position"), "stick_throttle", "stick_roll", "stick_pitch", "stick_yaw"),
                PlotOf("Motors", new("command"), "motor1", "motor2", "motor3", "motor4"),
                .. judged.Select(column => PlotOf($"The case's limit is on {column}", new(column), column)),
            ]);
    }
}
