namespace SatDD.Design.Identification;

/// <summary>Asks whether anything that was known before a step would have predicted its error.</summary>
internal static class ResidualTests
{
    public const string MissingState = "A state is missing, such as an actuator's lag, or the inputs act with a delay. "
        + "Give --delay, or name the columns with --outputs in place of --states.";

    public const string TryAnInstrument = " If only the noise is coloured, use the indirect method with an instrument.";

    private const int LongestLag = 40;

    private const string Coloured = "A state is missing, such as a lag, or a sensor filters its noise. "
        + $"Name the columns with --outputs in place of --states.{TryAnInstrument}";

    public static IReadOnlyList<Finding> Run(Likelihood fit, CancellationToken cancellation)
    {
        Samples data = fit.Data;
        int n = data.N, m = data.M, d = data.Regressors, q = data.Instruments;
        var sensitivity = new Sensitivity(fit);

        // A score test: by how much more regressors would lower the cost, once the model's own have adjusted.
        Finding Score(string name, string meaning, int count, MoreRegressors write)
        {
            cancellation.ThrowIfCancellationRequested();
            NormalEquations equations = sensitivity.Equations(count, write);
            double?[] gains = equations.Eliminate(equations.Size)[^(count * n)..];
            int degrees = gains.Count(gain => gain is not null);
            return Finding.Of(name, (gains.Sum() ?? 0) / Inflation(fit, degrees), degrees, meaning);
        }

        Finding Power(string name, int exponent) => Score(
            name,
            "The plant is not linear, as with friction or curvature, or the inputs are commands from before the saturation "
            + "and the limits are wrong. Name the columns with --outputs in place of --states, which covers such a misfit with a band.",
            d,
            (piece, k, _, more) =>
            {
                Span<double> row = piece[k];
                for (int a = 0; a < d; a++)
                {
                    more[a] = exponent == 2 ? row[a] * row[a] : row[a] * row[a] * row[a];
                }
            });

        List<Finding> findings =
        [
            Score(
                "the inputs one step earlier",
                MissingState,
                m,
                (piece, k, _, more) => Lagged(piece.Values.Span, piece.Width, k - 1, more)),
            Score("earlier errors", Coloured, n, (_, k, errors, more) => Lagged(errors, n, k - 1, more)) with { Suspect = Suspect.Noise },
            Score(
                "a constant",
                "The plant does not rest at zero. Give its \"trim\" and \"setpoint\" with the limits, or subtract them from the log.",
                1,
                (_, _, _, more) => more[0] = 1),
            Power("squares of the states and inputs", 2),
            Power("cubes of the states and inputs", 3),
            LongLags(fit, "the inputs", MissingState, m, index => (data.Pieces[index].Values, data.Pieces[index].Width)),
            LongLags(fit, "the errors", Coloured, n, index => (fit.Errors[index], n)) with { Suspect = Suspect.Noise },
        ];
        if (q > 0)
        {
            Finding present = Score(
                "the instruments",
                "The inputs are logged a row late, an instrument acts on the plant other than through the inputs, "
                + "or the feedback used a better measurement than the logged one (then use the indirect method).",
                q,
                (piece, k, _, more) => data.InstrumentsAt(piece, k).CopyTo(more));
            Finding next = Score(
                "the next row's instruments",
                "The inputs are logged a row late (a row must hold the input applied after its state), "
                + "or an instrument is computed from the measured state (then leave it out).",
                q,
                (piece, k, _, more) => data.InstrumentsAt(piece, k + 1).CopyTo(more));
            findings.AddRange(present with { Suspect = Suspect.Noise }, next with { Suspect = Suspect.Instrument });
        }

        return Glitch(fit) is { } glitch
            ? findings.ConvertAll(finding => finding with { Meaning = $"{finding.Meaning} {glitch}" })
            : findings;
    }

    /// <summary>One wild sample is enough to fail a test, so the user should hear of it.</summary>
    private static string? Glitch(Likelihood fit)
    {
        const double WildDeviations = 8;
        int n = fit.Data.N;
        double[] deviations = [.. fit.Predictor.Noise.Diagonal().PointwiseSqrt()];
        var (size, piece, k) = fit.Data.Pieces.Zip(fit.Errors)
            .SelectMany(pair => pair.Second.Select((error, at) => (Math.Abs(error) / deviations[at % n], pair.First, at / n)))
            .MaxBy(error => error.Item1);
        return size > WildDeviations
            ? $"But first look at data row {piece.Start + k + 1} of log {piece.Run + 1}, whose error is {size:F0} times the usual: "
                + "if it is a glitch, empty that cell."
            : null;
    }

    /// <summary>
    /// By how much a right model's statistics exceed χ² on finite data. One part grows with the predictor's memory,
    /// trace PΛ; its factor is from simulation. The other is the correlation that fitting each piece's first error leaves.
    /// </summary>
    private static double Inflation(Likelihood fit, int degrees)
    {
        double memory = (fit.Predictor.Tail * fit.Predictor.Noise).Trace(), pieces = fit.Data.Pieces.Count;
        return 1 + (5 * memory + fit.Data.N * pieces * pieces / Math.Max(degrees, 1) / 2) / fit.Data.Steps;
    }

    private static void Lagged(ReadOnlySpan<double> rows, int width, int k, Span<double> values)
    {
        if (k < 0)
        {
            values.Clear();
        }
        else
        {
            rows.Slice(k * width, values.Length).CopyTo(values);
        }
    }

    /// <summary>The strongest correlation of the errors with the first columns of a signal, over lags that no score test reaches.</summary>
    private static Finding LongLags(
        Likelihood fit, string signal, string meaning, int count, Func<int, (Memory<double> Rows, int Width)> rowsOf)
    {
        int n = fit.Data.N;
        var cross = new ProductSum(n, LongestLag * count);
        var own = new ProductSum(count, count);
        foreach (var (index, errors) in fit.Errors.Index())
        {
            var (rows, width) = rowsOf(index);
            var history = new double[LongestLag * count];
            for (int k = 0; (k + 1) * n < errors.Length; k++)
            {
                Array.Copy(history, 0, history, count, history.Length - count);
                Lagged(rows.Span, width, k, history.AsSpan(0, count));
                own.Add(history, history.AsSpan(0, count));
                cross.Add(errors.AsSpan((k + 1) * n, n), history);
            }
        }

        Matrix products = cross.Total, inverse = own.Total.PseudoInverse();
        var (lag, statistic) = Enumerable.Range(2, LongestLag - 2)
            .Select(lag => (lag, (fit.Predictor.Weight * products.ColumnRange(lag * count, count).Around(inverse)).Trace()))
            .MaxBy(entry => entry.Item2);
        return Finding.Of(
            $"{signal} {lag} steps earlier",
            statistic / Inflation(fit, n * count),
            n * count,
            meaning,
            worstOf: LongestLag - 2);
    }
}
