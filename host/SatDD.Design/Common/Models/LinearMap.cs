using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design;

/// <summary>A matrix that multiplies many vectors. It keeps only the entries that are not zero, where MathNet copies all for each product.</summary>
internal sealed class LinearMap(Matrix matrix)
{
    private readonly int columns = matrix.ColumnCount;

    private readonly (int Column, double Value)[][] rows =
        [.. matrix.ToRowArrays().Select(row => row.Index().Where(entry => entry.Item != 0).ToArray())];

    public Vector<double> Times(Vector<double> x)
    {
        Vector<double> product = CreateVector.Dense<double>(rows.Length);
        AddTo(product, x);
        return product;
    }

    /// <summary>sum += M x, where the sum is dense and is not x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Vector<double> sum, Vector<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Count, columns);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sum.Count, rows.Length);
        double[] sums = sum.AsArray(), factors = x.AsArray() ?? x.ToArray();
        for (int i = 0; i < rows.Length; i++)
        {
            double product = 0;
            foreach ((int column, double value) in rows[i])
            {
                product += value * factors[column];
            }

            sums[i] += product;
        }
    }
}
