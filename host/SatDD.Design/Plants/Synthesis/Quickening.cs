using SatDD.Sdp;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Synthesis;

/// <summary>
/// Many gains share the largest basin, and a solver returns one that decays no faster than it must. This picks,
/// among them, the one nearest to taking a fixed share off the state each step, as far as the inputs can.
/// </summary>
internal static class Quickening
{
    /// <summary>A time constant of eight steps: quick, yet far from amplifying the measurement noise.</summary>
    private const double SharePerStep = 0.125;

    /// <summary>Nor more than this many times the decay that was asked for, so that sampling faster does not raise the gain.</summary>
    private const double TimesTheDecay = 25;

    /// <summary>The region gives up this share of α, which leaves the gain room to move.</summary>
    private const double Shrink = 2e-5;

    /// <summary>A checked certificate with the same region and a quicker gain, or the given one if none is found.</summary>
    public static Certificate Apply(Specification wanted, Certificate basin, CancellationToken cancellation) =>
        Aimed(wanted, basin, Share(wanted), cancellation);

    /// <summary>What a gain is meant to take off the state in a step.</summary>
    public static double Share(Specification wanted) => wanted.Eta < 1 ? Math.Min(SharePerStep, TimesTheDecay * (1 - wanted.Eta)) : SharePerStep;

    /// <summary>The same with the least gain that the region allows.</summary>
    public static Certificate Least(Specification wanted, Certificate basin, CancellationToken cancellation) =>
        Aimed(wanted, basin, 0, cancellation);

    private static Certificate Aimed(Specification wanted, Certificate basin, double share, CancellationToken cancellation)
    {
        Specification fixedRegion = wanted with { Moments = null, Bound = null, Caps = null, Constrain = problem => Aim(problem, share) };
        var scaling = Scaling.For(wanted, Math.Sqrt(1 - Shrink) * basin.Q.Root()!);
        return Certifier.Certify(fixedRegion, scaling, cancellation).Certificate ?? basin;
    }

    /// <summary>With Q = I, Y is the gain. Minimises ‖B K + share·A‖, with a little weight on K for inputs that do the same.</summary>
    private static void Aim(LmiProblem problem, double share)
    {
        (SdpModel model, Matrix a, Matrix b) = (problem.Model, problem.Plant.A, problem.Plant.B);
        model.RequireEqual(problem.Q, Identity(a.RowCount));
        model.RequireEqual(problem.Value, 0);

        Matrix gram = b.TransposeThisAndMultiply(b);
        Matrix weight = (gram + (1e-6 * gram.Trace() + 1e-12) * Algebra.Eye(b.ColumnCount)).Root()!;
        AffineMatrix miss = (weight.Transpose().Constant() * problem.Y + (share * weight.Solve(b.Transpose() * a)).Constant()) / SharePerStep;
        AffineMatrix squares = model.Symmetric(b.ColumnCount);
        model.Require(Blocks([squares, miss], [miss.T, Identity(a.RowCount)]) >= 0);
        model.Minimise(Trace(squares));
    }
}
