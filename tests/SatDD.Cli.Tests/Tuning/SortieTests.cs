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

    /// <summary>
    /// Two cuts of a full throttle on a small craft, sticks shaken in a tilt, a long lean into the wind before a failsafe, two upsets
    /// at full throttle, a pull-out on a stuck range, and a slope and a branch that keep the attitude's commands up.
    /// </summary>
    [Theory]
    [InlineData(2466)]
    [InlineData(9530)]
    [InlineData(7930)]
    [InlineData(4344)]
    [InlineData(16708)]
    [InlineData(18728)]
    [InlineData(1268)]
    [InlineData(942)]
    [InlineData(1361)]
    public void Nor_do_the_hardest_on_a_starter_gain(int seed)
    {
        SortieResult result = Sortie.Fly(seed, new GainPool(size: 1));

        Assert.Equal((SortieGain.Starter, true, false), (result.Plan.Gain, result.Flew, result.TimedOut));
        Assert.Equal([], result.Lines);
    }
}
