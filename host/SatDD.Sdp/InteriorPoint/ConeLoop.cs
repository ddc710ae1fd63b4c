using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>
/// Loops over the cones on all hands. The cones are dealt into shares of about equal work by their sizes alone, and sums
/// are taken share by share, so the result has the same bits whichever thread did what.
/// </summary>
internal sealed class ConeLoop
{
    private const int MostShares = 32;

    private readonly Interval[] shares;
    private readonly double[] results;

    public ConeLoop(ScaledProblem problem, Crew crew)
    {
        Crew = crew;
        List<Interval> dealt = [];
        double fair = problem.Sizes.Sum(Work) / MostShares, held = 0;
        for (int b = 0, first = 0; b < problem.Sizes.Length; b++)
        {
            held += Work(problem.Sizes[b]);
            if (held >= fair || b + 1 == problem.Sizes.Length)
            {
                dealt.Add(new(first, b + 1));
                (first, held) = (b + 1, 0);
            }
        }

        (shares, results) = ([.. dealt], new double[dealt.Count]);
    }

    public Crew Crew { get; }

    public int ShareCount => shares.Length;

    /// <summary>Roughly the multiplications in one product of a cone's matrices, and the cost of calling it.</summary>
    public static double Work(int size) => Math.Pow(size + 8, 3);

    /// <summary>Calls <paramref name="work"/> with the state, each cone, and the number of that cone's share.</summary>
    public void ForEach<TState>(TState state, Action<TState, int, int> work) =>
        Crew.Run(shares.Length, (shares, state, work), static (loop, share, _) =>
        {
            for (int b = loop.shares[share].From; b < loop.shares[share].To; b++)
            {
                loop.work(loop.state, b, share);
            }
        });

    /// <summary>The least value that <paramref name="lower"/> gives, which is handed the state, a cone and the least so far.</summary>
    public double Least<TState>(TState state, double limit, Func<TState, int, double, double> lower)
    {
        Array.Fill(results, limit);
        ForEach((results, state, lower), static (loop, b, share) => loop.results[share] = loop.lower(loop.state, b, loop.results[share]));
        foreach (double result in results)
        {
            limit = Math.Min(limit, result);
        }

        return limit;
    }
}
