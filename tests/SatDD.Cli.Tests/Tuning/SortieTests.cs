using SatDD.Sorties;

namespace SatDD.Cli.Tests.Tuning;

/// <summary>The first sorties of the benchmark, with a pool of one tuned craft.</summary>
public class SortieTests
{
    private const int Count = 120;

    [Fact]
    public void No_sortie_flips_stops_climbs_away_or_drops_a_good_gain()
    {
        var pool = new GainPool(size: 1);
        SortieResult[] results = [.. Enumerable.Range(1, Count).Select(seed => Sortie.Fly(seed, pool))];

        Assert.Equal([], results.SelectMany(result => result.Lines));
        Assert.InRange(results.Count(result => result.Flew), 0.9 * Count, Count);
        Assert.InRange(results.Count(result => result.Failsafe is not null), Count / 5, Count);
        Assert.InRange(results.Sum(result => result.Races), Count / 5, int.MaxValue);
        Assert.Equal(3, results.DistinctBy(result => result.Plan.Gain).Count());
    }
}
