using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Twin;

/// <summary>A claim's region, and the coordinates z in which it is the unit ball.</summary>
internal sealed class Region
{
    private const double LeastSize = 0.02;

    private readonly double[][] toBall;
    private readonly double[] most;
    private readonly Matrix<double> measure, inverse, fromBall;

    public Region(IClaim claim)
    {
        (measure, inverse) = (claim.Measure, claim.Measure.Inverse());
        Matrix<double> root = measure.Cholesky().Factor.Transpose();
        (toBall, fromBall, most) = (root.ToRowArrays(), root.Inverse(), [.. Enumerable.Range(0, root.RowCount).Select(claim.Most)]);
    }

    /// <summary>A point outside the ball stands for the one on its boundary.</summary>
    public double[] FromBall(Vector<double> z) => Sized((fromBall * z).AsArray(), Math.Clamp(z.L2Norm(), LeastSize, 1));

    public Vector<double> ToBall(double[] x) => CreateVector.Dense(x.Length, i => Entry(i, x));

    /// <summary>√(xᵀPx).</summary>
    public double SizeOf(double[] x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double entry = Entry(i, x);
            sum += entry * entry;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>
    /// Half of the states are on the boundary. A direction that is random in every state is mild in each, so a draw mixes a few
    /// single states with a few of the points where the region reaches furthest in one.
    /// </summary>
    public double[] Draw(Random random)
    {
        double kept = 0.03 + 0.6 * random.NextDouble() * random.NextDouble();
        Vector<double> Weights(Matrix<double> scales) =>
            CreateVector.Dense(most.Length, i => (random.NextDouble() < kept ? 1 : 0.01) * (2 * random.NextDouble() - 1) / Math.Sqrt(scales[i, i]));
        return Sized([.. Weights(measure) + inverse * Weights(inverse)], Math.Clamp(2 * random.NextDouble(), LeastSize, 1));
    }

    /// <summary>A state that can occur, in about this direction, and of at most this size.</summary>
    private double[] Sized(double[] x, double size)
    {
        bool isClamped = true;
        for (int pass = 0; pass < 4 && isClamped; pass++)
        {
            double scale = pass < 3 ? size / SizeOf(x) : Math.Min(1, size / SizeOf(x));
            isClamped = false;
            for (int i = 0; i < x.Length; i++)
            {
                isClamped |= Math.Abs(scale * x[i]) > most[i];
                x[i] = Math.Clamp(scale * x[i], -most[i], most[i]);
            }
        }

        return x;
    }

    private double Entry(int row, double[] x)
    {
        double sum = 0;
        for (int j = row; j < x.Length; j++)
        {
            sum += toBall[row][j] * x[j];
        }

        return sum;
    }
}
