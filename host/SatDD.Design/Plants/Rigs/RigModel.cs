using MathNet.Numerics.LinearAlgebra;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Rigs;

/// <summary>
/// x⁺ = A x + B u(k − delay) + offset + L e, where e is the outputs less the first p states. Each further block of p states
/// enters the block before it, by shift rows that are exact.
/// </summary>
internal sealed record RigModel(Matrix A, Matrix B, Matrix Offset, Matrix L, int Delay)
{
    public int States => A.RowCount;

    public int Outputs => L.ColumnCount;

    public int Order => States / Outputs;

    /// <summary>C.</summary>
    public Matrix Pick => Eye(States).RowRange(0, Outputs);

    /// <summary>At rest, drift·[u; y] + offset = 0.</summary>
    public (Matrix Drift, Vector<double> Offset) Rest()
    {
        Matrix last = Still().LastBlock;
        return (last.ColumnRange(0, last.ColumnCount - 1), last.Column(last.ColumnCount - 1));
    }

    /// <summary>The states, as deviations, of a rig that stands still at given outputs, under the inputs that come nearest to holding it.</summary>
    public (Matrix States, Matrix Inputs) StandingAt()
    {
        int m = B.ColumnCount, p = Outputs;
        var (states, drift) = Still();
        Matrix inputs = -drift.ColumnRange(0, m).PseudoInverse() * drift.ColumnRange(m, p);
        return (states.ColumnRange(0, m) * inputs + states.ColumnRange(m, p), inputs);
    }

    /// <summary>The errors e and the states at each row of a stretch from its delay on, from the start that makes the errors least.</summary>
    public (double[] Errors, double[] States) Follow(double[][] run)
    {
        int n = States, p = Outputs;
        double[] errors = Pass(run, new double[n]).Errors;
        Matrix filter = A - L * Pick;
        double[] back = filter.ToColumnMajorArray(), seen = Pick.ToRowMajorArray(), spare = new double[p * n];
        var products = new Identification.ProductSum(n, n + 1);
        var row = new double[n + 1];
        for (int k = 0; k < errors.Length && Array.Exists(seen, entry => Math.Abs(entry) > 1e-7); k += p, (seen, spare) = (spare, seen))
        {
            for (int i = 0; i < p; i++)
            {
                seen.AsSpan(i * n, n).CopyTo(row);
                row[n] = errors[k + i];
                products.Add(row, row);
                Dense.Multiply(back, seen.AsSpan(i * n, n), spare.AsSpan(i * n, n));
            }
        }

        Matrix sums = products.Total;
        return Pass(run, [.. (sums.ColumnRange(0, n) + 1e-9 * Eye(n)).Solve(sums.Column(n))]);
    }

    /// <summary>The errors of simulating from the inputs alone, starting afresh from the predictor's state every so many rows.</summary>
    public double[] Simulate(double[][] run, int horizon) => Pass(run, new double[States], Follow(run).States, horizon).Errors;

    /// <summary>Solves each block's equation for the next block, in terms of [u; y; 1]. What is left of the last is its drift.</summary>
    private (Matrix States, Matrix LastBlock) Still()
    {
        int n = States, m = B.ColumnCount, p = Outputs;
        Matrix states = Assemble(n, m + p + 1, (0, m, Eye(p))), forced = Assemble(n, m + p + 1, (0, 0, B), (0, m + p, Offset));
        for (int first = 0; ; first += p)
        {
            Matrix change = (A - Eye(n)).RowRange(first, p) * states + forced.RowRange(first, p);
            if (first + p == n)
            {
                return (states, change);
            }

            states.SetSubMatrix(first + p, 0, -change / A[first, first + p]);
        }
    }

    private (double[] Errors, double[] States) Pass(double[][] run, double[] start, double[]? restarts = null, int horizon = 1)
    {
        int n = States, m = B.ColumnCount, p = Outputs, first = Math.Max(Delay, 0), rows = Math.Max(0, run[0].Length - Math.Abs(Delay));
        double[] step = A.Append(B).Append(restarts is null ? L : 0 * L).Append(Offset).ToRowMajorArray();
        double[] errors = new double[rows * p], states = new double[(rows + 1) * n], now = new double[n + m + p + 1];
        start.CopyTo(states, 0);
        now[^1] = 1;
        for (int k = 0; k < rows; k++)
        {
            Array.Copy(restarts is not null && k % horizon == 0 ? restarts : states, k * n, now, 0, n);
            for (int j = 0; j < m; j++)
            {
                now[n + j] = run[j][first + k - Delay];
            }

            for (int i = 0; i < p; i++)
            {
                now[n + m + i] = run[m + i][first + k] - now[i];
                errors[k * p + i] = now[n + m + i];
            }

            Dense.Multiply(step, now, states.AsSpan((k + 1) * n, n));
        }

        return (errors, states);
    }
}
