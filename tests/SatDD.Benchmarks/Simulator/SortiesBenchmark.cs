using System.Globalization;
using MathNet.Numerics.Statistics;
using SatDD.Simulator.Bench;
using SatDD.Sorties;

namespace SatDD.Benchmarks.Simulator;

/// <summary>Flies seeded flights from power-up with rough sticks, wind, terrain and one fault, and counts what must never happen.</summary>
internal static class SortiesBenchmark
{
    private const int LinesPerBreach = 12;

    /// <summary>With less thrust over weight, a craft cannot hover on a flat cell.</summary>
    private const double WeakThrust = 1.6;

    /// <summary>A firmware that would not arm would breach nothing.</summary>
    private const double LeastFlown = 0.9;

    [Benchmark("sorties", "Fly [count = 10000] rough flights from [first seed = 1]. Options: --pool CRAFT (20), --gains FOLDER, --trace FILE (of the first), --lines N.")]
    public static int Run(string[] arguments)
    {
        string? Option(string name) => arguments.SkipWhile(word => word != name).Skip(1).FirstOrDefault();
        string[] places = [.. arguments.TakeWhile(word => !word.StartsWith("--", StringComparison.Ordinal))];
        int first = Number(places.ElementAtOrDefault(1), 1);
        var pool = new GainPool(Number(Option("--pool"), 20), Option("--gains"));
        if (Option("--trace") is { } path)
        {
            var trace = new TrueFlight();
            Console.WriteLine(Sortie.Fly(first, pool, trace).Plan);
            File.WriteAllText(path, trace.ToCsv());
        }

        (int count, int lines) = (Number(places.ElementAtOrDefault(0), 10_000), Number(Option("--lines"), LinesPerBreach));
        SortieResult[] results = FlyUntil(count, first, pool);
        PrintBreaches(results, lines);
        PrintCoverage(results, pool);
        PrintTouchDowns("with a range", results.Where(result => result.Plan.HasRange), aim: 1, lines);
        PrintTouchDowns("with no range", results.Where(result => !result.Plan.HasRange), aim: 2.5, lines);
        return results.All(result => result.Breaches.Count == 0) && results.Count(result => result.Flew) == count ? 0 : 1;
    }

    /// <summary>A craft that will not arm, cannot lift off, or is blown into a step as it does, makes no flight, and the next seed takes its place.</summary>
    private static SortieResult[] FlyUntil(int count, int first, GainPool pool)
    {
        List<SortieResult> results = [];
        for (int flown = 0; flown < count && results.Count < count / LeastFlown + 5;)
        {
            SortieResult[] batch = [.. Enumerable.Range(first + results.Count, count - flown).AsParallel().AsOrdered().Select(seed => Sortie.Fly(seed, pool))];
            results.AddRange(batch);
            flown += batch.Count(result => result.Flew);
        }

        return [.. results];
    }

    private static int Number(string? word, int otherwise) => word is null ? otherwise : int.Parse(word, CultureInfo.InvariantCulture);

    private static void PrintBreaches(SortieResult[] results, int lines)
    {
        foreach (Breach breach in Enum.GetValues<Breach>())
        {
            SortieResult[] breached = [.. results.Where(result => result.Breaches.ContainsKey(breach))];
            string Tally(Func<SortiePlan, string> key) =>
                string.Join(", ", breached.CountBy(result => key(result.Plan)).OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Key} {pair.Value}"));

            Console.WriteLine($"{breach,-18}{breached.Length,5}  {Tally(plan => $"{plan.Gain}")}  {Tally(plan => plan.Mishap?.Fault.Kind.ToString() ?? "no fault")}".TrimEnd());
            foreach (SortieResult result in breached.Take(lines))
            {
                Console.WriteLine($"    {result.Breaches[breach]}; {result.Plan}");
            }
        }
    }

    private static void PrintCoverage(SortieResult[] results, GainPool pool)
    {
        SortieResult[] flown = [.. results.Where(result => result.Flew)];
        string grounded = string.Join(' ', results.Where(result => !result.Flew).Take(LinesPerBreach).Select(result => result.Plan.Seed));
        Console.WriteLine(
            $"{flown.Length} of {results.Length} sorties flew, over {results.Sum(result => result.Seconds) / 3600:0.0} h: "
            + string.Join(", ", flown.CountBy(result => result.Plan.Gain).OrderBy(pair => pair.Key).Select(pair => $"{pair.Key} {pair.Value}"))
            + (grounded.Length == 0 ? "." : $". The first that did not: {grounded}."));
        SortieResult[] struck = [.. results.Where(result => result is { Flew: false, Crashed: true })];
        Console.WriteLine(
            $"Of those that did not fly, {struck.Length} struck something under 1 m, {struck.Count(result => result.Plan.Airframe.Surroundings.Steps > 0)} of them on ground with steps.");
        Console.WriteLine(
            $"{flown.Count(result => result.Crashed)} struck the ground or a step hard. {flown.Sum(result => result.Races)} falls were raced against a twin. "
            + $"The designer refused {pool.Refused} of the pool's {pool.Size} craft.");
        IEnumerable<string> stops = Enum.GetValues<StopCause>().Select(cause => $"{cause} {results.Count(result => result.Stop == cause)}");
        Console.WriteLine($"Motors stopped above 0.5 m with a cause: {string.Join(", ", stops)}.");
    }

    private static void PrintTouchDowns(string label, IEnumerable<SortieResult> results, double aim, int lines)
    {
        SortieResult[] landed = [.. results.Where(result => result.Failsafe is not null).OrderByDescending(result => result.Failsafe!.Speed)];
        SortieResult[] withRoom = [.. landed.Where(result => result.Failsafe!.Start.HadRoom)];
        string Spread(SortieResult[] some)
        {
            double[] speeds = [.. some.Select(result => (double)result.Failsafe!.Speed)];
            return $"{speeds.Length}, {speeds.Count(speed => speed < aim) / (double)speeds.Length:P1} under {aim} m/s; "
                + $"median {speeds.Median():0.00}, 99th percentile {speeds.Percentile(99):0.00}, worst {speeds.Maximum():0.00}";
        }

        Console.WriteLine($"Failsafe touch-downs {label}: {Spread(landed)}.");
        SortieResult[] timedOut = [.. results.Where(result => result.TimedOut)];
        Console.WriteLine($"    Ran to the time limit: {timedOut.Length}. Seeds: {string.Join(' ', timedOut.Take(6).Select(result => result.Plan.Seed))}.");
        Console.WriteLine($"    Begun with room to stop: {Spread(withRoom)}.");
        SortieResult[] hard = [.. landed.Where(result => result.Failsafe!.Speed >= aim)];
        Console.WriteLine($"    Of the {hard.Length} at {aim} m/s or more, {hard.Count(result => result.Plan.Airframe.ThrustToWeight < WeakThrust)} had under {WeakThrust} times their weight in thrust.");
        foreach (SortieResult result in withRoom.Where(result => result.Failsafe!.Speed >= aim).Take(lines))
        {
            Console.WriteLine($"    {result.Failsafe}; {result.Plan}");
        }
    }
}
