using SatDD.Design.Checking;
using SatDD.Logs;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Synthesis;

/// <summary>Carries a certificate over to another plant.</summary>
internal static class Transplant
{
    public static Verdict Verify(Certificate certificate, PlantFacts plant, CancellationToken cancellation)
    {
        if (plant.A is null || plant.B is null)
        {
            throw new InputException("The plant has no \"A\" and \"B\", so there is nothing to check the design on.");
        }

        var design = certificate as DesignFile;
        if (design?.Observer is not null)
        {
            throw new InputException(
                "A design from outputs is proven in its own observer's states, so it cannot be carried to another A and B. "
                + "Export its controller, and simulate that with the plant.");
        }

        int m = certificate.InputCount, measured = certificate.StateCount - (design?.AddedStates?.Count(m) ?? 0);
        Dimensions.Require("For this design, the plant", Dimensions.Faults(plant, measured, m));
        Plant other = (plant with { Trim = design?.Trim ?? plant.Trim }).ToPlant()!;
        other = design?.AddedStates is { } added ? Augmentation.Apply(other, added) : other;
        Certificate moved = certificate with { A = other.A, B = other.B, Limit = other.Limit, E = plant.E ?? certificate.E, Uncertainty = [] };
        moved = other.C is null ? moved : moved with { C = other.C, Du = other.Du, Dw = other.Dw };

        // Not Verify(): a quadcopter's section describes the design's own model, and would fault any other.
        var verdict = new Verdict(CertificateChecker.Check(moved));
        return !verdict.Holds && Reprove(moved, cancellation) is { } reproved ? new(CertificateChecker.Check(reproved)) : verdict;
    }

    /// <summary>The same promise with the N and M that suit this plant, if there are any.</summary>
    private static Certificate? Reprove(Certificate moved, CancellationToken cancellation)
    {
        if (!CertificateChecker.IsWellFormed(moved) || moved.Q.Root() is not { } root)
        {
            return null;
        }

        var wanted = new Specification(moved)
        {
            Objective = moved.Objective,
            Eta = moved.Eta,
            Energy = moved.Energy,
            Gain = moved.K,
            AntiWindup = moved.E,
            Constrain = problem => problem.Model.RequireEqual(problem.Q, Identity(moved.StateCount)),
        };
        var scaling = Scaling.For(wanted, root, moved.Objective == Objective.L2Gain ? moved.Value : 1);
        Attempt attempt = Attempt.Solve(new LmiProblem(wanted, scaling, Certifier.Margins[0] / 10), cancellation);
        return attempt.Candidate is { } found ? moved with { N = found.N, M = found.M } : null;
    }
}
