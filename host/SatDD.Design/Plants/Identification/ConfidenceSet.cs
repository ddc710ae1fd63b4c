using MathNet.Numerics.Distributions;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Identification;

/// <summary>From an estimate's covariance, a set L Υ R with ‖Υ‖ ≤ 1 that holds its error with a given probability.</summary>
internal static class ConfidenceSet
{
    private const int Draws = 1000;

    /// <summary>The highest probability that is read from the draws; beyond it they are too few.</summary>
    private const double HighestDrawn = 0.95;

    /// <param name="covariance">That of the error's entries, column by column.</param>
    /// <param name="rows">The number of rows of the matrix.</param>
    /// <param name="confidence">The probability.</param>
    /// <param name="bias">A bound on the error's mean, in standard deviations.</param>
    /// <returns>Square and invertible L and R, or null if the covariance is not positive definite.</returns>
    public static (Matrix L, Matrix R)? Of(Matrix covariance, int rows, double confidence, double bias = 0)
    {
        if (covariance.Root() is not { } root || Factor(covariance, rows) is not var (l, r))
        {
            return null;
        }

        // Whatever the fit of that product, the radius is a quantile of ‖L⁻¹ Δ R⁻¹‖ under the true covariance.
        int columns = r.RowCount;
        Matrix spread = r.Inverse().Transpose().KroneckerProduct(l.Inverse()) * root;
        Matrix errors = spread * Matrix.Build.Random(spread.ColumnCount, Draws, new Normal(new Random(1)));
        double[] norms = [.. errors.EnumerateColumns().Select(error => Norm(Matrix.Build.Dense(rows, columns, error.ToArray()))).Order()];
        double drawn = Math.Min(confidence, HighestDrawn);
        double quantile = norms[(int)(Draws * drawn + Math.Sqrt(Draws * drawn * (1 - drawn)))];

        // The norm is Lipschitz in the Gaussian draw, so its tail is no heavier than a normal one of that constant.
        double further = Normal.InvCDF(0, 1, confidence) - Normal.InvCDF(0, 1, drawn);
        return (l * (quantile + Norm(spread) * (further + bias)), r);
    }

    private static double Norm(Matrix matrix) => Math.Sqrt(matrix.TransposeAndMultiply(matrix).Symmetrised().Spectrum()[^1]);

    /// <summary>The most likely RᵀR ⊗ L Lᵀ for the covariance, by fitting each factor in turn.</summary>
    private static (Matrix L, Matrix R)? Factor(Matrix covariance, int rows)
    {
        const int Rounds = 10;
        int columns = covariance.RowCount / rows;
        Matrix left = Diagonal(Enumerable.Range(0, rows).Select(i => covariance[i, i])), right = Eye(columns);
        double Entry(int a, int i, int b, int j) => covariance.At(a * rows + i, b * rows + j);
        for (int round = 0; round < Rounds; round++)
        {
            Matrix inverse = left.Inverse();
            right = Matrix.Build.Dense(columns, columns, (a, b) => Contract(inverse, (i, j) => Entry(a, i, b, j))).Symmetrised();
            inverse = right.Inverse();
            left = Matrix.Build.Dense(rows, rows, (i, j) => Contract(inverse, (a, b) => Entry(a, i, b, j))).Symmetrised();
        }

        return left.Root() is { } l && right.Root() is { } r ? (l, r.Transpose()) : null;
    }

    private static double Contract(Matrix weights, Func<int, int, double> entry) =>
        weights.EnumerateIndexed().Sum(weight => weight.Item3 * entry(weight.Item1, weight.Item2)) / weights.RowCount;
}
