using System.Buffers;
using MathNet.Numerics.Statistics;

namespace SatDD.Design.Identification;

/// <summary>One way to read a log whose states are all measured: its rows, where it rests, and how late its inputs act.</summary>
/// <param name="Logged">The rows.</param>
/// <param name="Ranges">The inputs' ranges and trims.</param>
/// <param name="Setpoint">The states at rest.</param>
/// <param name="Delay">The rows from an input to the step that it acts on; −1 if it was logged a row late.</param>
internal sealed record Reading(IReadOnlyList<Stretch> Logged, InputRange[] Ranges, double[] Setpoint, int Delay)
{
    public Samples Samples => Samples.From(Aligned, [.. Ranges.Select(range => range.Trim), .. Setpoint]);

    /// <summary>The rows with each input moved to the step that it acts on.</summary>
    public StretchView[] Aligned =>
    [
        .. Logged.Where(stretch => stretch.Length > Math.Abs(Delay) + 1).Select(stretch =>
        {
            Range early = ..^Math.Abs(Delay), late = Math.Abs(Delay)..;
            return Delay >= 0 ? StretchView.Of(stretch, early, late) : StretchView.Of(stretch, late, early);
        }),
    ];

    /// <summary>The log determinant of what least squares leaves of a step, in the log's units. It ranks readings cheaply.</summary>
    public double Roughness() => Roughness([.. Aligned.Select(stretch => stretch with { Instruments = [] })]);

    /// <summary>The same, for another alignment of the log's rows.</summary>
    public double Roughness(StretchView[] rows)
    {
        if (rows.Sum(stretch => stretch.Length - 1) < 3 * (Ranges.Length + Setpoint.Length + 1))
        {
            return double.PositiveInfinity;
        }

        double[] buffer = ArrayPool<double>.Shared.Rent(rows.Sum(stretch => stretch.Length * stretch.Columns.Length));
        Samples data = Samples.From(rows, Means(rows), buffer);
        Matrix moments = data.Covariance();
        ArrayPool<double>.Shared.Return(buffer);
        return moments.Root() is { } root
            ? Enumerable.Range(0, data.N).Sum(i => 2 * Math.Log(root[data.Regressors + i, data.Regressors + i] * data.Units[data.M + i]))
            : double.PositiveInfinity;
    }

    /// <summary>The same rows about the rest point nearest to what was given, by a fit with an offset; null if there is none.</summary>
    public Reading? AtRest(bool keepTrim, bool keepSetpoint, CancellationToken cancellation)
    {
        int m = Ranges.Length, n = Setpoint.Length;
        StretchView[] rows = Aligned;
        double[] means = Means(rows);
        var data = Samples.From(
            [.. rows.Select(stretch => stretch with { Inputs = [Enumerable.Repeat(1.0, stretch.Length).ToArray(), .. stretch.Inputs] })],
            [0, .. means]);
        if (PredictionError.Fit(data, cancellation)?.Predictor.Theta is not { } theta)
        {
            return null;
        }

        double[] units = data.Units[1..], start = [.. Ranges.Select(range => range.Trim), .. Setpoint];
        bool[] given = [.. Enumerable.Range(0, m + n).Select(i => i < m ? keepTrim : keepSetpoint)];
        double[] rest = RestPoint.Nearest(
            theta.ColumnRange(1, m).Append(theta.ColumnRange(1 + m, n) - Algebra.Eye(n)),
            theta.Column(0),
            [.. start.Select((value, i) => given[i] ? (value - means[i]) / units[i] : 0)],
            given);
        double[] point = [.. rest.Select((value, i) => given[i] ? start[i] : means[i] + units[i] * value)];
        InputRange[] moved = [.. Ranges.Select((range, j) => range with { Trim = point[j] })];
        return point.All(double.IsFinite) && moved.All(range => range.Limit > 0) ? this with { Ranges = moved, Setpoint = point[m..] } : null;
    }

    public string RestInWords(IReadOnlyList<string> inputs, IReadOnlyList<string> states) =>
        $"{string.Join(", ", states.Zip(Setpoint, (name, value) => $"{name} = {value:G6}"))} "
        + $"with {string.Join(", ", inputs.Zip(Ranges, (name, range) => $"{name} = {range.Trim:G6}"))}";

    private double[] Means(StretchView[] rows) =>
        [.. Enumerable.Range(0, Ranges.Length + Setpoint.Length).Select(i => rows.SelectMany(stretch => stretch.Columns[i]).Mean())];
}
