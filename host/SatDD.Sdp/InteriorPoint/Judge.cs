using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>Keeps the best solution and the best certificate among the iterates, says when to stop, and gives the verdict.</summary>
internal sealed class Judge(ScaledProblem problem, SdpSettings settings)
{
    private const int Patience = 4;

    // The path can pass close to a false optimum and leave it again: a clean iterate this much worse overrules it.
    private const double Refutation = 100;

    // A solution that is merely huge looks like a certificate for a while, so one is pursued this far beyond its tolerance.
    private const double CertificateSurplus = 1e-3;

    private readonly ErrorMeter meter = new(problem, settings);
    private readonly Evidence solution = new(problem), certificate = new(problem);
    private int idleIterations;

    /// <summary>True once a verdict is proven well enough to stop.</summary>
    public bool IsSatisfied => solution.Error <= settings.Tolerance || IsCertificateBeyondDoubt;

    /// <summary>
    /// True once rounding error has taken over and iterations bring no verdict nearer. A good enough solution does not wait
    /// for luck.
    /// </summary>
    public bool IsStalled => idleIterations >= (solution.Error <= settings.AcceptedTolerance ? 1 : Patience);

    /// <summary>True if one more digit would meet the tolerance, which is not worth an iteration that is likely to fail.</summary>
    public bool IsNearlySatisfied => solution.Error <= Math.Min(10 * settings.Tolerance, settings.AcceptedTolerance);

    private bool IsCertificateBeyondDoubt => certificate.Error <= CertificateSurplus * settings.CertificateTolerance;

    public void Examine(Iterate point)
    {
        double asSolution = meter.AsSolution(point), asInfeasible = meter.AsInfeasible(point), asUnbounded = meter.AsUnbounded(point);
        double asCertificate = Math.Min(asInfeasible, asUnbounded);
        bool isNoisy = point.IsNoisy;
        idleIterations = !isNoisy || asSolution < 0.9 * solution.Error || asCertificate < 0.9 * certificate.Error ? 0 : idleIterations + 1;
        if (asSolution < solution.Error || (!isNoisy && asSolution > Refutation * solution.Error))
        {
            solution.Keep(point, SdpStatus.Optimal, asSolution);
        }

        if (asCertificate < certificate.Error)
        {
            certificate.Keep(point, asInfeasible <= asUnbounded ? SdpStatus.Infeasible : SdpStatus.Unbounded, asCertificate);
        }
    }

    /// <summary>The strongest verdict that the evidence supports, or else the reason why the solve ended.</summary>
    public SdpSolution Conclude(int iterations)
    {
        if (IsCertificateBeyondDoubt || (certificate.Error <= settings.CertificateTolerance && solution.Error > settings.ReducedTolerance))
        {
            return certificate.Report(certificate.Claim, iterations);
        }

        SdpStatus status = solution.Error <= Math.Max(settings.Tolerance, settings.AcceptedTolerance) ? SdpStatus.Optimal
            : solution.Error <= settings.ReducedTolerance ? SdpStatus.NearlyOptimal
            : iterations == settings.MaxIterations ? SdpStatus.IterationLimit
            : SdpStatus.Stalled;
        return solution.Report(status, iterations);
    }
}
