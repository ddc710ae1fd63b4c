using SatDD.Sdp.Algebra;
using SatDD.Sdp.InteriorPoint;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp;

/// <summary>A primal-dual interior-point solver. Any number of solves may run at once.</summary>
public static class SdpSolver
{
    // A problem with less work than this in one product of its cones' matrices is solved before a second thread could help.
    private const double LeastSharedWork = 100_000;

    /// <summary>Solves one problem, on up to <see cref="SdpSettings.MaxThreads"/> threads.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static SdpSolution Solve(SdpProblem problem, SdpSettings? settings = null, CancellationToken cancellation = default)
    {
        settings ??= new();
        SdpSolution solution = FollowPath(new(problem), settings, cancellation);
        if (solution.Status != SdpStatus.Unbounded)
        {
            return solution;
        }

        // An improving direction says nothing about whether there is a point to start it from.
        SdpSolution start = FollowPath(new(new(new double[problem.Cost.Count], problem.Blocks)), settings, cancellation);
        return start.Status switch
        {
            SdpStatus.Optimal or SdpStatus.NearlyOptimal => solution,
            SdpStatus.Infeasible => start,
            _ => new()
            {
                Status = start.Status,
                Objective = Vectors.Dot([.. problem.Cost], [.. start.X]),
                X = start.X,
                Error = double.PositiveInfinity,
                Iterations = start.Iterations,
            },
        };
    }

    /// <summary>Solves independent problems on all cores, and returns their solutions in the same order.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IReadOnlyList<SdpSolution> SolveAll(
        IReadOnlyList<SdpProblem> problems, SdpSettings? settings = null, CancellationToken cancellation = default)
    {
        var solutions = new SdpSolution[problems.Count];
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, solutions.Length, options, i => solutions[i] = Solve(problems[i], settings, cancellation));
        return solutions;
    }

    private static SdpSolution FollowPath(ScaledProblem problem, SdpSettings settings, CancellationToken cancellation)
    {
        using var crew = new Crew(problem.Sizes.Sum(ConeLoop.Work) < LeastSharedWork ? 1 : settings.MaxThreads);
        var cones = new ConeLoop(problem, crew);
        var point = new Iterate(problem, cones);
        var schur = new SchurComplement(problem, cones);
        using var equations = new NormalEquations(problem, point, schur);
        var stepper = new PredictorCorrector(problem, point, schur, equations);
        var judge = new Judge(problem, settings);
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            judge.Examine(point);
            bool goesOn = !judge.IsSatisfied
                && !judge.IsStalled
                && !(equations.IsExhausted && judge.IsNearlySatisfied)
                && iteration < settings.MaxIterations
                && schur.Factor(point.Map.Scalings, cancellation);
            if (goesOn && iteration == 0 && FreeRay.Find(problem, point.Map, schur) is { } ray)
            {
                return new() { Status = SdpStatus.Unbounded, Objective = double.NegativeInfinity, X = ray };
            }

            if (!goesOn || !stepper.Step())
            {
                return judge.Conclude(iteration);
            }
        }
    }
}
