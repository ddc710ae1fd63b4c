using MathNet.Numerics.Statistics;

namespace SatDD.Design.Rigs;

/// <summary>A row that a model misses by far more than it misses the others.</summary>
/// <param name="Stretch">The stretch, counted from 0.</param>
/// <param name="Row">The row in that stretch.</param>
/// <param name="Output">The output that is missed.</param>
/// <param name="Times">The error, over that which 95% of the rows stay under.</param>
internal sealed record Outlier(int Stretch, int Row, int Output, double Times)
{
    /// <summary>Normal noise reaches about 2.</summary>
    private const double Unusual = 4;

    /// <summary>The worst one, if any is unusual.</summary>
    public static Outlier? Find(RigLog log, RigModel model)
    {
        int p = log.Outputs;
        double[][] errors = [.. log.Runs.Select(run => Array.ConvertAll(model.Follow(run).Errors, Math.Abs))];
        double[] usual = [.. Enumerable.Range(0, p).Select(i => errors.SelectMany(run => run.Where((_, k) => k % p == i)).Percentile(95))];
        return errors.SelectMany((run, stretch) => run.Select((error, k) => new Outlier(stretch, k / p + model.Delay, k % p, error / usual[k % p])))
            .Where(outlier => outlier.Times > Unusual)
            .MaxBy(outlier => outlier.Times);
    }
}
