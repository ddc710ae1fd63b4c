using System.Numerics.Tensors;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Rigs;

/// <summary>
/// Least squares for y = Σ aᵢ fᵢ(y) + bᵢ fᵢ(u delayed) + c, where fᵢ is i lags (1 − β)/(z − β) in a row. With β = 0 those are
/// plain delays. A slower β keeps the noise of a finely sampled log out of the regressors, where it would bias the fit.
/// </summary>
internal sealed class LagFit
{
    private const double Ridge = 1e-12;
    private const int Folds = 4;

    /// <summary>The weight of the rows that are left out. It decides only what the other rows leave open.</summary>
    private const double Leak = 1e-3;

    private readonly RigLog log;
    private readonly int mostOrder;

    /// <summary>[stretch][lag × signal][k].</summary>
    private readonly double[][][] lagged;

    /// <summary>What each lag still holds of the unknown start of a stretch.</summary>
    private readonly double[][] starts;
    private readonly double[] ones;

    public LagFit(RigLog log, double pole, int mostOrder)
    {
        (this.log, Pole, this.mostOrder) = (log, pole, mostOrder);
        ones = [.. Enumerable.Repeat(1.0, log.Runs.Max(run => run[0].Length))];
        var impulse = new double[ones.Length + 1];
        impulse[0] = 1;
        starts = [.. Cascade([impulse]).Select(response => response[1..])];
        lagged = [.. log.Runs.Select(Cascade)];
    }

    /// <summary>β.</summary>
    public double Pole { get; }

    private int Signals => log.Inputs + log.Outputs;

    /// <summary>The sums of products over some rows, for every order up to the most. Each stretch's start is fitted and taken out.</summary>
    /// <param name="delay">The inputs' delay; −1 reads them as logged a row late.</param>
    /// <param name="skipped">The first rows of each stretch, at least the delay, that have no inputs to go with them.</param>
    /// <param name="rows">The rows.</param>
    public Matrix Products(int delay, int skipped, IEnumerable<RowSpan> rows)
    {
        int size = mostOrder * Signals + 1 + log.Outputs, all = mostOrder + size;
        Matrix total = ZeroMatrix(size, size);
        foreach (IGrouping<int, RowSpan> run in rows.GroupBy(span => span.Run))
        {
            var sums = new double[all, all];
            foreach (RowSpan span in run)
            {
                int first = Math.Max(span.First, skipped), count = Math.Min(span.End, log.Runs[run.Key][0].Length + Math.Min(delay, 0)) - first;
                if (count <= 0)
                {
                    continue;
                }

                ReadOnlyMemory<double>[] columns =
                [
                    .. starts.Select(start => start.AsMemory(first - skipped, count)),
                    .. lagged[run.Key].Select((column, i) => column.AsMemory(first - (i % Signals < log.Inputs ? delay : 0), count)),
                    ones.AsMemory(0, count),
                    .. log.Runs[run.Key][log.Inputs..].Select(output => output.AsMemory(first, count)),
                ];
                for (int i = 0; i < all; i++)
                {
                    for (int j = 0; j <= i; j++)
                    {
                        sums[i, j] += TensorPrimitives.Dot(columns[i].Span, columns[j].Span);
                    }
                }
            }

            Matrix whole = Matrix.Build.Dense(all, all, (i, j) => sums[Math.Max(i, j), Math.Min(i, j)]);
            Matrix cross = whole.SubMatrix(0, mostOrder, mostOrder, size);
            Matrix own = whole.SubMatrix(0, mostOrder, 0, mostOrder) + 1e-9 * (1 - Pole) * Eye(mostOrder);
            total += whole.SubMatrix(mostOrder, size, mostOrder, size) - cross.TransposeThisAndMultiply(own.Solve(cross));
        }

        return total.Symmetrised();
    }

    /// <summary>The model of one order, and each output's sum of squared errors.</summary>
    public (RigModel Model, double[] Squares) Solve(Matrix products, int order, int delay)
    {
        int m = log.Inputs, p = log.Outputs, n = order * p, constant = mostOrder * Signals;
        int[] used = [.. Enumerable.Range(0, order * Signals), constant];
        Matrix normal = Matrix.Build.Dense(used.Length, used.Length, (i, j) => products[used[i], used[j]]);
        Matrix right = Matrix.Build.Dense(used.Length, p, (i, j) => products[used[i], constant + 1 + j]);
        Matrix theta = (normal + Ridge * log.Rows * Eye(used.Length)).Solve(right);
        double[] squares =
        [
            .. Enumerable.Range(0, p).Select(i =>
                Math.Max(Ridge * log.Rows, products[constant + 1 + i, constant + 1 + i] - theta.Column(i) * right.Column(i))),
        ];

        // Each block of states is one lag: sᵢ⁺ = β sᵢ + (1 − β)(sᵢ₊₁ + aᵢ y + bᵢ u), and s₁ predicts y.
        double share = 1 - Pole;
        Matrix l = Matrix.Build.Dense(n, p, (i, j) => share * theta[i / p * Signals + m + j, i % p]);
        return (
            new(
                Matrix.Build.Dense(n, n, (i, j) => (i == j ? Pole : j == i + p ? share : 0) + (j < p ? l[i, j] : 0)),
                Matrix.Build.Dense(n, m, (i, j) => share * theta[i / p * Signals + j, i % p]),
                Matrix.Build.Dense(n, 1, (i, _) => i >= n - p ? share * theta[used.Length - 1, i % p] : 0),
                l,
                delay),
            squares);
    }

    /// <summary>The model of the most order on some of the rows.</summary>
    public RigModel On(int delay, IEnumerable<RowSpan> rows) =>
        Solve(Products(delay, delay, rows) + Leak * Products(delay, delay, log.Between(0, 1)), mostOrder, delay).Model;

    /// <summary>Four fits, each of which leaves out every fourth of so many blocks of the log, with the rows that it left out.</summary>
    public (RigModel Model, RowSpan[] LeftOut)[] Trials(int delay, int blocks)
    {
        RowSpan[] Where(Func<int, bool> taken) =>
            [.. Enumerable.Range(0, blocks).Where(taken).SelectMany(block => log.Between((double)block / blocks, (block + 1.0) / blocks))];
        return [.. Enumerable.Range(0, Folds).Select(fold => (On(delay, Where(i => i % Folds != fold)), Where(i => i % Folds == fold)))];
    }

    private double[][] Cascade(double[][] signals)
    {
        List<double[]> all = [.. signals];
        for (int i = 0; i < mostOrder * signals.Length; i++)
        {
            double[] source = all[i], next = new double[source.Length];
            for (int k = 1; k < next.Length; k++)
            {
                // Subnormal numbers are slow.
                double value = Pole * next[k - 1] + (1 - Pole) * source[k - 1];
                next[k] = Math.Abs(value) < 1e-30 ? 0 : value;
            }

            all.Add(next);
        }

        return [.. all.Skip(signals.Length)];
    }
}
