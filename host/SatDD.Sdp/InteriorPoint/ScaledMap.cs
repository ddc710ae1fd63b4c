using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>The map Ã(x) = T·(Σ xᵢFᵢ)·Tᵀ over all cones at the present scaling, and its adjoint.</summary>
internal sealed class ScaledMap(ScaledProblem problem, ConeLoop cones)
{
    private readonly double[] argument = new double[problem.VariableCount];

    // For each share of the cones, its part of every ⟨Fᵢ, Z⟩ and then of ⟨F₀, Z⟩.
    private readonly double[][] parts = [.. Enumerable.Range(0, cones.ShareCount).Select(_ => new double[problem.VariableCount + 1])];

    public ConeScaling[] Scalings { get; } = Array.ConvertAll(problem.Cones, cone => new ConeScaling(cone.Size));

    public ConeLoop Cones => cones;

    /// <summary>result = Ã(x) − τ·T·F₀·Tᵀ.</summary>
    public void Apply(BlockMatrix result, ReadOnlySpan<double> x, double tau = 0)
    {
        x.CopyTo(argument);
        cones.ForEach((Map: this, result, tau), static (call, b, _) => call.Map.ApplyTo(b, call.result[b], call.tau));
    }

    /// <summary>Writes Z = Tᵀ·Y·T and result = Ã*(Y) = (⟨Fᵢ, Z⟩), and returns ⟨F₀, Z⟩.</summary>
    public double ApplyAdjoint(Span<double> result, BlockMatrix y, BlockMatrix z)
    {
        cones.ForEach((Map: this, y, z), static (call, b, share) => call.Map.AddAdjoint(b, share, call.y[b], call.z[b]));
        result.Clear();
        double constant = 0;
        foreach (double[] part in parts)
        {
            Vectors.Add(result, 1, part);
            constant += part[^1];
            Array.Clear(part);
        }

        return constant;
    }

    private void ApplyTo(int cone, Matrix result, double tau)
    {
        problem.Cones[cone].Evaluate(result, argument, tau);
        Scalings[cone].ScaleSlack(result, result);
    }

    private void AddAdjoint(int cone, int share, Matrix y, Matrix z)
    {
        Scalings[cone].UnscaleDual(z, y);
        parts[share][^1] += problem.Cones[cone].AddInnerProducts(parts[share], z);
    }
}
