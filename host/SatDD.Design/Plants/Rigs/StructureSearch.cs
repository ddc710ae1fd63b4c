using System.Numerics.Tensors;

namespace SatDD.Design.Rigs;

/// <summary>A model's form, its fit to the whole log, and each output's one-step deviation.</summary>
internal sealed record Structure(double Pole, RigModel Model, double[] Deviations)
{
    /// <summary>The mean logarithm of the deviations.</summary>
    public double Roughness => Deviations.Average(Math.Log);
}

/// <summary>Chooses a model's order, delay and lag by how well it simulates the log. One step ahead, any model looks good.</summary>
internal sealed class StructureSearch
{
    private const int MostStates = 12;

    /// <summary>A higher order must simulate better by this factor.</summary>
    private const double Worthwhile = 1.25;

    /// <summary>Errors well under this share of an output's spread are all as good as none.</summary>
    private const double Negligible = 0.005;

    /// <summary>An unstable model's simulation is restarted before its errors have grown by this factor.</summary>
    private const double MostGrowth = 6;

    private static readonly int[] Delays = [0, 1, 2, 3, 4, 6, 8, 11, 15, 20, 26, 32];

    private readonly RigLog log;
    private readonly List<Structure> candidates = [];
    private readonly List<Structure> late = [];

    public StructureSearch(RigLog log, DesignOptions options, CancellationToken cancellation)
    {
        this.log = log;
        int longest = log.Runs.Max(run => run[0].Length), signals = log.Inputs + log.Outputs;
        int mostOrder = options.Order ?? Math.Clamp(Math.Min(MostStates / log.Outputs, log.Rows / (20 * signals)), 1, 4);
        int mostDelay = options.Delay ?? Math.Min(Math.Min(Delays[^1], longest / 12), ClaimDimensions.MostWaiting / 2 / Math.Max(log.Inputs, log.Outputs));
        int rows = log.Runs.Sum(run => Math.Max(0, run[0].Length - mostDelay));
        LongestDelay = mostDelay;
        for (double lag = 0.5; lag <= Math.Max(0.5, longest / 12.0); lag *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            var fit = new LagFit(log, 1 - 1 / (lag + 0.5), mostOrder);
            Dictionary<int, Matrix> products = [];
            Structure Fit(int order, int delay)
            {
                products[delay] = products.GetValueOrDefault(delay) ?? fit.Products(delay, mostDelay, log.Between(0, 1));
                var (model, squares) = fit.Solve(products[delay], order, delay);
                return new(fit.Pole, model, [.. squares.Select(sum => Math.Sqrt(sum / rows))]);
            }

            for (int order = options.Order ?? 1; order <= mostOrder && (lag < 1 || order * lag <= longest / 10.0); order++)
            {
                // Under one filter the one-step errors do compare, and they tell delays apart more sharply than a simulation.
                double Cost(Structure trial) => trial.Roughness + Math.Log(1 + trial.Model.Delay) * 4 / rows;
                Structure best = (options.Delay is { } given ? [given] : Delays.Where(delay => delay <= mostDelay))
                    .Select(delay => Fit(order, delay)).MinBy(Cost)!;
                int near = options.Delay is null ? best.Model.Delay / 5 + 1 : 0;
                candidates.Add(Enumerable.Range(best.Model.Delay - near, 2 * near + 1).Where(delay => delay >= 0 && delay <= mostDelay)
                    .Select(delay => Fit(order, delay)).MinBy(Cost)!);
                late.AddRange(options.Delay is null && best.Model.Delay == 0 ? [Fit(order, -1)] : []);
            }
        }

        Sharpest = candidates.MinBy(trial => trial.Roughness + trial.Model.Order * signals * Math.Log(rows) / (2 * rows))!;
        double growth = Math.Log(Sharpest.Model.A.SpectralRadius());
        Horizon = (int)Math.Max(5, Math.Min(Math.Min(2 * Memory(), longest / 4), growth > 0 ? Math.Log(MostGrowth) / growth : int.MaxValue));
    }

    /// <summary>The best one step ahead. What it leaves is about the sensors' noise.</summary>
    public Structure Sharpest { get; }

    /// <summary>The longest delay that was tried.</summary>
    public int LongestDelay { get; }

    /// <summary>The rows for which a simulation runs on the inputs alone.</summary>
    public int Horizon { get; }

    /// <summary>Whether the one-step errors are smaller, beyond chance, with the inputs read a row earlier.</summary>
    public bool PredictsBetterIfLate => late.Exists(trial => log.Rows * (candidates.Min(other => other.Roughness) - trial.Roughness) > 10);

    /// <summary>Whether the simulation too is far better that way.</summary>
    public bool SimulatesFarBetterIfLate =>
        late.Where(trial => trial.Roughness < Sharpest.Roughness - 0.1).Select(trial => SimulationError(trial.Model)).ToArray() is [_, ..] errors
        && errors.Min() < 0.7 * candidates.Min(trial => SimulationError(trial.Model));

    /// <summary>One form for each order, the best first by its simulation of each quarter of the log when fitted to the rest.</summary>
    public Structure[] Rank()
    {
        var scored = candidates.Select(trial => (Trial: trial, Error: SimulationError(trial.Model)));

        // Among lags that simulate alike, the sharper fit has the truer delay.
        double HeldOutCost(Structure trial) => Cost(trial.Model, HeldOutError(trial)) * Math.Exp(0.1 * trial.Roughness);
        return
        [
            .. scored.GroupBy(entry => entry.Trial.Model.Order)
                .Select(order => order.OrderBy(entry => Cost(entry.Trial.Model, entry.Error)).Take(3)
                    .Select(entry => (entry.Trial, Cost: HeldOutCost(entry.Trial)))
                    .MinBy(entry => entry.Cost))
                .OrderBy(entry => entry.Cost)
                .Select(entry => entry.Trial),
        ];
    }

    /// <summary>The geometric mean, over the outputs, of the error's share of the spread.</summary>
    public double SimulationError(RigModel model) => SimulationError([(model, [.. log.Between(0, 1)])]);

    private double HeldOutError(Structure form) =>
        SimulationError(new LagFit(log, form.Pole, form.Model.Order).Trials(form.Model.Delay, blocks: 4));

    private double SimulationError((RigModel Model, RowSpan[] Rows)[] trials)
    {
        int p = log.Outputs, count = 0;
        double[] squares = new double[p];
        foreach (var (model, rows) in trials)
        {
            foreach (RowSpan span in rows.Where(span => span.End > span.First))
            {
                double[] errors = model.Simulate(log.Runs[span.Run], Horizon);
                int delay = Math.Max(model.Delay, 0);
                for (int k = Math.Max(0, span.First - delay) * p; k < Math.Min(errors.Length, (span.End - delay) * p); k++, count++)
                {
                    squares[k % p] += errors[k] * errors[k];
                }
            }
        }

        double error = Math.Exp(squares.Select((sum, i) => Math.Log(Math.Sqrt(sum * p / count) / log.Spreads[log.Inputs + i])).Average());
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    /// <summary>A slow unstable mode can mimic a drift, so it too must earn its place.</summary>
    private static double Cost(RigModel model, double error) =>
        (error + Negligible) * Math.Pow(Worthwhile, model.Order + (model.A.SpectralRadius() < 1 ? 0 : 1));

    /// <summary>The rows after which the slowest output has forgotten most of where it was.</summary>
    private int Memory()
    {
        double[][] outputs = log.Runs.MaxBy(run => run[0].Length)![log.Inputs..];
        int lag = 1;
        while (lag < outputs[0].Length / 4
            && outputs.Any(y => TensorPrimitives.Dot<double>(y.AsSpan(lag), y.AsSpan(..^lag)) > 0.2 * TensorPrimitives.SumOfSquares<double>(y)))
        {
            lag += 1 + lag / 5;
        }

        return lag;
    }
}
