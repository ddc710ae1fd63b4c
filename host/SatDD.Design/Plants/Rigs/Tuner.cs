using SatDD.Design.Identification;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Rigs;

/// <summary>What a rig's controller is to meet, in the units of its <see cref="RigLog"/>.</summary>
/// <param name="Limits">ū.</param>
/// <param name="Noise">The deviation of each sensor.</param>
/// <param name="Integrated">The outputs to integrate.</param>
/// <param name="ExtraDelay">The further steps of delay to tolerate.</param>
/// <param name="Eta">The decay of the unsaturated loop, if one was asked for.</param>
internal sealed record Demands(double[] Limits, double[] Noise, int[] Integrated, int ExtraDelay, double? Eta);

/// <summary>
/// Proposes controllers: regulators from gentle to sharp, each with observers from slow to quick. The best settles soonest
/// into the narrowest band, among those that keep noise from the limits and are stable with margins and on the other fits.
/// </summary>
internal sealed class Tuner
{
    /// <summary>Noise may move an input by this share of its limit, in root mean square.</summary>
    public const double MostNoise = 0.2;

    private const int Finalists = 6;

    /// <summary>Being quicker than every fit, and stable on the roughest, is worth this factor in cost.</summary>
    private const double Premium = 3;

    private readonly RigLog log;
    private readonly RigModel model;
    private readonly Demands demands;
    private readonly RigModel[] roughest;
    private readonly Dictionary<(Candidate, RigModel), bool> stable = [];
    private readonly double[] sizes;
    private readonly double[] start;
    private readonly int mostSteps;
    private readonly (Candidate Candidate, double Cost, double Effort)[] ranked;

    public Tuner(RigLog log, Evidence evidence, Demands demands, int horizon, CancellationToken cancellation)
    {
        (this.log, model, this.demands, roughest) = (log, evidence.Model, demands, evidence.Roughest);
        sizes = [.. Enumerable.Range(log.Inputs, log.Outputs).Select(log.HalfRange)];
        Matrix resting = (model.Rest().Drift * Diagonal([.. demands.Limits, .. sizes])).Svd().VT.SubMatrix(log.Outputs, log.Inputs, log.Inputs, log.Outputs);
        var norms = resting.ColumnNorms(2);
        Held = [.. norms.Select(norm => norm > 0.2 * norms.Maximum())];

        // A typical upset is half of the range, in the direction in which the inputs hold the outputs most easily.
        var direction = resting.Svd().VT.Row(0);
        start = [.. direction.Select((entry, i) => 0.5 * sizes[i] * entry / direction.AbsoluteMaximum())];
        double open = model.A.SpectralRadius();
        mostSteps = (int)Math.Clamp(Math.Max(20.0 * horizon, open < 1 ? Math.Min(8 / (1 - open), 4.0 * log.Rows) : 0), 200, 20_000);

        // A regulator leaves alone a slow mode that costs it little, unless it is told to hurry every mode.
        double[] decays = demands.Eta is { } eta ? [eta] : [1, Math.Pow(Math.Min(open, 1 - 1.0 / log.Rows), 1.5)];
        Regulator[] regulators = [.. decays.SelectMany(Regulators)];
        Estimator[] estimators = [.. decays.SelectMany(decay => Estimators(evidence, decay, horizon))];
        List<(Candidate, double, double)> all = [];
        foreach (Regulator regulator in regulators)
        {
            cancellation.ThrowIfCancellationRequested();
            Candidate[] candidates = [.. estimators.Select(estimator => new Candidate(model, regulator, estimator, demands.Integrated))];
            double steps = candidates is [var any, ..] ? Settling(model, any) : 0;
            foreach (Candidate candidate in candidates)
            {
                double slowest = Math.Max(regulator.Radius, candidate.Estimator.Radius), noise = NoiseShare(candidate);
                double time = Math.Min(steps, 2.0 * mostSteps) + 1 / (1 - slowest);
                var (width, effort) = WorstCase(candidate);
                double cost = time * width * (1 + Math.Pow(width / 0.9, 8)) * (1 + Math.Pow(effort, 3)) * (1 + 5 * noise) * (slowest < open ? 1 : 2);
                all.AddRange(noise <= MostNoise ? [(candidate, cost, effort)] : []);
                AnyStable = true;
            }
        }

        ranked = [.. all.OrderBy(entry => entry.Item2)];
    }

    /// <summary>Whether any controller was found for the model, noise aside.</summary>
    public bool AnyStable { get; }

    /// <summary>For each output, whether the inputs can hold it away from its setpoint. A balanced pendulum's angle they cannot.</summary>
    public bool[] Held { get; }

    public bool AnyQuiet => ranked.Length > 0;

    /// <summary>The steps in which a model settles from a typical upset; with no controller, by itself.</summary>
    public double Settling(RigModel on, Candidate? candidate) => Recovery.Steps(on, candidate?.Law, start, demands.Limits, sizes, mostSteps);

    /// <summary>The best first.</summary>
    public IEnumerable<Candidate> Propose(IReadOnlyList<Rival> rivals, CancellationToken cancellation)
    {
        RigModel[] plausible = [.. rivals.Where(rival => !rival.IsContradicted).Select(rival => rival.Model)];
        double Slowing(Candidate candidate) => plausible.Append(model)
            .Average(rival => Math.Min(Settling(rival, candidate), 2.0 * mostSteps) + 1) / (Math.Min(Settling(model, candidate), 2.0 * mostSteps) + 1);
        IEnumerable<Candidate> Best(double margin, double effort, Func<Candidate, bool>? excels = null)
        {
            var sound = ranked.Where(entry => entry.Effort < effort && HasMargins(entry.Candidate, margin)
                && rivals.All(rival => IsStableOn(entry.Candidate, rival.Model, cancellation)));
            double bar = excels is null ? double.PositiveInfinity : Premium * sound.FirstOrDefault().Cost;
            return sound.TakeWhile(entry => entry.Cost <= bar).Where(entry => excels?.Invoke(entry.Candidate) != false)
                .Take(Finalists)
                .OrderBy(entry => entry.Cost * Slowing(entry.Candidate))
                .Take(excels is null ? 2 : 1)
                .Select(entry => entry.Candidate);
        }

        (RigModel Model, double Radius)[] paces = [.. plausible.Append(model).Select(fit => (fit, Math.Min(1, fit.A.SpectralRadius())))];
        bool IsQuicker(Candidate candidate) =>
            paces.All(fit => candidate.Law.Around(fit.Model.A, fit.Model.B).Delayed(fit.Model.Delay).Decays(fit.Radius));
        bool SettlesSooner(Candidate candidate) => paces.All(fit => Settling(fit.Model, candidate) <= Settling(fit.Model, null));
        bool IsHardy(Candidate candidate) => roughest.All(fit => IsStableOn(candidate, fit, cancellation));

        // The gain margin, and the share of its limit that the worst errors may ask of an input.
        Func<IEnumerable<Candidate>>[] tiers =
        [
            () => Best(2, 1.5, candidate => IsQuicker(candidate) && IsHardy(candidate)),
            () => Best(2, 1.5, candidate => SettlesSooner(candidate) && IsHardy(candidate)),
            () => Best(2, 1, IsHardy),
            () => Best(2, 1),
            () => Best(2, 0.4),
            () => Best(1.25, 1),
            () => Best(1.25, double.PositiveInfinity),
        ];
        return tiers.SelectMany(tier => tier()).Distinct();
    }

    public bool IsStableOn(Candidate candidate, RigModel rival, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!stable.TryGetValue((candidate, rival), out bool isStable))
        {
            OpenLoop loop = candidate.Law.Around(rival.A, rival.B);
            isStable = Enumerable.Range(rival.Delay, demands.ExtraDelay + 1).All(delay => loop.Delayed(delay).IsStable());
            stable[(candidate, rival)] = isStable;
        }

        return isStable;
    }

    /// <summary>The largest share of its limit by which white noise on the sensors moves an input, in root mean square.</summary>
    public double NoiseShare(Candidate candidate)
    {
        int n = model.States, size = candidate.Regulator.A.RowCount;
        Matrix g = candidate.Observer.G, l = candidate.Estimator.L, entry = g.Stack(-l) * Diagonal(demands.Noise);
        Matrix both = Assemble(size + n, size + n, (0, 0, candidate.Regulator.Closed), (0, size, g * model.Pick), (size, size, model.A - l * model.Pick));
        return Predictor.SumOfPowers(both, entry.TransposeAndMultiply(entry)) is { } covariance
            ? candidate.Regulator.K.Around(covariance.SubMatrix(0, size, 0, size)).Diagonal()
                .Select((variance, j) => Math.Sqrt(variance) / demands.Limits[j]).Max()
            : double.PositiveInfinity;
    }

    private bool HasMargins(Candidate candidate, double margin)
    {
        OpenLoop loop = candidate.Law.Around(model.A, model.B).Delayed(model.Delay), late = loop.Delayed(demands.ExtraDelay);
        return late.IsStable(margin) && late.IsStable(1 / Math.Sqrt(margin)) && IsStableOn(candidate, model, default);
    }

    /// <summary>Estimates of the widest band, as a share of its output's range, and of the most input that it takes, as one of the limit.</summary>
    private (double Width, double Effort) WorstCase(Candidate candidate) => candidate.Trapped() is { } trapped
        ? (sizes.Select((size, i) => (candidate.Direct[i] + Math.Sqrt(trapped[i, i])) / size).Max(),
            candidate.Regulator.K.Around(trapped).Diagonal().Select((square, j) => Math.Sqrt(square) / demands.Limits[j]).Max())
        : (double.PositiveInfinity, double.PositiveInfinity);

    private IEnumerable<Regulator> Regulators(double decay)
    {
        int n = model.States, m = log.Inputs, count = demands.Integrated.Length;
        Matrix effort = Diagonal(demands.Limits.Select((limit, j) => Math.Pow(Math.Min(limit, log.HalfRange(j)), -2)));
        Matrix weights = Diagonal(Enumerable.Range(0, n).Select(i => i < sizes.Length ? Math.Pow(sizes[i], -2) : 1e-9));
        foreach (double price in (double[])[300, 30, 8, 2, 0.6, 0.2, 0.06, 0.015, 0.003])
        {
            if (Riccati.Gain(model.A / decay, model.B / decay, weights, price * effort) is not { } plain)
            {
                continue;
            }

            var regulator = new Regulator(model.A, model.B, plain.InSinglePrecision(), ZeroMatrix(n, m));
            if (count == 0)
            {
                yield return regulator;
                continue;
            }

            // The integrators keep pace with the slowest mode of the loop without them or, if that is far behind, with its response.
            double slowest = Math.Clamp(0.7 * (1 - regulator.Radius), 0.5 / mostSteps, 0.3), brisk = Math.Min(0.3, 0.15 * (plain * model.B).SpectralRadius());
            foreach (double rate in brisk > 4 * slowest ? [slowest, brisk] : new[] { slowest })
            {
                if (Integrating(rate, decay, weights, price * effort) is { } integrating)
                {
                    yield return integrating;
                }
            }
        }
    }

    /// <summary>Anti-windup unwinds the integrators several times faster than they add up.</summary>
    private Regulator? Integrating(double rate, double decay, Matrix weights, Matrix effort)
    {
        int n = model.States, m = log.Inputs, count = demands.Integrated.Length;
        Matrix sums = Matrix.Build.Dense(count, n, (i, j) => j == demands.Integrated[i] ? rate : 0);
        Matrix a = Assemble(n + count, n + count, (0, 0, model.A), (n, 0, sums), (n, n, Eye(count))), b = Assemble(n + count, m, (0, 0, model.B));
        Matrix cost = weights.DiagonalStack(Diagonal(demands.Integrated.Select(i => Math.Pow(sizes[i], -2))));
        return Riccati.Gain(a / decay, b / decay, cost, effort)?.InSinglePrecision() is { } k
            ? new(a, b, k, Assemble(n + count, m, (n, 0, -Math.Min(0.5, 4 * rate) * k.ColumnRange(n, count).PseudoInverse())))
            : null;
    }

    /// <summary>Kalman predictors for a disturbance at the inputs, whose effect is from a third of the noise to far above it.</summary>
    private IEnumerable<Estimator> Estimators(Evidence evidence, double decay, int horizon)
    {
        Matrix noise = Diagonal(demands.Noise.Select(deviation => Math.Max(deviation * deviation, 1e-10)));
        Matrix push = model.B * Diagonal(log.Spreads[..log.Inputs]), response = push;
        double effect = 0;
        for (int k = 0; k < horizon; k++, response = model.A * response)
        {
            effect += Enumerable.Range(0, log.Outputs).Average(i => response.Row(i) * response.Row(i) / noise[i, i]);
        }

        Matrix disturbance = push.TransposeAndMultiply(push) / effect;
        disturbance += 1e-6 * disturbance.Trace() * Eye(model.States);
        IEnumerable<Matrix?> gains = ((double[])[0.3, 1, 3, 10, 40, 200])
            .Select(ratio => Riccati.Gain(model.A.Transpose() / decay, model.Pick.Transpose() / decay, ratio * ratio * disturbance, noise))
            .Select(dual => dual?.Transpose().Negate());
        return
            from gain in decay == 1 ? gains.Append(model.L) : gains
            where gain is not null
            let bound = evidence.ErrorBounds(gain)
            where bound[0].All(double.IsFinite)
            select new Estimator(gain, (model.A - gain * model.Pick).SpectralRadius(), bound);
    }
}
