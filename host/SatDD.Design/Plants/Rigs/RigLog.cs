using MathNet.Numerics.Statistics;

namespace SatDD.Design.Rigs;

/// <summary>
/// A rig's stretches as columns, the inputs and then the outputs, each less its mean and in a unit near its spread.
/// The units are powers of two, so that a proof returns to the log's units without rounding.
/// </summary>
internal sealed class RigLog
{
    /// <summary>Seeded noise of this share of each output's spread, so that a simulation's exact data is no special case.</summary>
    private const double Dither = 1e-4;

    public RigLog(IReadOnlyList<Stretch> stretches)
    {
        (Inputs, Outputs) = (stretches[0].Inputs.Length, stretches[0].States.Length);
        IEnumerable<double> All(int column) => stretches.SelectMany(stretch => stretch.Columns[column]);
        int[] columns = [.. Enumerable.Range(0, Inputs + Outputs)];
        Means = [.. columns.Select(column => All(column).Mean())];
        Lows = [.. columns.Select(column => All(column).Min())];
        Highs = [.. columns.Select(column => All(column).Max())];
        Units = [.. columns.Select(column => Math.ScaleB(1, Math.ILogB(Highs[column] - Lows[column]) - 1))];
        Spreads = [.. columns.Select(column => All(column).Select(value => Scaled(column, value)).PopulationStandardDeviation())];
        var random = new Random(1);
        double Noise(int column) => column < Inputs ? 0 : Dither * Math.Sqrt(12) * Spreads[column] * (random.NextDouble() - 0.5);
        Runs =
        [
            .. stretches.Select(stretch =>
                columns.Select(column => Array.ConvertAll(stretch.Columns[column], value => Scaled(column, value) + Noise(column))).ToArray()),
        ];
        Rows = stretches.Sum(stretch => stretch.Length);
    }

    /// <summary>m.</summary>
    public int Inputs { get; }

    /// <summary>p.</summary>
    public int Outputs { get; }

    public int Rows { get; }

    /// <summary>[stretch][column][k].</summary>
    public double[][][] Runs { get; }

    public double[] Means { get; }

    public double[] Units { get; }

    public double[] Lows { get; }

    public double[] Highs { get; }

    /// <summary>Each column's deviation, in its unit.</summary>
    public double[] Spreads { get; }

    public double Scaled(int column, double logged) => (logged - Means[column]) / Units[column];

    public double Logged(int column, double scaled) => Means[column] + Units[column] * scaled;

    /// <summary>Half of the range that a column visited, in its unit.</summary>
    public double HalfRange(int column) => (Highs[column] - Lows[column]) / (2 * Units[column]);

    /// <summary>The rows of each stretch between two shares of the whole log.</summary>
    public IEnumerable<RowSpan> Between(double from, double to)
    {
        int before = 0;
        foreach (var (run, columns) in Runs.Index())
        {
            int length = columns[0].Length;
            yield return new(run, Math.Clamp((int)(from * Rows) - before, 0, length), Math.Clamp((int)(to * Rows) - before, 0, length));
            before += length;
        }
    }
}

/// <summary>The rows of one stretch from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct RowSpan(int Run, int First, int End);
