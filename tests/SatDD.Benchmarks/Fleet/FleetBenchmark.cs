using MathNet.Numerics.Statistics;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Shared;

namespace SatDD.Benchmarks.Fleet;

/// <summary>Tunes random airframes from one flight each, and flies every certified gain from its boundary at each throttle.</summary>
internal static class FleetBenchmark
{
    private const int StartsPerThrottle = 6;

    [Benchmark("fleet", $"Tune [count = 100] random airframes {Hangar.Usage}, and fly each gain from its certified boundary.")]
    public static int Run(string[] arguments)
    {
        var hangar = new Hangar(arguments, usualCount: 100);
        List<Outcome> tuned = hangar.Measure(Fly);

        Console.WriteLine($"{tuned.Count} of {hangar.Count} are certified, {tuned.Count(outcome => outcome.Body is not null)} of them as a rigid body.");
        Console.WriteLine("| | Least | Lower quartile | Median | Upper quartile | Most |\n|---|---|---|---|---|---|");
        Spread("Proven tilt, 0 if there is no such proof (rad)", tuned.Select(outcome => outcome.Body?.Tilt ?? 0).Concat(new double[hangar.Count - tuned.Count]));
        Spread("Levels (s)", tuned.Select(outcome => outcome.Levelling));
        Spread("Settles (s)", tuned.Select(outcome => outcome.Settling));
        Spread("Hover noise", tuned.Select(outcome => outcome.Noise));
        int failed = tuned.Sum(outcome => outcome.FailedStarts);
        Console.WriteLine($"{tuned.Count(outcome => outcome.Settling < 0.3)} settle in under 0.3 s, and {tuned.Count(outcome => outcome.Noise < 0.01)} have noise under 0.01.");
        Console.WriteLine($"{failed} of {tuned.Sum(outcome => outcome.Starts)} starts on a certified boundary failed, and {tuned.Sum(outcome => outcome.SlowStarts)} needed over 8 s.");
        Console.WriteLine($"{tuned.Count(outcome => outcome.PassedTrials)} gains passed their trial flight, with a height sensor and without.");
        return failed == 0 && tuned.Count >= 0.95 * hangar.Count ? 0 : 1;
    }

    private static void Spread(string name, IEnumerable<double> figures)
    {
        double[] sorted = [.. figures.Order()];
        Console.WriteLine($"| {name} | {string.Join(" | ", Enumerable.Range(0, 5).Select(i => $"{sorted.QuantileCustom(i / 4.0, QuantileDefinition.Nearest):G3}"))} |");
    }

    private static Outcome Fly(FleetCraft craft, DesignFile design)
    {
        GainRecord gain = QuadcopterGain.ToRecord(design);
        var flights = new TestFlights(craft.Actual, gain);
        List<string> starts = flights.Failures(design, StartsPerThrottle, craft.Seed);
        string[] trials =
        [
            .. from flown in new[] { craft, craft with { Actual = craft.Actual.WithoutRangeSensor() } }
               let rollback = flown.FlyTrial(gain)
               where rollback != RollbackReason.None
               select $"trial with height sensor {flown.Actual.Devices.RangeSensor}: {rollback}",
        ];
        foreach (string failure in starts.Concat(trials))
        {
            Console.WriteLine($"FAILED {Hangar.Describe(craft)}: {failure}");
        }

        (double levelling, double settling) = flights.RollUpset();
        var outcome = new Outcome(RigidBodyRecovery.Of(design), levelling, settling, flights.HoverNoise(), flights.Flown, flights.Slow, starts.Count, trials.Length == 0);
        Console.Error.WriteLine(
            $"{Hangar.Describe(craft)}: tilt {outcome.Body?.Tilt ?? 0:0.000}, levels in {levelling:0.00} s, settles in {settling:0.00} s, "
            + $"noise {outcome.Noise:0.0000}, {starts.Count} of {flights.Flown} starts failed, {flights.Slow} slow");
        return outcome;
    }

    private sealed record Outcome(RigidBodyRecovery? Body, double Levelling, double Settling, double Noise, int Starts, int SlowStarts, int FailedStarts, bool PassedTrials);
}
