using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>A tall matrix as an array of its columns, whose products run at the speed of memory.</summary>
internal static class Columns
{
    public static double Rms(double[] column) => TensorPrimitives.Norm<double>(column) / Math.Sqrt(column.Length);

    /// <summary>AᵀB.</summary>
    public static Matrix Against(this double[][] a, double[][] b) => Matrix.Build.Dense(a.Length, b.Length, (i, j) => TensorPrimitives.Dot<double>(a[i], b[j]));

    /// <summary>Aᵀy.</summary>
    public static Vector<double> Against(this double[][] a, double[] y) => CreateVector.Dense(a.Length, i => TensorPrimitives.Dot<double>(a[i], y));

    /// <summary>Aθ, over as many columns as θ has entries.</summary>
    public static double[] Times(this double[][] a, Vector<double> theta)
    {
        double[] sum = new double[a[0].Length];
        for (int i = 0; i < theta.Count; i++)
        {
            Spans.AddScaled(sum, theta[i], a[i]);
        }

        return sum;
    }

    /// <summary>(a − b) × scale.</summary>
    public static double[] Less(this double[] a, double[] b, double scale = 1)
    {
        double[] difference = new double[a.Length];
        TensorPrimitives.Subtract<double>(a, b, difference);
        TensorPrimitives.Multiply<double>(difference, scale, difference);
        return difference;
    }

    /// <summary>The inverse of a matrix of products, whatever its columns' units. A column that never varies gets next to no weight.</summary>
    public static Matrix GramInverse(this Matrix gram, double ridge = 1e-9)
    {
        Matrix scale = Algebra.Diagonal(gram.Diagonal().Select(square => square > 1e-24 ? 1 / Math.Sqrt(square) : 0));
        return scale.Around((scale.Around(gram) + ridge * Algebra.Eye(gram.RowCount)).Inverse());
    }
}
