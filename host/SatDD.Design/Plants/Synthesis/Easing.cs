namespace SatDD.Design.Synthesis;

/// <summary>
/// Takes off a gain what its value does not need. The gain H = −N Q⁻¹, which never saturates in the region, keeps the same
/// promise, and so does every gain between it and K. A solver may end far out along that line, with no margin left.
/// </summary>
internal static class Easing
{
    /// <summary>The share of the value that a gentler gain may cost.</summary>
    private const double Cost = 5e-5;

    /// <summary>A checked certificate whose gain takes at most about this share a step off the state beyond H; or the given one.</summary>
    public static Certificate Apply(Specification wanted, Certificate proof, double share, CancellationToken cancellation)
    {
        Matrix gentle = -proof.Q.Solve(proof.N.Transpose()).Transpose(), excess = proof.K - gentle;
        double pace = (excess * (proof.E is { } e ? proof.B - e : proof.B)).SpectralRadius();
        for (double kept = share / pace; kept < 0.5; kept *= 4)
        {
            Matrix gain = (gentle + kept * excess).InSinglePrecision();
            if (gain.FrobeniusNorm() > 0.9 * proof.K.FrobeniusNorm())
            {
                break;
            }

            Certificate blended = proof with { K = gain, M = kept * proof.M };
            Certificate? eased = blended.Verify().Holds
                ? blended
                : Synthesiser.TryDesign(wanted with { Gain = gain, AntiWindup = proof.E }, cancellation)?.Certificate;
            if (eased is not null && (wanted.Objective == Objective.Basin ? eased.Value / proof.Value : proof.Value / eased.Value) > 1 - Cost)
            {
                return eased;
            }
        }

        return proof;
    }
}
