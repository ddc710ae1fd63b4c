namespace SatDD.Design.Rigs;

/// <summary>The one product that simulations repeat millions of times, with no allocation.</summary>
internal static class Dense
{
    public static void Multiply(double[] rows, ReadOnlySpan<double> x, Span<double> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            ReadOnlySpan<double> row = rows.AsSpan(i * x.Length, x.Length);
            double sum = 0;
            for (int j = 0; j < x.Length; j++)
            {
                sum += row[j] * x[j];
            }

            result[i] = sum;
        }
    }
}
