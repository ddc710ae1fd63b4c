using SatDD.Design.Synthesis;

namespace SatDD.Design.Identification;

/// <summary>What an estimator makes of <see cref="Samples"/>, in their units.</summary>
/// <param name="Theta">[B A].</param>
/// <param name="Covariance">That of Theta's entries, taken column by column.</param>
/// <param name="Bias">About the most that the estimate is off on average, in standard deviations.</param>
/// <param name="Findings">The residual tests.</param>
internal sealed record Estimate(Matrix Theta, Matrix Covariance, double Bias, IReadOnlyList<Finding> Findings)
{
    /// <summary>The products for the direct form, if an instrument was used.</summary>
    public Moments? Moments { get; init; }

    /// <summary>Fits the first samples in the same way, and gives that model's errors on each piece of the second, row by row.</summary>
    public required Func<Samples, Samples, double[][]?> HeldOutErrors { get; init; }

    /// <summary>The test that failed by most, if any did.</summary>
    public Finding? Misfit => Findings.Where(finding => finding.Fails).MaxBy(finding => finding.Excess);
}
