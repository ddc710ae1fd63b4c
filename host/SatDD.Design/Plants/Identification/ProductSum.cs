namespace SatDD.Design.Identification;

/// <summary>Σ a bᵀ, summed a few pairs of vectors at a time so that no data matrix is ever built.</summary>
internal sealed class ProductSum(int rows, int columns)
{
    private const int Batch = 16;

    private readonly double[] sum = new double[rows * columns];

    // The pairs that are not yet in the sum: each a is a column of the first, and each b a row of the second.
    private readonly double[] lefts = new double[rows * Batch], rights = new double[Batch * columns];
    private int waiting;

    public int Count { get; private set; }

    public Matrix Total
    {
        get
        {
            SumWaiting();
            return Matrix.Build.Dense(columns, rows, sum).Transpose();
        }
    }

    public Matrix Mean => Total / Math.Max(Count, 1);

    public void Add(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int i = 0; i < rows; i++)
        {
            lefts[i * Batch + waiting] = a[i];
        }

        b.CopyTo(rights.AsSpan(waiting * columns, columns));
        Count++;
        waiting++;
        if (waiting == Batch)
        {
            SumWaiting();
        }
    }

    private void SumWaiting()
    {
        for (int i = 0; i < rows; i++)
        {
            Spans.AddWeighted(sum.AsSpan(i * columns, columns), lefts.AsSpan(i * Batch, waiting), rights, stride: columns);
        }

        waiting = 0;
    }
}
