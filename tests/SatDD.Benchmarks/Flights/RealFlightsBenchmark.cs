using SatDD.Cli.Designs;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Fleet;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Benchmarks.Flights;

/// <summary>What SatDD makes of each flight log in a folder.</summary>
internal static class RealFlightsBenchmark
{
    private const int Starts = 10;

    [Benchmark("flights", "Identify the craft of each log in FOLDER; [certify] also designs, and flies each gain on the airframe made from its log.")]
    public static int Run(string[] arguments)
    {
        if (arguments is not [string folder, ..] || !Directory.Exists(folder))
        {
            Console.Error.WriteLine("Name a folder of flight logs.");
            return 1;
        }

        Console.WriteLine("| Log | Seconds | Lag, delay; rotors' lag (ms) | Thrust | Roll | Pitch | Yaw | Outcome |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (string path in Directory.GetFiles(folder).Order())
        {
            try
            {
                IReadOnlyList<Recording> flights = Recording.ReadAll(path);
                var craft = IdentifiedCraft.From(flights);
                var found = FlightFindings.Of(craft);
                IEnumerable<string> axes = found.Axes.Zip(craft.Rows, (fit, rows) =>
                    $"{fit.Effectiveness:0} ±{fit.Error:0%}, {Math.Max(0, fit.Explained):0%} of {rows[0].Liveliness:0.0}");
                Console.WriteLine(
                    $"| {Path.GetFileName(path)} | {flights.Sum(flight => flight.Seconds):0} | {1000 * found.MotorLag:0}, {1000 * found.Delay:0}; {1000 * found.RotorLag:0} "
                    + $"| {string.Join(" | ", axes)} | {Outcome(flights, arguments.Contains("certify"))} |");
            }
            catch (Exception refusal) when (refusal is DesignRefusedException or InputException)
            {
                Console.WriteLine($"| {Path.GetFileName(path)} | | | | | | | {refusal.Message.Split(". ")[0]} |");
            }
        }

        return 0;
    }

    private static string Outcome(IReadOnlyList<Recording> flights, bool certify)
    {
        try
        {
            if (!certify)
            {
                HoverModel model = JudgedCraft.From(flights, new QuadcopterOptions().Confidence).Model;
                return $"identified: hover at {model.Trim.Average():0.00}, delay ±{1000 * model.DelayError:0.0} ms";
            }

            DesignFile design = QuadcopterDesigner.Design(flights);
            var airframe = FlownAirframe.Of(IdentifiedModel.From(flights).Model, flights.Average(flight => flight.CellVolts));
            GainRecord gain = QuadcopterGain.ToRecord(design);
            var upsets = new TestFlights(airframe, gain);
            int failures = upsets.Failures(design, Starts, seed: 1).Count;
            RollbackReason dropped = new FleetCraft(airframe, airframe, Seed: 1).FlyTrial(gain);
            return $"certified{(design.Quadcopter!.Proof!.Scope.RigidBody ? "" : " at hover")} to {double.RadiansToDegrees(Recovery.Of(design).Tilt):0}°; "
                + $"recovers {upsets.Flown - failures} of {upsets.Flown}; trial {(dropped == RollbackReason.None ? "passed" : $"failed: {dropped}")}";
        }
        catch (DesignRefusedException refusal)
        {
            return refusal.Reason;
        }
    }
}
