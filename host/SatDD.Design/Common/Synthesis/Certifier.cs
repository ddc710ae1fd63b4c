namespace SatDD.Design.Synthesis;

/// <summary>Solves a design in given coordinates until the checker accepts it.</summary>
internal static class Certifier
{
    /// <summary>
    /// A solver ends on the boundary, so the inequalities get a margin: the first costs next to nothing, and the
    /// others are for a solve that ends less accurately.
    /// </summary>
    public static IReadOnlyList<double> Margins { get; } = [1e-7, 1e-6, 1e-5, 1e-4];

    /// <summary>The first attempt that has a checked <see cref="Attempt.Certificate"/>, or else the last one, without.</summary>
    public static Attempt Certify(Specification wanted, Scaling scaling, CancellationToken cancellation = default)
    {
        Attempt? attempt = null;
        foreach (double margin in Margins)
        {
            attempt = Attempt.Solve(new LmiProblem(wanted, scaling, margin), cancellation);
            if (attempt is { Certificate: null, Candidate: { } candidate } && wanted.Gain is null && candidate.K.ForAll(double.IsFinite))
            {
                // Rounding K moves a long, thin region's axis by more than any cheap margin. Refit the region to it.
                Attempt refit = Attempt.Solve(new LmiProblem(wanted with { Gain = candidate.K }, scaling, margin), cancellation);
                attempt = attempt with { Certificate = KeepsValue(refit.Certificate, candidate) ? refit.Certificate : null };
            }

            if (attempt.Certificate is not null || attempt.Candidate is null)
            {
                break;
            }
        }

        return attempt!;
    }

    private static bool KeepsValue(Certificate? refit, Certificate candidate) => Math.Abs((refit?.Value ?? 0) / candidate.Value - 1) < 0.01;
}
