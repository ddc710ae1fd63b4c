namespace SatDD.Benchmarks.Solver;

/// <summary>What a solve cost and what it found.</summary>
internal sealed record Timing(double Seconds, double Objective)
{
    /// <summary>Each contestant's fastest of nine runs, or of as many as begin in five seconds. They take turns, to meet the same load.</summary>
    public static Timing[] Best(params Func<Timing>[] contestants)
    {
        List<Timing[]> rounds = [];
        while (rounds.Count < 9 && rounds.Sum(round => round.Sum(timing => timing.Seconds)) < 5)
        {
            rounds.Add(Array.ConvertAll(contestants, run => run()));
        }

        return [.. contestants.Select((_, i) => rounds.Select(round => round[i]).MinBy(timing => timing.Seconds)!)];
    }
}
