using SatDD.Design;

namespace SatDD.Studies;

/// <summary>Runs a study's independent jobs on all cores. Results depend on the seed and never on the order of work.</summary>
internal sealed class Lab(bool quick, int seed, Action<string, double> progress, CancellationToken cancellation)
{
    public bool Quick => quick;

    /// <summary>The paper's number of data sets.</summary>
    public int DataSets => quick ? 3 : 100;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The same data set has the same random numbers in every study and at every point of a sweep.</summary>
    public Random RandomFor(int dataSet)
    {
        var seeds = new Random(seed);
        return new(Enumerable.Range(0, dataSet + 1).Select(_ => seeds.Next()).ToArray()[dataSet]);
    }

    /// <summary>A refusal is a result here.</summary>
    public static DesignFile? Attempt(Func<DesignFile> design)
    {
        try
        {
            return design();
        }
        catch (DesignRefusedException)
        {
            return null;
        }
    }

    /// <summary>[point][data set].</summary>
    public TResult[][] Run<TPoint, TResult>(string step, IReadOnlyList<TPoint> points, int dataSets, Func<TPoint, int, TResult> job)
    {
        TResult[][] results = [.. points.Select(_ => new TResult[dataSets])];
        int jobs = points.Count * dataSets, taken = 0, done = 0;
        progress(step, 0);

        // One job at a time, data set by data set, so that cores stay busy and progress is even although points differ in cost.
        Parallel.For(0, Environment.ProcessorCount, new ParallelOptions { CancellationToken = cancellation }, _ =>
        {
            while (Interlocked.Increment(ref taken) - 1 is int next && next < jobs)
            {
                cancellation.ThrowIfCancellationRequested();
                (int dataSet, int point) = Math.DivRem(next, points.Count);
                results[point][dataSet] = job(points[point], dataSet);
                progress(step, (double)Interlocked.Increment(ref done) / jobs);
            }
        });
        return results;
    }
}
