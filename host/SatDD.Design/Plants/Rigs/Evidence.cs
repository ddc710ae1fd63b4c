using MathNet.Numerics.Statistics;
using SatDD.Design.Identification;

namespace SatDD.Design.Rigs;

/// <summary>A model that the loop must be stable on too.</summary>
/// <param name="Name">How it was fitted.</param>
/// <param name="Model">The model.</param>
/// <param name="IsContradicted">Whether it simulates the whole log far worse than the chosen model, or runs away where that does not.</param>
internal sealed record Rival(string Name, RigModel Model, bool IsContradicted);

/// <summary>What the log says beside its chosen model: the errors on rows that were left out, and what other fits make of it.</summary>
internal sealed class Evidence
{
    private const int Blocks = 12;

    /// <summary>The bound is this much more than the largest error seen, as a longer run would see a larger one.</summary>
    private const double Allowance = 1.2;

    /// <summary>A running mean gets more: a loop at rest can dwell on a misfit that the log only passed through.</summary>
    private const double MeanAllowance = 1.5;

    /// <summary>However short the log, the bound holds normal noise of this many deviations: one sample in 25 million is larger.</summary>
    private const double Deviations = 5.5;

    private const int Windows = 7;
    private const double Contradiction = 3;
    private const int HighOrder = 10;
    private const int PlottedSteps = 300;

    private readonly RigLog log;
    private readonly int horizon;
    private readonly double[] noise;
    private readonly (RigModel Model, RowSpan[] LeftOut)[] trials;

    public Evidence(RigLog log, StructureSearch search, Structure chosen)
    {
        (this.log, horizon, noise) = (log, search.Horizon, search.Sharpest.Deviations);
        int order = chosen.Model.Order, delay = chosen.Model.Delay;
        var fit = new LagFit(log, chosen.Pole, order);
        Model = fit.On(delay, log.Between(0, 1));
        trials = fit.Trials(delay, Blocks);

        int high = Math.Min(Math.Min(HighOrder, 24 / log.Outputs), log.Rows / (10 * (log.Inputs + log.Outputs)));
        int sooner = Math.Max(0, delay - high / 3);
        RigModel Other(double pole, int lags, int late, double from, double to) =>
            new LagFit(log, pole, lags) is var other && lags > 0 ? other.Solve(other.Products(late, late, log.Between(from, to)), lags, late).Model : Model;
        (string Name, RigModel Model)[] others =
        [
            ("a fit to the first half of the log", fit.On(delay, log.Between(0, 0.5))),
            ("a fit to the second half of the log", fit.On(delay, log.Between(0.5, 1))),
            ($"a fit of order {order + 2}", Other(Math.Pow(chosen.Pole, 4), order + 2, Math.Max(0, delay - 1), 0, 1)),
            ($"a fit of order {high} to the first half", Other(0, high, sooner, 0, 0.5)),
            ($"a fit of order {high} to the second half", Other(0, high, sooner, 0.5, 1)),
        ];
        int highest = Math.Min(Math.Min(2 * HighOrder, 40 / log.Outputs), log.Rows / (10 * (log.Inputs + log.Outputs)));
        Roughest = highest > high + 3
            ? [Other(0, highest, Math.Max(0, delay - 16), 0, 0.5), Other(0, highest, Math.Max(0, delay - 16), 0.5, 1)]
            : [];
        double error = search.SimulationError(Model);
        bool IsContradicted(RigModel other) =>
            search.SimulationError(other) > Contradiction * error || (Model.A.SpectralRadius() < 1 && other.A.SpectralRadius() >= 1);
        Rivals = [.. others.Select(other => new Rival(other.Name, other.Model, IsContradicted(other.Model)))];
    }

    /// <summary>The chosen form, fitted to the whole log.</summary>
    public RigModel Model { get; }

    public IReadOnlyList<Rival> Rivals { get; }

    /// <summary>Fits of still higher order to each half. They are mostly noise at high frequencies, so they guide the tuning but bind nothing.</summary>
    public RigModel[] Roughest { get; }

    /// <summary>
    /// For an observer's gain, a bound on each output's running root mean square error over 1, 2, 4… steps: from the model's errors
    /// on every row, and each trial fit's on the rows that it left out.
    /// </summary>
    public double[][] ErrorBounds(Matrix gain)
    {
        int p = log.Outputs;
        double[][] largest = [.. Enumerable.Range(0, Windows).Select(_ => new double[p])];
        foreach (var (model, rows) in trials.Append((Model, [.. log.Between(0, 1)])))
        {
            double[][] errors = [.. log.Runs.Select(run => (model with { L = gain }).Follow(run).Errors)];
            foreach (RowSpan span in rows)
            {
                for (int signal = 0; signal < Windows * p; signal++)
                {
                    var (doublings, output) = Math.DivRem(signal, p);
                    double mean = 0, share = Math.ScaleB(1, -doublings), most = largest[doublings][output];
                    for (int k = Math.Max(0, span.First - Model.Delay); k < span.End - Model.Delay; k++)
                    {
                        double error = errors[span.Run][k * p + output];
                        mean += share * (error * error - mean);
                        most = Math.Max(most, mean);
                    }

                    largest[doublings][output] = most;
                }
            }
        }

        double[] peaks = [.. largest[0].Select((square, i) => Math.Max(Allowance * Math.Sqrt(square), Deviations * noise[i]))];
        double[] Bound(double[] squares) =>
            [.. squares.Select((square, i) => Math.Min(MeanAllowance * Math.Sqrt(square), peaks[i]))];
        return [peaks, .. largest.Skip(1).Select(Bound)];
    }

    /// <summary>Each output against its simulation by the trial fits, each on the rows that it left out.</summary>
    public HeldOutFit[] Simulations(IReadOnlyList<string> names)
    {
        int p = log.Outputs;
        var rows = trials.SelectMany(trial =>
        {
            double[][] errors = [.. log.Runs.Select(run => trial.Model.Simulate(run, horizon))];
            return RowsOf(trial.LeftOut).Select(row => (row.Run, row.K, Errors: errors[row.Run]));
        }).OrderBy(row => (row.Run, row.K)).ToArray();
        return [.. names.Select((name, i) =>
        {
            int column = log.Inputs + i;
            double[] measured = [.. rows.Select(row => log.Runs[row.Run][column][row.K + Model.Delay])];
            double[] errors = [.. rows.Select(row => row.Errors[row.K * p + i])];
            double explained = 1 - errors.Average(error => error * error) / measured.PopulationVariance();
            double[] Plotted(IEnumerable<double> values) =>
                [.. values.TakeLast(Math.Clamp(3 * horizon, PlottedSteps, 4 * PlottedSteps)).Select(value => HeldOut.Shortened(log.Logged(column, value)))];
            return new HeldOutFit(name, double.IsFinite(explained) ? explained : 0, Plotted(measured), Plotted(measured.Zip(errors, (y, e) => y - e)));
        })];
    }

    /// <summary>Rows as a model's errors count them, from its delay on.</summary>
    private IEnumerable<(int Run, int K)> RowsOf(IEnumerable<RowSpan> spans) =>
        from span in spans
        from k in Enumerable.Range(span.First, span.End - span.First)
        where k >= Model.Delay
        select (span.Run, k - Model.Delay);
}
