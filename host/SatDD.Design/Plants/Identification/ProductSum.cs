using System.Numerics.Tensors;

namespace SatDD.Design.Identification;

/// <summary>Σ a bᵀ, summed one pair of vectors at a time so that no data matrix is ever built.</summary>
internal sealed class ProductSum(int rows, int columns)
{
    private readonly double[] sum = new double[rows * columns];

    public int Count { get; private set; }

    public Matrix Total => Matrix.Build.Dense(columns, rows, sum).Transpose();

    public Matrix Mean => Total / Math.Max(Count, 1);

    public void Add(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int i = 0; i < rows; i++)
        {
            Span<double> row = sum.AsSpan(i * columns, columns);
            TensorPrimitives.MultiplyAdd(b, a[i], row, row);
        }

        Count++;
    }
}
