using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>
/// A point (x, S, Z, τ, κ) of the homogeneous self-dual embedding, whose equations are Σ xᵢFᵢ − τF₀ = S,
/// ⟨Fᵢ, Z⟩ = τcᵢ and ⟨F₀, Z⟩ − cᵀx = κ. It tends either to τ times a solution, or to τ = 0 and a certificate.
/// </summary>
internal sealed class Iterate
{
    private const double NegligibleShare = 1e-2;
    private const double LeastRemaining = 1e-30;

    private readonly ScaledProblem problem;
    private readonly double firstDualResidual;

    /// <summary>Starts at x = 0, S = Z = I and τ = κ = 1.</summary>
    public Iterate(ScaledProblem problem, ConeLoop cones)
    {
        this.problem = problem;
        Map = new(problem, cones);
        (X, DualResidual) = (new double[problem.VariableCount], new double[problem.VariableCount]);
        (Lambda, Z, SlackResidual) = (new(problem.Sizes), new(problem.Sizes), new(problem.Sizes));
        Measure();
        firstDualResidual = 1 + Vectors.Norm(DualResidual);
    }

    /// <summary>Holds S and Z in scaled form.</summary>
    public ScaledMap Map { get; }

    public double[] X { get; }

    public BlockMatrix Lambda { get; }

    public BlockMatrix Z { get; }

    public double Tau { get; private set; } = 1;

    public double Kappa { get; private set; } = 1;

    /// <summary>The fraction of the starting residuals that is left. Every step shrinks them all alike.</summary>
    public double Remaining { get; private set; } = 1;

    /// <summary>T·(Σ xᵢFᵢ − τF₀ − S)·Tᵀ.</summary>
    public BlockMatrix SlackResidual { get; }

    /// <summary>⟨Fᵢ, Z⟩ − τcᵢ.</summary>
    public double[] DualResidual { get; }

    /// <summary>cᵀx.</summary>
    public double Cost { get; private set; }

    /// <summary>⟨F₀, Z⟩.</summary>
    public double DualValue { get; private set; }

    /// <summary>⟨S, Z⟩.</summary>
    public double Gap { get; private set; }

    public double Mu => (Gap + Tau * Kappa) / (problem.Order + 1);

    /// <summary>Whether rounding error has taken over: the dual residual exceeds what is left of the start's, and outweighs the gap.</summary>
    public bool IsNoisy =>
        Vectors.Norm(DualResidual) > Math.Max(10 * Remaining * firstDualResidual, Gap / Vectors.Norm(X)) || Remaining < LeastRemaining;

    /// <summary>An error that a step leaves in the dual equations, as a multiple of the most that is as good as none.</summary>
    public double Significance(double[] error) =>
        Math.Max(Vectors.Norm(error) / (Remaining * firstDualResidual), Math.Abs(Vectors.Dot(error, X)) / Gap) / NegligibleShare;

    /// <summary>Takes a step, and uses up the direction. False if it failed numerically, which leaves the point unusable.</summary>
    public bool Move(Direction direction, double step)
    {
        if (Map.Cones.Least((Point: this, direction, step), step, static (move, b, least) => move.Point.MoveCone(b, move.direction, move.step) ? least : 0) == 0)
        {
            return false;
        }

        Vectors.Set(X, 1 + step * direction.Theta, X);
        Vectors.Add(X, step, direction.X);
        Tau *= 1 + step * direction.Theta;
        Kappa += step * direction.Kappa;
        Remaining *= 1 - step * direction.Eta;
        Measure();
        return true;
    }

    private bool MoveCone(int b, Direction direction, double step)
    {
        Matrix slack = direction.Slack[b], dual = direction.Dual[b];
        Vectors.Set(slack.Cells, step, slack.Cells);
        Vectors.Set(dual.Cells, step, dual.Cells);
        Map.Scalings[b].AddLambda(slack);
        Map.Scalings[b].AddLambda(dual);
        return Map.Scalings[b].MoveTo(slack, dual);
    }

    private void Measure()
    {
        for (int b = 0; b < problem.Cones.Length; b++)
        {
            Map.Scalings[b].WriteLambda(Lambda[b]);
        }

        Map.Apply(SlackResidual, X, Tau);
        SlackResidual.Add(-1, Lambda);
        DualValue = Map.ApplyAdjoint(DualResidual, Lambda, Z);
        Vectors.Add(DualResidual, -Tau, problem.Cost);
        Cost = Vectors.Dot(problem.Cost, X);
        Gap = Lambda.Dot(Lambda);
    }
}
