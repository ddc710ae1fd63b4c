using System.Numerics.Tensors;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Identification;

/// <summary>Writes the further regressors of step k, for a test of whether they would help. Errors holds the piece's ε.</summary>
internal delegate void MoreRegressors(Piece piece, int k, ReadOnlySpan<double> errors, Span<double> regressors);

/// <summary>
/// The Gauss–Newton equations of a predictor's Σ εᵀWε. Unknown a·n + i is the weight of regressor a of [v; y; ε;
/// more] on state i.
/// </summary>
/// <remarks>
/// Regressor a moves the errors through Φ_a(k+1) = F Φ_a(k) + φ_a(k) I. That is a polynomial in F, so it is carried
/// as at most n coefficients. Since W = P − FᵀP F, the sum of Φ_bᵀW Φ_a telescopes into sums of φ_b P Φ_a and one term
/// at the end. Together these cut the work for each sample from n⁵ to n³.
/// </remarks>
internal sealed class Sensitivity
{
    private readonly Likelihood fit;
    private readonly int n;

    /// <summary>An orthonormal basis U_j of the polynomials in F, from U_0 = I/√n, and the h with F U_j = Σ h_ij U_i.</summary>
    private readonly List<Matrix> basis = [];
    private readonly double[,] h;

    public Sensitivity(Likelihood fit)
    {
        (this.fit, n) = (fit, fit.Data.N);
        h = new double[n + 1, n];
        for (Matrix? next = Eye(n) / Math.Sqrt(n); next is not null && basis.Count < n;)
        {
            int j = basis.Count;
            basis.Add(next);
            next = fit.Predictor.F * next;
            foreach (var (i, earlier) in basis.Index().Concat(basis.Index()))
            {
                double share = earlier.PointwiseMultiply(next).RowSums().Sum();
                h[i, j] += share;
                next -= share * earlier;
            }

            h[j + 1, j] = next.FrobeniusNorm();
            next = h[j + 1, j] > 1e-10 ? next / h[j + 1, j] : null;
        }
    }

    public NormalEquations Equations(int more = 0, MoreRegressors? writeMore = null)
    {
        // Regressor 0 is an impulse before the piece. Its weights are the first error, and are eliminated piece by piece.
        int d = 1 + fit.Data.Regressors + n + more;
        var total = new NormalEquations((d - 1) * n);
        var own = new NormalEquations(d * n);
        foreach (var (piece, errors) in fit.Data.Pieces.Zip(fit.Errors))
        {
            var (products, last) = Filter(piece, errors, d, writeMore);
            Assemble(own, products, last, d);
            own.Eliminate(n);
            total.AddTail(own);
        }

        return total;
    }

    /// <summary>Σ [φ(k); ε(k+1)] [c(k+1); φ(k)]ᵀ, where c[j·d + a] is the coefficient of U_j in Φ_a; and the last c.</summary>
    private (Matrix Products, double[] Last) Filter(Piece piece, double[] errors, int d, MoreRegressors? writeMore)
    {
        int r = basis.Count, logged = fit.Data.Regressors;
        double[] left = new double[d + n], c = new double[(r + 1) * d], next = new double[(r + 1) * d];
        var products = new ProductSum(d + n, (r + 1) * d);
        Span<double> phi = left.AsSpan(0, d);
        for (int k = -1; k < piece.Steps; k++, (c, next) = (next, c))
        {
            phi[0] = k < 0 ? 1 : 0;
            if (k >= 0)
            {
                piece[k][..logged].CopyTo(phi[1..]);
                errors.AsSpan(k * n, n).CopyTo(phi[(1 + logged)..]);
                writeMore?.Invoke(piece, k, errors, phi[(1 + logged + n)..]);
            }

            errors.AsSpan((k + 1) * n, n).CopyTo(left.AsSpan(d));
            Array.Clear(next);
            TensorPrimitives.Multiply(phi, Math.Sqrt(n), next);
            phi.CopyTo(next.AsSpan(r * d));
            for (int i = 0; i < r; i++)
            {
                Span<double> row = next.AsSpan(i * d, d);
                for (int j = Math.Max(i - 1, 0); j < r; j++)
                {
                    Spans.AddScaled(row, h[i, j], c.AsSpan(j * d));
                }

                // The impulse's response would decay into subnormal numbers, which are very slow.
                row[0] = Math.Abs(row[0]) < 1e-100 ? 0 : row[0];
            }

            products.Add(left, next);
        }

        return (products.Total, c);
    }

    private void Assemble(NormalEquations equations, Matrix products, double[] last, int d)
    {
        Predictor predictor = fit.Predictor;
        int r = basis.Count;
        double[][] weighted = [.. basis.Select(u => (predictor.Tail * u).ToRowMajorArray())];
        double[] tail = predictor.Tail.ToRowMajorArray();
        for (int b = 0; b < d; b++)
        {
            for (int a = b; a < d; a++)
            {
                for (int i = 0; i < n; i++)
                {
                    Span<double> block = equations.Rows[b * n + i].AsSpan(a * n, n);
                    TensorPrimitives.Multiply(tail.AsSpan(i * n, n), -products.At(b, r * d + a), block);
                    for (int j = 0; j < r; j++)
                    {
                        double forward = products.At(b, j * d + a), backward = products.At(a, j * d + b);
                        for (int column = 0; column < n; column++)
                        {
                            block[column] += forward * weighted[j][i * n + column] + backward * weighted[j][column * n + i];
                        }
                    }
                }
            }
        }

        // What would have followed the piece's end is not in the data.
        Matrix beyond = Matrix.Build.Dense(n, d * n), pull = Matrix.Build.Dense(n, d), root = predictor.Tail.Root()!.Transpose() * predictor.F;
        foreach (var (j, u) in basis.Index())
        {
            beyond += Matrix.Build.Dense(1, d, last[(j * d)..((j + 1) * d)]).KroneckerProduct(root * u);
            pull += u.TransposeThisAndMultiply(predictor.Weight) * products.SubMatrix(d, n, j * d, d);
        }

        double[][] ends = beyond.ToRowArrays();
        foreach (var (index, row) in equations.Rows.Index())
        {
            row[^1] = pull[index % n, index / n];
            foreach (double[] end in ends)
            {
                Spans.AddScaled(row.AsSpan(index..^1), -end[index], end.AsSpan(index));
            }
        }
    }
}
