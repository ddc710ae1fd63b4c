using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>
/// One cone's slack S and dual Z in Nesterov-Todd form: T·S·Tᵀ = Λ and Z = Tᵀ·Λ·T, with Λ diagonal. Near the optimum
/// S and Z are almost singular while Λ stays well conditioned, so steps are taken on Λ and folded into T.
/// </summary>
internal sealed class ConeScaling
{
    private readonly int size;
    private readonly double[] lambda, inverseRoots;
    private readonly Matrix t, transposed, first, second;
    private readonly SymmetricEigen eigen;

    /// <summary>Starts at S = Z = I.</summary>
    public ConeScaling(int size)
    {
        this.size = size;
        (lambda, inverseRoots) = (new double[size], new double[size]);
        (t, transposed, first, second) = (new(size), new(size), new(size), new(size));
        eigen = new(size);
        Array.Fill(lambda, 1);
        Array.Fill(inverseRoots, 1);
        t.SetToIdentity();
        transposed.SetToIdentity();
    }

    /// <summary>result = T·X·Tᵀ; the two may be the same.</summary>
    public void ScaleSlack(Matrix result, Matrix x)
    {
        Product.Full(first, x, transposed);
        Product.Symmetric(result, transposed, first);
    }

    /// <summary>result = Tᵀ·X·T.</summary>
    public void UnscaleDual(Matrix result, Matrix x)
    {
        Product.Full(first, x, t);
        Product.Symmetric(result, t, first);
    }

    /// <summary>result = TᵀT, for which W·S·W = Z.</summary>
    public void WriteW(Matrix result) => Product.Symmetric(result, t, t);

    /// <summary>Writes Λ on the diagonal and leaves the other cells alone.</summary>
    [MethodImpl(Kernel.Hot)]
    public void WriteLambda(Matrix result)
    {
        for (int i = 0; i < size; i++)
        {
            result[i, i] = lambda[i];
        }
    }

    [MethodImpl(Kernel.Hot)]
    public void AddLambda(Matrix result)
    {
        for (int i = 0; i < size; i++)
        {
            result[i, i] += lambda[i];
        }
    }

    /// <summary>The longest step, up to a limit, that keeps Λ + step·dS and Λ + step·dZ positive definite.</summary>
    public double LongestStep(Matrix dS, Matrix dZ, double limit)
    {
        LoadRelative(dS);
        limit = eigen.LongestStep(1, limit);
        LoadRelative(dZ);
        return eigen.LongestStep(1, limit);
    }

    /// <summary>The same when dS + dZ = −Λ, where Λ + step·dZ = (1 − step)·Λ − step·dS and one reduction serves both.</summary>
    public double LongestAffineStep(Matrix dS, double limit)
    {
        LoadRelative(dS);
        limit = eigen.LongestStep(1, limit);
        double ratio = eigen.LongestStep(-1, limit / (1 - limit));
        return ratio / (1 + ratio);
    }

    /// <summary>Mehrotra's target for dS + dZ: the D with Λ∘D = σμ·I − Λ² − dS∘dZ, where A∘B = (AB + BA)/2.</summary>
    [MethodImpl(Kernel.Hot)]
    public void WriteTarget(Matrix result, Matrix dS, Matrix dZ, double centre)
    {
        Product.Full(first, dS, dZ);
        for (int i = 0; i < size; i++)
        {
            result[i, i] = (centre - first[i, i]) / lambda[i] - lambda[i];
            for (int j = i + 1; j < size; j++)
            {
                result[i, j] = result[j, i] = -(first[i, j] + first[j, i]) / (lambda[i] + lambda[j]);
            }
        }
    }

    /// <summary>
    /// Moves to the scaled slack and dual given, which are overwritten. With S̃ = LLᵀ and LᵀZ̃L = UΛ²Uᵀ, the new T is
    /// Λ^(−3/2)·Uᵀ·LᵀZ̃·T. False if rounding has cost either its definiteness.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public bool MoveTo(Matrix slack, Matrix dual)
    {
        if (!Cholesky.Factor(slack))
        {
            return false;
        }

        Matrix lower = first, dualLower = second, vectors = slack, carried = dual;
        lower.SetToTranspose(slack);
        Product.Full(dualLower, dual, lower);
        Product.Symmetric(vectors, lower, dualLower);
        Product.Full(carried, dualLower, t);
        eigen.Load(vectors);
        if (!eigen.Diagonalise(vectors, first))
        {
            return false;
        }

        for (int i = 0; i < size; i++)
        {
            if (!(eigen.Values[i] > 0))
            {
                return false;
            }

            lambda[i] = Math.Sqrt(eigen.Values[i]);
            inverseRoots[i] = 1 / Math.Sqrt(lambda[i]);
            Vectors.Set(vectors.Row(i), inverseRoots[i] / lambda[i], vectors.Row(i));
        }

        first.SetToTranspose(vectors);
        Product.Full(t, first, carried);
        transposed.SetToTranspose(t);
        return true;
    }

    /// <summary>Loads Λ^(−1/2)·X·Λ^(−1/2).</summary>
    private void LoadRelative(Matrix x)
    {
        first.SetToScaled(x, inverseRoots);
        eigen.Load(first);
    }
}
