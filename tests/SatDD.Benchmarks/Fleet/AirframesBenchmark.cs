using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Simulator.Airframes;

namespace SatDD.Benchmarks.Fleet;

/// <summary>What a tuned gain does on each built-in airframe, from gentle to sharp.</summary>
internal static class AirframesBenchmark
{
    private const int StartsPerThrottle = 25;

    [Benchmark("airframes", "Tune the built-in airframes at three sharpnesses, and fly the gains in the nonlinear simulator.")]
    public static int Run(string[] _)
    {
        Console.WriteLine(
            "| Airframe | Sharpness | Proven tilt (rad) | Proven spin (rad/s) | Throttle, over hover | Boundary starts recovered "
            + "| Levels (s) | Settles (s) | Step overshoot | Height error, 10% heavier (m) | Hover noise |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|");
        int failed = 0;
        foreach (var (name, sharpness) in from name in AirframeFile.BuiltInNames from sharpness in (double[])[0, 0.5, 1] select (name, sharpness))
        {
            var craft = FleetCraft.BuiltIn(name);
            DesignFile design = craft.Tune(new() { Sharpness = sharpness, ProvesPrevious = false, ProvesHeightCost = false });
            var flights = new TestFlights(craft.Actual, QuadcopterGain.ToRecord(design));
            List<string> failures = flights.Failures(design, StartsPerThrottle, craft.Seed);
            failures.ForEach(failure => Console.Error.WriteLine($"FAILED {name}: {failure}"));
            failed += failures.Count;
            (double levelling, double settling) = flights.RollUpset();
            string sag = flights.HeightErrorWhenHeavier() is { } error ? $"{error:0.000}" : "no sensor";
            string proven = RigidBodyRecovery.Of(design) is { } body
                ? $"{Proven.Floor(body.Tilt, 2):0.00} | {Proven.Floor(body.Spin, 1):0.0} | {body.Throttle[0]:0.00} to {body.Throttle[1]:0.00}"
                : "none | none | hover only";
            Console.WriteLine(
                $"| {name} | {sharpness} | {proven} | {flights.Flown - failures.Count} of {flights.Flown} | {levelling:0.00} | {settling:0.00} "
                + $"| {100 * flights.RollStepOvershoot():0}% | {sag} | {flights.HoverNoise():0.0000} |");
        }

        return failed == 0 ? 0 : 1;
    }
}
