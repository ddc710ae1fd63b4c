using System.Buffers;
using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>
/// Solves Ã*(Ã(x)) = b. The Cholesky factor squares Ã's condition number and fails on degenerate problems, so it only
/// proposes directions p. Their images Ã(p) are made orthonormal, as in a QR factorisation of Ã, and the solution is
/// the best combination of them. One direction is enough until the last iterations, and all are kept for the next b.
/// </summary>
internal sealed class NormalEquations : IDisposable
{
    private const int FewestDirections = 6;
    private const int MostDirections = 128;
    private const int MostStoredNumbers = 1 << 24;

    // An image smaller than this fraction of its terms is their rounding error.
    private const double RoundingLevel = 1e-14;

    private readonly Iterate point;
    private readonly SchurComplement schur;
    private readonly BlockMatrix newImage;
    private readonly double[] residual, packedImage, weights, store;
    private readonly int recordLength;
    private int count;

    public NormalEquations(ScaledProblem problem, Iterate point, SchurComplement schur)
    {
        (this.point, this.schur) = (point, schur);
        residual = new double[problem.VariableCount];
        newImage = new(problem.Sizes);
        packedImage = new double[newImage.PackedLength];
        recordLength = 2 * residual.Length + packedImage.Length;
        weights = new double[Math.Clamp(MostStoredNumbers / (1 + recordLength), FewestDirections, MostDirections)];

        // Most solves touch only the start of this, so it is pooled and never cleared.
        store = ArrayPool<double>.Shared.Rent(weights.Length * recordLength);
    }

    /// <summary>Whether the last step used every direction that there is room for, so that the next would be slow and inexact.</summary>
    public bool IsExhausted => count == weights.Length;

    /// <summary>Forgets the directions, which belong to the scaling that they were found at.</summary>
    public void Reset() => count = 0;

    /// <summary>
    /// Writes x and its image Ã(x), refining until the point finds the residual negligible or no direction is left.
    /// Room is kept for each solve still to come before the next reset.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Solve(double[] x, BlockMatrix image, double[] b, int solvesToCome)
    {
        int room = weights.Length - solvesToCome * weights.Length / FewestDirections;
        b.CopyTo(residual, 0);
        Array.Clear(weights);
        do
        {
            for (int k = 0; k < count; k++)
            {
                double weight = Vectors.Dot(Direction(k), residual);
                weights[k] += weight;
                Vectors.Add(residual, -weight, NormalProduct(k));
            }
        }
        while (!(point.Significance(residual) <= 1) && count < room && AddDirection());

        Array.Clear(x);
        Array.Clear(packedImage);
        for (int k = 0; k < count; k++)
        {
            Vectors.Add(x, weights[k], Direction(k));
            Vectors.Add(packedImage, weights[k], Image(k));
        }

        image.Unpack(packedImage);
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(store);

    /// <summary>p.</summary>
    private Span<double> Direction(int k) => store.AsSpan(k * recordLength, residual.Length);

    /// <summary>Ã*(Ã(p)).</summary>
    private Span<double> NormalProduct(int k) => store.AsSpan(k * recordLength + residual.Length, residual.Length);

    /// <summary>Ã(p), packed.</summary>
    private Span<double> Image(int k) => store.AsSpan(k * recordLength + 2 * residual.Length, packedImage.Length);

    /// <summary>False when the proposed direction adds nothing but rounding error to those already held.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool AddDirection()
    {
        Span<double> direction = Direction(count), cells = packedImage;
        residual.CopyTo(direction);
        schur.Solve(direction);
        for (int k = 0; k < count; k++)
        {
            Vectors.Add(direction, -Vectors.Dot(NormalProduct(k), direction), Direction(k));
        }

        // Gram-Schmidt on the images. One that mostly cancels no longer matches its direction, so it is formed again.
        for (int attempt = 0; attempt < 2; attempt++)
        {
            point.Map.Apply(newImage, direction);
            newImage.Pack(cells);
            double floor = Math.Max(Vectors.Norm(cells) / 2, RoundingLevel * schur.UncancelledNorm(direction));
            for (int k = 0; k < count; k++)
            {
                double overlap = Vectors.Dot(cells, Image(k));
                Vectors.Add(cells, -overlap, Image(k));
                Vectors.Add(direction, -overlap, Direction(k));
            }

            double norm = Vectors.Norm(cells);
            if (norm > floor)
            {
                Vectors.Set(direction, 1 / norm, direction);
                Vectors.Set(cells, 1 / norm, cells);
                cells.CopyTo(Image(count));
                newImage.Unpack(cells);
                point.Map.ApplyAdjoint(NormalProduct(count++), newImage, newImage);
                return true;
            }
        }

        return false;
    }
}
