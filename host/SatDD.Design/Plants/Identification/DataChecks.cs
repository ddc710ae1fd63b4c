using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace SatDD.Design.Identification;

/// <summary>Refuses data from which no method could tell the plant.</summary>
internal static class DataChecks
{
    /// <summary>Steps for each unknown of a state's equation, below which the normal approximation is not to be trusted.</summary>
    private const int StepsPerUnknown = 15;

    /// <summary>An input that the states explain to within this share of its variance has no excitation of its own.</summary>
    private const double Unexcited = 1e-4;

    private const double Dependent = 1e-9;

    public static void RequireLength(int steps, int n, int m, bool withConfidence)
    {
        int paper = (m + 1) * n + m, unknowns = 2 * n + m;
        int needed = Math.Max(paper, withConfidence ? StepsPerUnknown * unknowns : unknowns + n + 1);
        if (steps < needed)
        {
            throw new DesignRefusedException(
                "too-few-rows",
                $"There are too few rows: {steps} usable steps, where {n} states and {m} inputs need at least {needed}. Log for longer; "
                + "noisy data needs thousands.");
        }
    }

    public static void RequireVariation(IReadOnlyList<Stretch> stretches, IReadOnlyList<string> names)
    {
        foreach (var (column, name) in names.Index())
        {
            double first = stretches[0].Columns[column][0];
            if (stretches.All(stretch => !stretch.Columns[column].AsSpan().ContainsAnyExcept(first)))
            {
                throw new DesignRefusedException(
                    "constant-column",
                    $"The column '{name}' is constant at {first:G6}, so the data says nothing about it. Check the logging, excite it, "
                    + "or leave it out.");
            }
        }
    }

    public static void RequireExcitation(Samples data, IReadOnlyList<string> names)
    {
        int[] determined = [.. Enumerable.Range(0, data.M).Where(j => IsPureFeedback(data, j))];
        if (determined.Where(j => IsRepeatedAsState(data, j)).Select(j => names[j]).FirstOrDefault() is { } smooth)
        {
            throw new DesignRefusedException(
                "no-excitation",
                $"'{smooth}' is too smooth for this many lags: its own earlier values are among the states, and they all but determine it. "
                + "Use fewer lags, excite it faster, or name only the measured columns with --outputs.");
        }

        string[] fedBack = [.. determined.Select(j => names[j])];
        if (fedBack.Length > 0)
        {
            throw new DesignRefusedException(
                "no-excitation",
                $"The log is pure feedback with no excitation: the states alone determine {string.Join(", ", fedBack)}, "
                + "so the plant cannot be told from its controller. "
                + "Add a random signal to each input or reference, and log again.");
        }

        int d = data.Regressors;
        double?[] independent = NormalEquations.Of(
            data.Covariance().SubMatrix(0, d, 0, d),
            CreateVector.Dense<double>(d)).Eliminate(d, Dependent);
        if (Array.IndexOf(independent, null) is >= 0 and int column)
        {
            throw new DesignRefusedException(
                "rank-deficient",
                $"The inputs and states do not have full rank: '{names[column]}' is a combination of "
                + $"{string.Join(", ", names.Take(column))}. "
                + "Leave it out, or excite each input with a signal of its own.");
        }
    }

    /// <summary>Whether some state is the input of a step before, but for its offset and unit.</summary>
    private static bool IsRepeatedAsState(Samples data, int input)
    {
        IEnumerable<double> Column(int column, int lead) =>
            data.Pieces.SelectMany(piece => Enumerable.Range(lead, piece.Steps).Select(k => piece[k][column]));
        return Enumerable.Range(data.M, data.N).Any(state => Correlation.Pearson(Column(input, 0), Column(state, 1)) > 1 - 1e-7);
    }

    /// <summary>Regresses an input on the states and a constant, over the rows where it is not at either end of its range.</summary>
    private static bool IsPureFeedback(Samples data, int input)
    {
        var (low, high) = data.Range(input);
        int n = data.N;
        var products = new ProductSum(n + 2, n + 2);
        var row = new double[n + 2];
        row[0] = 1;
        foreach (Piece piece in data.Pieces)
        {
            for (int k = 0; k < piece.Rows; k++)
            {
                row[^1] = piece[k][input];
                if (row[^1] > low && row[^1] < high)
                {
                    piece[k].Slice(data.M, n).CopyTo(row.AsSpan(1));
                    products.Add(row, row);
                }
            }
        }

        Matrix mean = products.Mean;
        double variance = mean[n + 1, n + 1] - mean[0, n + 1] * mean[0, n + 1];
        double explained = NormalEquations.Of(mean.SubMatrix(0, n + 1, 0, n + 1), mean.Column(n + 1, 0, n + 1)).Solve().Gain;
        return products.Count > 2 * (n + 1) && variance > Dependent && mean[n + 1, n + 1] - explained < Unexcited * variance;
    }
}
