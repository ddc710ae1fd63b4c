namespace SatDD.Sdp;

/// <summary>When the solver stops. Each value is checked as it is set.</summary>
public sealed record SdpSettings
{
    /// <summary>The solver stops as soon as its relative residuals and duality gap are all this small. Default 1e-8.</summary>
    public double Tolerance { get; init => field = Fraction(value); } = 1e-8;

    /// <summary>If progress ends first, a solution this accurate still counts as optimal. Default 1e-6.</summary>
    public double AcceptedTolerance { get; init => field = Fraction(value); } = 1e-6;

    /// <summary>If progress ends first, a solution this accurate counts as nearly optimal. Default 1e-4.</summary>
    public double ReducedTolerance { get; init => field = Fraction(value); } = 1e-4;

    /// <summary>The largest relative residual of a certificate that the problem is infeasible or unbounded. Default 1e-8.</summary>
    public double CertificateTolerance { get; init => field = Fraction(value); } = 1e-8;

    /// <summary>The most interior-point iterations. Default 150.</summary>
    public int MaxIterations
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "At least one iteration is needed.");
    } = 150;

    /// <summary>
    /// The most threads for one solve; the result has the same bits with any number. Small problems, and solves that start
    /// while another is running, use one. Default: the machine's cores, up to four.
    /// </summary>
    public int MaxThreads
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "At least one thread is needed.");
    } = Math.Min(Environment.ProcessorCount, 4);

    private static double Fraction(double value) =>
        value is > 0 and < 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A tolerance must lie between 0 and 1.");
}
