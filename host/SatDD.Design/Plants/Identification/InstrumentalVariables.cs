using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Identification;

/// <summary>
/// The paper's estimate [B̂ Â] = Ȳ₁Zᵀ([V₀; Y₀]Zᵀ)⁻¹, where Z is the part of [V₀; Y₀] that the instrument explains:
/// two-stage least squares.
/// </summary>
internal static class InstrumentalVariables
{
    /// <summary>Below this first-stage F, the estimate leans towards least squares and its errors are far from normal.</summary>
    private const double LeastStrength = 10;

    /// <summary>The residuals are MA(1) for white noise. More lags, with Bartlett's weights, allow for some colour.</summary>
    private const int NoiseLags = 24;

    /// <summary>Null if the instrument is too weak.</summary>
    public static Estimate? Estimate(Samples data, Instrument instrument, bool acceptWeak, CancellationToken cancellation)
    {
        if (Solve(data, instrument) is not { } stage || !(stage.Strength > (acceptWeak ? 0 : LeastStrength)))
        {
            return null;
        }

        // S, the covariance of the mean of z ⊗ residual. As z is independent of the noise, it splits lag by lag.
        int n = data.N, count = stage.Whitener.RowCount;
        var (ofInstrument, ofResiduals) = LaggedProducts(data, instrument, stage.Theta, cancellation);
        Matrix s = Matrix.Build.Dense(count * n, count * n);
        for (int lag = 0; lag <= NoiseLags; lag++)
        {
            Matrix z = (stage.Whitener * ofInstrument.ColumnRange(lag * instrument.Count, instrument.Count))
                .TransposeAndMultiply(stage.Whitener);
            double weight = lag == 0 ? 0.5 : 1 - lag / (NoiseLags + 1.0);
            s += (2 * weight / stage.Steps * z).KroneckerProduct(ofResiduals.ColumnRange(lag * n, n));
        }

        s = s.Symmetrised();
        Matrix projection = stage.Regressors.TransposeAndMultiply(stage.Regressors).Solve(stage.Regressors);
        if (s.Root() is null)
        {
            return null;
        }

        Matrix g = stage.Regressors.TransposeAndMultiply(stage.Basis);
        return new(
            stage.Theta,
            projection.KroneckerProduct(Eye(n)).Around(s),
            Math.Sqrt(count / stage.Strength),
            [Overidentification(stage, s, instrument)])
        {
            Moments = new(g.RowRange(0, data.M), g.RowRange(data.M, n), stage.Targets.TransposeAndMultiply(stage.Basis)),
            HeldOutErrors = (first, second) => Solve(first, instrument)?.Theta is { } theta
                ? [.. second.Pieces.Select(piece => Residuals(second, piece, theta))]
                : null,
        };
    }

    private static Stage? Solve(Samples data, Instrument instrument)
    {
        int n = data.N, d = data.Regressors, count = instrument.Count;
        var products = new ProductSum(d + n + count, d + n + count);
        var row = new double[d + n + count];
        foreach (var (piece, source) in instrument.Pair(data))
        {
            for (int k = 0; k < piece.Steps; k++)
            {
                piece[k][..d].CopyTo(row);
                data.Target(piece, k, row.AsSpan(d, n));
                instrument.Write(source, k, row.AsSpan(d + n));
                products.Add(row, row);
            }
        }

        Matrix mean = products.Mean;
        var evd = mean.SubMatrix(d + n, count, d + n, count).Symmetrised().Evd(Symmetricity.Symmetric);
        int[] kept = [.. Enumerable.Range(0, count).Where(i => evd.D[i, i] > 1e-9)];
        if (kept.Length < d || products.Count <= kept.Length || mean.SubMatrix(0, d, 0, d).Root() is not { } root)
        {
            return null;
        }

        Matrix whitener = Matrix.Build.DenseOfRowVectors(kept.Select(i => evd.EigenVectors.Column(i) / Math.Sqrt(evd.D[i, i])));
        Matrix explained = mean.SubMatrix(0, d + n, d + n, count).TransposeAndMultiply(whitener);
        Matrix regressors = explained.RowRange(0, d), targets = explained.RowRange(d, n);

        // Cragg and Donald's statistic, from the smallest squared canonical correlation.
        double weakest = Math.Min(root.Solve(regressors).Around(Eye(kept.Length)).Spectrum()[0], 1 - 1e-15);
        double strength = (products.Count - kept.Length) * weakest / (1 - weakest) / kept.Length;
        var qr = regressors.Transpose().QR();
        return new(qr.Solve(targets.Transpose()).Transpose(), regressors, targets, qr.Q.Transpose(), whitener, strength, products.Count);
    }

    /// <summary>Hansen's test: the moments that no choice of [B A] can bring to zero.</summary>
    private static Finding Overidentification(Stage stage, Matrix s, Instrument instrument)
    {
        int n = stage.Theta.RowCount, spare = stage.Regressors.ColumnCount - stage.Regressors.RowCount;
        if (spare == 0)
        {
            return Finding.Of(instrument.Name, 0, 0, "");
        }

        Matrix unused = stage.Regressors.Transpose().QR(QRMethod.Full).Q.ColumnRange(stage.Regressors.RowCount, spare);
        var left = CreateVector.Dense((stage.Targets * unused).ToColumnMajorArray());
        double statistic = NormalEquations.Of(unused.Transpose().KroneckerProduct(Eye(n)).Around(s), left).Solve().Gain;
        return Finding.Of(instrument.Name, statistic, spare * n, ResidualTests.MissingState);
    }

    /// <summary>The means of z(k) z(k − lag)ᵀ side by side, and the same for the residuals.</summary>
    private static (Matrix Instrument, Matrix Residuals) LaggedProducts(
        Samples data, Instrument instrument, Matrix theta, CancellationToken cancellation)
    {
        int n = data.N, count = instrument.Count;
        ProductSum ofInstrument = new(count, count * (NoiseLags + 1)), ofResiduals = new(n, n * (NoiseLags + 1));
        foreach (var (piece, source) in instrument.Pair(data))
        {
            double[] residuals = Residuals(data, piece, theta);
            double[] z = new double[count * (NoiseLags + 1)], recent = new double[n * (NoiseLags + 1)];
            for (int k = 0; k < piece.Steps; k++)
            {
                cancellation.ThrowIfCancellationRequested();
                Array.Copy(z, 0, z, count, z.Length - count);
                instrument.Write(source, k, z.AsSpan(0, count));
                ofInstrument.Add(z, z);
                Array.Copy(recent, 0, recent, n, recent.Length - n);
                residuals.AsSpan((k + 1) * n, n).CopyTo(recent);
                ofResiduals.Add(recent, recent);
            }
        }

        return (ofInstrument.Mean, ofResiduals.Mean);
    }

    /// <summary>y(k) − w(k−1) − B v(k−1) − A y(k−1), row by row.</summary>
    private static double[] Residuals(Samples data, Piece piece, Matrix theta)
    {
        var residuals = new double[piece.Rows * data.N];
        Predictor.Create(theta, Matrix.Build.Dense(data.N, data.N), Eye(data.N))!.Errors(data, piece, residuals);
        return residuals;
    }

    /// <param name="Theta">[B̂ Â].</param>
    /// <param name="Regressors">The mean of [v; y] zᵀ, for the whitened z.</param>
    /// <param name="Targets">The mean of (y⁺ − w) zᵀ.</param>
    /// <param name="Basis">The orthonormal combinations of that z which make up Z.</param>
    /// <param name="Whitener">Makes z white.</param>
    /// <param name="Strength">The first stage's F in its weakest direction.</param>
    /// <param name="Steps">T.</param>
    private sealed record Stage(Matrix Theta, Matrix Regressors, Matrix Targets, Matrix Basis, Matrix Whitener, double Strength, int Steps);
}
