using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>
/// y ≈ X θ + e by instrumental variables, with Z the part of X that the excitation caused. It is kept as the moments Zᵀe and
/// their covariance, so that the axes and the flights can be weighed against one another.
/// </summary>
internal sealed class Regression
{
    /// <summary>Errors are taken to be related within half a second, in any way, and unrelated beyond it.</summary>
    public const int BlockTicks = 50;

    private readonly double[][] z;

    /// <summary>JᵀS⁻¹, with J = ZᵀX and S the moments' covariance.</summary>
    private readonly Matrix weight;

    /// <param name="x">The regressors.</param>
    /// <param name="z">Their instruments.</param>
    /// <param name="residual">y − X θ at the present θ.</param>
    /// <param name="rows">What the rows are of. Errors that come in bursts are gauged by their axis's own regressor.</param>
    /// <param name="free">Coefficients that may differ in these rows from their common value, and by how much.</param>
    public Regression(double[][] x, double[][] z, double[] residual, AxisRows rows, params (int Column, double Deviation)[] free)
    {
        (this.z, Residual) = (z, residual);
        int mainColumn = rows.Axis.Index;
        double[] autocovariance = Autocovariance(residual);
        Matrix scatter = z.Against([.. z.Select(column => Convolved(column, autocovariance))]).Symmetrised();
        double byBlocks = z[mainColumn].Zip(residual, (instrument, error) => instrument * error).Chunk(BlockTicks).Sum(block => Math.Pow(block.Sum(), 2));
        scatter *= Math.Max(1, byBlocks / (scatter[mainColumn, mainColumn] + double.Epsilon));
        scatter += rows.Entanglement * rows.Entanglement * residual.Length * autocovariance[0] * z.Against(z);

        Matrix slope = z.Against(x);
        foreach ((int column, double deviation) in free)
        {
            scatter += deviation * deviation * slope.Column(column).OuterProduct(slope.Column(column));
        }

        weight = slope.TransposeThisAndMultiply(scatter.GramInverse(1e-7));
        Information = (weight * slope).Symmetrised();
    }

    public double[] Residual { get; }

    /// <summary>The inverse of the covariance that this regression alone would give θ.</summary>
    public Matrix Information { get; }

    /// <summary>The θ of y ≈ X θ with nothing expected of it.</summary>
    public static Vector<double> Solve(double[][] z, double[] y) => z.Against(z).GramInverse() * z.Against(y);

    /// <summary><see cref="Information"/> times the change of θ that the chosen rows ask for.</summary>
    public Vector<double> Pull(Func<int, bool>? rows = null) =>
        weight * z.Against(rows is null ? Residual : [.. Residual.Select((error, row) => rows(row) ? error : 0)]);

    // Under Bartlett's window, which keeps the scatter positive.
    private static double[] Autocovariance(double[] residual) =>
    [
        .. Enumerable.Range(0, Math.Min(BlockTicks, residual.Length)).Select(lag =>
            (1 - (double)lag / BlockTicks) * TensorPrimitives.Dot<double>(residual.AsSpan(lag), residual.AsSpan(..^lag)) / residual.Length),
    ];

    private static double[] Convolved(double[] column, double[] kernel)
    {
        int reach = kernel.Length - 1;
        double[] sum = new double[column.Length], padded = new double[column.Length + 2 * reach];
        column.CopyTo(padded, reach);

        // Worked backwards in time, the terms are summed from the earliest lag to the latest.
        Array.Reverse(padded);
        Spans.AddWeighted(sum, [.. Enumerable.Range(-reach, 2 * reach + 1).Select(lag => kernel[Math.Abs(lag)])], padded, stride: 1);
        Array.Reverse(sum);
        return sum;
    }
}
