using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>
/// Mehrotra's predictor-corrector step. With R the scaled slack residual, r the dual residual, H = Λ + R and
/// u = dx − θx, the Newton equations for targets D and d are
/// <code>
///   dS = Ã(u) + θH + ηR      dS + dZ = D         Ã*(dZ) = θτc − ηr
///   τ·dκ + τκθ = d           ⟨H, dZ⟩ + τcᵀu + τ·dκ = −η(⟨H, Λ⟩ + τκ)
/// </code>
/// Solving for u and not dx keeps F₀ out of them; scaled, it would be huge and cancel against Ã(x).
/// </summary>
internal sealed class PredictorCorrector
{
    private const double ShortestStep = 1e-8;

    // The error of the Cholesky factor grows by about this much in an iteration.
    private const double ErrorGrowth = 30;

    private readonly ScaledProblem problem;
    private readonly Iterate point;
    private readonly SchurComplement schur;
    private readonly NormalEquations equations;
    private readonly Direction direction;
    private readonly BlockMatrix h, thetaImage;
    private readonly double[] right, thetaPart, coupling;
    private double thetaPivot;

    // Until the last iterations the factor alone is accurate enough, and one check of the whole step replaces three refined solves.
    private bool trustsFactor = true;

    public PredictorCorrector(ScaledProblem problem, Iterate point, SchurComplement schur, NormalEquations equations)
    {
        (this.problem, this.point, this.schur, this.equations) = (problem, point, schur, equations);
        direction = new(problem);
        (h, thetaImage) = (new(problem.Sizes), new(problem.Sizes));
        int m = problem.VariableCount;
        (right, thetaPart, coupling) = (new double[m], new double[m], new double[m]);
    }

    /// <summary>Moves the point once; the Schur complement must be factored at it. False when no step can be taken.</summary>
    public bool Step()
    {
        double affineStep = FindDirection();
        if (trustsFactor)
        {
            double error = ErrorOfDirection();
            trustsFactor = error * ErrorGrowth <= 1;
            affineStep = error <= 1 ? affineStep : FindDirection();
        }

        // The better the predictor did, the closer to the boundary it is safe to go.
        double fraction = 0.9 + 0.09 * affineStep;
        double step = point.Map.Cones.Least(this, LongestScalarStep(1 / fraction), static (self, b, limit) =>
            self.point.Map.Scalings[b].LongestStep(self.direction.Slack[b], self.direction.Dual[b], limit));
        return step > ShortestStep && point.Move(direction, fraction * step);
    }

    /// <summary>Leaves the corrected direction, and returns the length of the predictor's step.</summary>
    private double FindDirection()
    {
        equations.Reset();
        SolveForTheta();

        // The predictor's target is −Λ, which makes its right side r − Ã*(H), and the coupling is τc − Ã*(H).
        direction.Dual.Set(-1, h);
        coupling.CopyTo(right, 0);
        Vectors.Add(right, -point.Tau, problem.Cost);
        Solve(eta: 1, -point.Tau * point.Kappa, solvesToCome: 1);
        double affineStep = point.Map.Cones.Least(this, LongestScalarStep(0.9999), static (self, b, limit) =>
            self.point.Map.Scalings[b].LongestAffineStep(self.direction.Slack[b], limit));

        double sigma = (1 - affineStep) * (1 - affineStep), centre = sigma * point.Mu;
        point.Map.Cones.ForEach((Self: this, centre, Eta: 1 - sigma), static (call, b, _) => call.Self.AimCorrector(b, call.centre, call.Eta));
        point.Map.ApplyAdjoint(right, direction.Dual, direction.Slack);
        Solve(1 - sigma, centre - point.Tau * (point.Kappa + direction.Theta * direction.Kappa), solvesToCome: 0);
        return affineStep;
    }

    /// <summary>Replaces the predictor's dZ by D − ηR.</summary>
    private void AimCorrector(int b, double centre, double eta)
    {
        point.Map.Scalings[b].WriteTarget(direction.Dual[b], direction.Slack[b], direction.Dual[b], centre);
        Vectors.Add(direction.Dual[b].Cells, -eta, point.SlackResidual[b].Cells);
    }

    /// <summary>How significantly the direction misses Ã*(dZ) = θτc − ηr.</summary>
    private double ErrorOfDirection()
    {
        point.Map.ApplyAdjoint(right, direction.Dual, thetaImage);
        Vectors.Add(right, -direction.Theta * point.Tau, problem.Cost);
        Vectors.Add(right, direction.Eta, point.DualResidual);
        return point.Significance(right);
    }

    /// <summary>The part of u that is proportional to θ, which predictor and corrector share.</summary>
    private void SolveForTheta()
    {
        h.Set(1, point.Lambda);
        h.Add(1, point.SlackResidual);
        point.Map.ApplyAdjoint(right, h, thetaImage);
        Vectors.Set(coupling, point.Tau, problem.Cost);
        Vectors.Add(coupling, -1, right);
        Vectors.Add(right, point.Tau, problem.Cost);
        SolveNormalEquations(thetaPart, thetaImage, solvesToCome: 2);
        thetaPivot = Vectors.Dot(coupling, thetaPart) + h.Dot(h) + point.Tau * point.Kappa;
    }

    /// <summary>The image is written only when the factor is not trusted.</summary>
    private void SolveNormalEquations(double[] x, BlockMatrix image, int solvesToCome)
    {
        if (trustsFactor)
        {
            right.CopyTo(x, 0);
            schur.Solve(x);
        }
        else
        {
            equations.Solve(x, image, right, solvesToCome);
        }
    }

    /// <summary>Starts with D − ηR in the direction's dZ, and Ã* of that as the right side.</summary>
    private void Solve(double eta, double kappaTarget, int solvesToCome)
    {
        BlockMatrix dS = direction.Slack, dZ = direction.Dual;
        Vectors.Add(right, eta, point.DualResidual);
        SolveNormalEquations(direction.X, dS, solvesToCome);

        double theta = (Vectors.Dot(coupling, direction.X) + h.Dot(dZ) + kappaTarget + eta * (h.Dot(point.Lambda) + point.Tau * point.Kappa)) / thetaPivot;
        Vectors.Add(direction.X, -theta, thetaPart);
        if (trustsFactor)
        {
            point.Map.Apply(dS, direction.X);
        }
        else
        {
            dS.Add(-theta, thetaImage);
        }

        (direction.Eta, direction.Theta, direction.Kappa) = (eta, theta, kappaTarget / point.Tau - point.Kappa * theta);
        point.Map.Cones.ForEach(this, static (self, b, _) => self.CompleteDirection(b));
    }

    /// <summary>Turns Ã(u) into dS, and D − ηR into dZ.</summary>
    private void CompleteDirection(int b)
    {
        Span<double> dS = direction.Slack[b].Cells;
        Vectors.Add(dS, direction.Theta, h[b].Cells);
        Vectors.Add(direction.Dual[b].Cells, -1, dS);
        Vectors.Add(dS, direction.Eta, point.SlackResidual[b].Cells);
    }

    /// <summary>The longest step, up to a limit, that keeps τ and κ positive.</summary>
    private double LongestScalarStep(double limit) => 1 / Math.Max(1 / limit, -Math.Min(direction.Theta, direction.Kappa / point.Kappa));
}
