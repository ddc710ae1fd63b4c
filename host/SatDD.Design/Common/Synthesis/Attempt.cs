using SatDD.Sdp;

namespace SatDD.Design.Synthesis;

/// <summary>One solve, and the checker's word on its answer.</summary>
/// <param name="Problem">What was solved.</param>
/// <param name="Status">How the solver ended.</param>
/// <param name="Candidate">The answer in the plant's units, unchecked; null if there is no usable one.</param>
/// <param name="Certificate">The same answer, only if the checker accepted it.</param>
internal sealed record Attempt(LmiProblem Problem, SdpStatus Status, Certificate? Candidate, Certificate? Certificate)
{
    /// <summary>The stated α or trace gives up this share, which is far more than the rounding in computing it.</summary>
    private const double ValueSlack = 1e-9;

    public static Attempt Solve(LmiProblem problem, CancellationToken cancellation)
    {
        ModelSolution solution = problem.Model.Solve(null, cancellation);
        Certificate? candidate = solution.Status is SdpStatus.Infeasible or SdpStatus.Unbounded ? null : Unscale(problem, solution);
        return new(problem, solution.Status, candidate, candidate?.Verify().Holds == true ? candidate : null);
    }

    private static Certificate? Unscale(LmiProblem problem, ModelSolution solution)
    {
        (Specification wanted, Scaling scaling, Plant plant) = (problem.Wanted, problem.Scaling, problem.Wanted.Plant);
        Matrix t = scaling.States, d = scaling.Inputs, scaledQ = solution.Read(problem.Q);
        if (scaledQ.Root() is not { } root)
        {
            return null;
        }

        Matrix q = t.Around(scaledQ), m = d.Around(solution.Read(problem.M));
        Matrix k = wanted.Gain ?? d * scaledQ.Solve(solution.Read(problem.Y).Transpose()).Transpose() * scaling.ToStates;
        bool l2 = wanted.Objective == Objective.L2Gain;
        return new Certificate
        {
            A = plant.A,
            B = plant.B,
            Limit = plant.Limit,
            C = l2 ? plant.C : null,
            Du = l2 ? plant.Du ?? Matrix.Build.Dense(plant.C!.RowCount, plant.InputCount) : null,
            Dw = l2 ? plant.Dw ?? Matrix.Build.Dense(plant.C!.RowCount, plant.StateCount) : null,
            Uncertainty = [.. plant.Uncertainty.Zip(problem.Multipliers, (block, lambda) => scaling.Undo(block, solution.Scalar(lambda)))],
            Objective = wanted.Objective,
            Eta = wanted.Eta,
            Energy = wanted.Energy,
            Shape = wanted.Shape,
            Value = wanted.Objective switch
            {
                Objective.Basin => LargestMultiple(wanted.Shape ?? Algebra.Eye(plant.StateCount), q, root.Inverse() * scaling.ToStates),
                Objective.ReachableSet => (1 + ValueSlack) * q.Trace(),
                _ => Math.Sqrt(problem.ValueUnit * solution.Scalar(problem.Value)),
            },
            K = k.InSinglePrecision(),
            E = wanted.AntiWindup ?? DesignedAntiWindup(problem, solution),
            Q = q,
            N = (d * solution.Read(problem.N)).TransposeAndMultiply(t),
            M = m,
        };
    }

    /// <summary>The largest α with αR ⪯ Q, less what rounding Q's entries can take. W Q Wᵀ = I.</summary>
    private static double LargestMultiple(Matrix shape, Matrix q, Matrix w)
    {
        double rounding = 1e-15 * w.PointwiseAbs().Around(q.PointwiseAbs()).InfinityNorm();
        return (1 - ValueSlack - rounding) / w.Around(shape).Spectrum()[^1];
    }

    private static Matrix? DesignedAntiWindup(LmiProblem problem, ModelSolution solution)
    {
        IReadOnlyList<int> rows = problem.Wanted.AntiWindupRows;
        if (rows.Count == 0)
        {
            return null;
        }

        Matrix e = problem.Scaling.States * solution.Read(problem.EM) * solution.Read(problem.M).Inverse() * problem.Scaling.ToInputs;
        return e.MapIndexed((row, _, entry) => rows.Contains(row) ? entry : 0).InSinglePrecision();
    }
}
