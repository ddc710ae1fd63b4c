namespace SatDD.Design.Identification;

/// <summary>The refined estimate: the most likely <see cref="Predictor"/>, found by Gauss–Newton steps.</summary>
internal static class PredictionError
{
    private const int MostIterations = 100;

    /// <summary>A step that would lower the cost by less than this moves the estimate by under a tenth of a standard deviation.</summary>
    private const double Converged = 0.01;

    /// <summary>Null if the data does not determine the model.</summary>
    public static Estimate? Estimate(Samples data, CancellationToken cancellation)
    {
        if (Fit(data, cancellation) is not { } fit)
        {
            return null;
        }

        int estimated = data.Regressors * data.N;

        // With no barrier, the step that remains is how far the barrier and an early stop have moved the estimate.
        NormalEquations information = Equations(fit, barrier: 0).Marginal(estimated);
        if (information.Hessian.Root() is null)
        {
            return null;
        }

        Matrix covariance = information.Hessian.Cholesky().Solve(Algebra.Eye(estimated)).Symmetrised();
        double moved = Math.Sqrt(information.Solve().Gain);
        return new(fit.Predictor.Theta, covariance, moved + StartBias(fit), ResidualTests.Run(fit, cancellation))
        {
            HeldOutErrors = (first, second) =>
                new Likelihood(second, Descend(first, fit.Predictor, 10 * Converged, cancellation).Predictor).Errors,
        };
    }

    /// <summary>The most likely predictor alone, untested.</summary>
    public static Likelihood? Fit(Samples data, CancellationToken cancellation) =>
        Start(data) is { } start ? Descend(data, start, Converged, cancellation) : null;

    /// <summary>Least squares. Noise biases it, and it is only where the search starts.</summary>
    private static Predictor? Start(Samples data)
    {
        int n = data.N, d = data.Regressors;
        Matrix mean = data.Covariance(), theta = mean.SubMatrix(0, d, 0, d).Solve(mean.SubMatrix(0, d, d, n)).Transpose();
        return Predictor.Create(theta, Matrix.Build.Dense(n, n), (-theta).Append(Algebra.Eye(n)).Around(mean));
    }

    private static NormalEquations Equations(Likelihood fit, double barrier)
    {
        NormalEquations equations = new Sensitivity(fit).Equations();
        foreach (var (i, a, entry) in fit.DeterminantGradient(barrier).EnumerateIndexed())
        {
            // The weights of ε are −F, so descent in them is ascent in F.
            equations.Rows[(fit.Data.Regressors + a) * fit.Data.N + i][^1] += entry;
        }

        return equations;
    }

    private static Likelihood Descend(Samples data, Predictor start, double tolerance, CancellationToken cancellation)
    {
        int n = data.N, d = data.Regressors;
        var fit = new Likelihood(data, start);
        double[][]? spare = null;
        double gained = double.PositiveInfinity;
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Predictor now = Predictor.Create(fit.Predictor.Theta, fit.Predictor.F, fit.Scatter / (data.Steps - d - n)) ?? fit.Predictor;
            fit = new Likelihood(data, now, fit.Errors);
            if (iteration == MostIterations || gained < tolerance)
            {
                return fit;
            }

            gained = 0;
            Matrix change = Matrix.Build.Dense(n, d + n, Equations(fit, fit.Barrier).Solve().Step);
            for (double length = 1; length > 1e-4 && gained == 0; length /= 2)
            {
                Matrix theta = now.Theta + length * change.ColumnRange(0, d), f = now.F - length * change.ColumnRange(d, n);
                if (Predictor.Create(theta, f, now.Noise) is { } moved)
                {
                    var trial = new Likelihood(data, moved, spare);
                    (gained, fit, spare) = trial.Cost < fit.Cost ? (fit.Cost - trial.Cost, trial, fit.Errors) : (0, fit, trial.Errors);
                }
            }
        }
    }

    /// <summary>
    /// The likelihood takes a piece's first error to be independent of its first state, which is wrong by the noise's
    /// share of that state. Over many pieces this adds up.
    /// </summary>
    private static double StartBias(Likelihood fit)
    {
        Samples data = fit.Data;
        Matrix states = data.Covariance().SubMatrix(data.M, data.N, data.M, data.N);
        return data.Pieces.Count * Math.Sqrt(states.Solve(fit.Predictor.Noise).Trace() / data.Steps);
    }
}
