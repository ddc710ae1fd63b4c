namespace SatDD.Design.Identification;

/// <summary>A predictor's errors on the data, and how unlikely they are.</summary>
/// <remarks>
/// Twice the negative log-likelihood is Σ εᵀWε plus, for each piece, log det O, which pays for choosing its first
/// error. One more term, in log det P, keeps F stable. The term in Λ is left out: costs are compared at one Λ.
/// </remarks>
internal sealed class Likelihood
{
    public Likelihood(Samples data, Predictor predictor, double[][]? buffers = null)
    {
        (Data, Predictor) = (data, predictor);
        Errors = buffers ?? [.. data.Pieces.Select(piece => new double[piece.Rows * data.N])];
        var products = new ProductSum(data.N, data.N);
        foreach (var (piece, errors) in data.Pieces.Zip(Errors))
        {
            predictor.Errors(data, piece, errors);
            for (int k = 0; k < errors.Length; k += data.N)
            {
                products.Add(errors.AsSpan(k, data.N), errors.AsSpan(k, data.N));
            }
        }

        Scatter = products.Total;
        Cost = (predictor.Weight * Scatter).Trace() + Barrier * LogDeterminant(predictor.Tail)
            + Lengths.Sum(length => length.Value * LogDeterminant(predictor.StartInformation(length.Key)));
    }

    /// <summary>
    /// The weight of log det P. Noise pulls the most likely F towards the unit circle, where the covariance comes out too
    /// small and the residual tests refuse good models. This moves F back by about 2·weight/T, which vanishes faster than its error.
    /// </summary>
    public double Barrier => Math.Min(16, Data.Steps / 50.0);

    public Samples Data { get; }

    public Predictor Predictor { get; }

    /// <summary>ε for each piece, row by row.</summary>
    public double[][] Errors { get; }

    /// <summary>Σ ε εᵀ.</summary>
    public Matrix Scatter { get; }

    public double Cost { get; }

    private IEnumerable<KeyValuePair<int, int>> Lengths => Data.Pieces.CountBy(piece => piece.Rows);

    /// <summary>Half the gradient in F of the cost's determinants, where O = P − FˡᵀP Fˡ for a piece of l rows.</summary>
    public Matrix DeterminantGradient(double barrier)
    {
        Matrix f = Predictor.F, p = Predictor.Tail, onTail = barrier * p.Inverse();
        int n = f.RowCount;
        Matrix onPowers = Matrix.Build.Dense(n, n);
        foreach (var (rows, pieces) in Lengths)
        {
            Matrix z = pieces * Predictor.StartInformation(rows).Inverse(), power = Predictor.Power(rows);
            onTail += z - power.Around(z);

            // The derivative of a matrix power is the corner of the power of a block triangle.
            Matrix triangle = f.Transpose().DiagonalStack(f.Transpose());
            triangle.SetSubMatrix(0, n, p * power * z);
            onPowers += triangle.Power(rows).SubMatrix(0, n, n, n);
        }

        return p * f * Predictor.SumOfPowers(f, onTail.Symmetrised())! - onPowers;
    }

    private static double LogDeterminant(Matrix matrix) => matrix.Root()?.Diagonal().Sum(entry => 2 * Math.Log(entry)) ?? double.NaN;
}
