namespace SatDD.Design;

/// <summary>What the checker found.</summary>
/// <param name="Conditions">Each thing that the proof needs, and whether it holds.</param>
public sealed record Verdict(IReadOnlyList<ProofCondition> Conditions)
{
    /// <summary>Whether the certificate is valid.</summary>
    public bool Holds => Conditions.Count > 0 && Conditions.All(condition => condition.Holds);

    /// <summary>The conditions that do not hold, in words; empty when the certificate is valid.</summary>
    public string Failures =>
        string.Join("; ", Conditions.Where(condition => !condition.Holds).Select(condition => condition.Claim));

    /// <summary>Stops the caller unless the certificate is valid.</summary>
    /// <exception cref="DesignRefusedException">A condition does not hold.</exception>
    public void ThrowIfFailed()
    {
        if (!Holds)
        {
            throw new DesignRefusedException(
                "certificate-fails",
                $"The certificate fails. Not proven: {Failures}. Do not use this gain; design it again.");
        }
    }
}

/// <summary>One thing that a proof needs.</summary>
/// <param name="Claim">A statement, such as "Q is symmetric".</param>
/// <param name="Holds">Whether it was proven.</param>
public sealed record ProofCondition(string Claim, bool Holds);
