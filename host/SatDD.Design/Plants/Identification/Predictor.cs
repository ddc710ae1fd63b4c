using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Identification;

/// <summary>
/// A Kalman predictor with a free gain: ε(k+1) = y(k+1) − w(k) − B v(k) − A y(k) + F ε(k), where A − F is the gain.
/// White measurement and process noise make ε white for some stable F, whether or not A is stable or the feedback saw the noise.
/// </summary>
internal sealed class Predictor
{
    private const double Negligible = 1e-30;

    private readonly Dictionary<int, Matrix> powers = [];

    private Predictor(Matrix theta, Matrix f, Matrix noise, Matrix weight, Matrix tail) =>
        (Theta, F, Noise, Weight, Tail) = (theta, f, noise, weight, tail);

    /// <summary>[B A].</summary>
    public Matrix Theta { get; }

    public Matrix F { get; }

    /// <summary>Λ, the covariance of ε.</summary>
    public Matrix Noise { get; }

    /// <summary>W = Λ⁻¹.</summary>
    public Matrix Weight { get; }

    /// <summary>P = Σ FᵏᵀW Fᵏ: the cost of an error and of all that follows from it.</summary>
    public Matrix Tail { get; }

    /// <summary>Null unless F is stable and Λ positive definite.</summary>
    public static Predictor? Create(Matrix theta, Matrix f, Matrix noise)
    {
        Matrix? weight = noise.Root()?.Inverse().Transpose().Around(Eye(f.RowCount));
        return weight is not null && SumOfPowers(f.Transpose(), weight) is { } tail && tail.Root() is not null
            ? new(theta, f, noise, weight, tail)
            : null;
    }

    /// <summary>Σ Fᵏ X Fᵏᵀ by doubling, or null if F takes more than about a million steps to decay.</summary>
    public static Matrix? SumOfPowers(Matrix f, Matrix x)
    {
        for (int doubling = 0; doubling < 25; doubling++, f *= f)
        {
            if (f.FrobeniusNorm() < 1e-12)
            {
                return x;
            }

            x += f.Around(x);
        }

        return null;
    }

    /// <summary>Fᵏ, kept for the pieces that share a length.</summary>
    public Matrix Power(int k) => powers.TryGetValue(k, out Matrix? power) ? power : powers[k] = F.Power(k);

    /// <summary>O = Σ FᵏᵀW Fᵏ over a piece's rows: how well they fix its first error.</summary>
    public Matrix StartInformation(int rows) => Tail - Power(rows).Transpose().Around(Tail);

    /// <summary>Fills in ε for each row of a piece, with the first error that makes them all smallest.</summary>
    public void Errors(Samples data, Piece piece, Span<double> errors)
    {
        int n = data.N, d = data.Regressors;
        double[] theta = Theta.ToRowMajorArray(), f = F.ToRowMajorArray();
        errors[..n].Clear();
        for (int k = 0; k < piece.Steps; k++)
        {
            Span<double> next = errors.Slice((k + 1) * n, n);
            data.Target(piece, k, next);
            AddProduct(next, -1, theta, piece[k][..d]);
            AddProduct(next, 1, f, errors.Slice(k * n, n));
        }

        // Σ FᵏᵀW ε(k), from the end.
        double[] weight = Weight.ToRowMajorArray(), transposed = F.ToColumnMajorArray(), pull = new double[n], spare = new double[n];
        for (int k = Math.Min(piece.Steps, Memory()); k >= 0; k--, (pull, spare) = (spare, pull))
        {
            Array.Clear(spare);
            AddProduct(spare, 1, weight, errors.Slice(k * n, n));
            AddProduct(spare, 1, transposed, pull);
        }

        double[] start = [.. -StartInformation(piece.Rows).Solve(CreateVector.Dense(pull))];
        for (int k = 0; k < piece.Rows && TensorPrimitives.SumOfMagnitudes(start) > Negligible; k++, (start, spare) = (spare, start))
        {
            TensorPrimitives.Add(errors.Slice(k * n, n), start, errors.Slice(k * n, n));
            Array.Clear(spare);
            AddProduct(spare, 1, f, start);
        }
    }

    private static void AddProduct(Span<double> sum, double sign, double[] rows, ReadOnlySpan<double> x)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            ReadOnlySpan<double> row = rows.AsSpan(i * x.Length, x.Length);
            double dot = 0;
            for (int j = 0; j < x.Length; j++)
            {
                dot += row[j] * x[j];
            }

            sum[i] += sign * dot;
        }
    }

    /// <summary>A number of steps after which Fᵏ is negligible.</summary>
    private int Memory()
    {
        int steps = 64;
        while (Power(steps).FrobeniusNorm() > 1e-12)
        {
            steps *= 2;
        }

        return steps;
    }
}
