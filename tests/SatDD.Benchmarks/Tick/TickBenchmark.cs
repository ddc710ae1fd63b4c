using System.Globalization;
using SatDD.Flight.Rig;
using SatDD.Flight.Rig.Budget;
using SatDD.Flight.Rig.NanoClr;

namespace SatDD.Benchmarks.Tick;

internal static class TickBenchmark
{
    [Benchmark("tick", "The IL that an armed tick executes, and its time on nanoCLR where that is set up. Takes a number of hostile flights.")]
    public static int Run(string[] arguments)
    {
        int hostileFlights = arguments is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 40;
        var metered = new MeteredProgram();
        List<TickCost> all = [];
        Console.WriteLine($"{"Build",-24}{"Flight",-10}{"Ticks",7}{"Mean IL",9}{"Worst IL",10}{"Worst calls",13}{"Allocations",13}");
        foreach (var build in Scenarios.MeteredBuilds)
        {
            foreach ((string name, Tape tape) in new[] { ("ordinary", Scenarios.Ordinary(build)), ("hostile", Scenarios.Hostile(build, seed: 1, hostileFlights)) })
            {
                List<TickCost> costs = metered.Play(tape);
                all.AddRange(costs);
                Console.WriteLine($"{build.Name,-24}{name,-10}{costs.Count,7}{costs.Average(cost => cost.Instructions),9:F0}"
                    + $"{costs.Max(cost => cost.Instructions),10}{costs.Max(cost => cost.Calls),13}{costs.Sum(cost => cost.Allocations),13}");
            }
        }

        Console.WriteLine($"\nBudget: {TickCost.InstructionBudget} instructions, {TickCost.CallBudget} calls, no allocation.");
        foreach (IGrouping<string, TickCost> chore in all.GroupBy(cost => cost.Chore))
        {
            Console.WriteLine($"\nChore: {chore.Key}. At most {chore.Max(cost => cost.Calls)} calls and {chore.Max(cost => cost.NativePaths)} native paths.");
            Console.WriteLine($"Worst tick: {chore.MaxBy(cost => cost.Instructions)}");
            Console.WriteLine($"Most calls: {chore.MaxBy(cost => cost.Calls)}");
        }

        Console.WriteLine();
        TimeOnNanoClr();
        return all.TrueForAll(cost => cost.IsWithinBudget) ? 0 : 1;
    }

    private static void TimeOnNanoClr()
    {
        if (Interpreter.FromSettings() is not { } interpreter)
        {
            Console.WriteLine($"Not timed on nanoCLR. {Interpreter.HowToEnable}");
            return;
        }

        Tape tape = Scenarios.Ordinary(Scenarios.Builds[0]);
        double[] armed = [.. interpreter.Play(tape).Where((_, tick) => tape.Armed[tick]).Select(tick => tick.Took.TotalMicroseconds).Order()];
        Console.WriteLine(
            $"nanoCLR on this machine, {armed.Length} armed ticks: median {armed[armed.Length / 2]:F0} µs, 95th percentile {armed[armed.Length * 95 / 100]:F0} µs.");
    }
}
