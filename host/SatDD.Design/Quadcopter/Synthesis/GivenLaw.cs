namespace SatDD.Design.Quadcopter;

/// <summary>Judges a version 2 law that is not our design by the same proof as ours.</summary>
internal static class GivenLaw
{
    /// <summary>The checked design of another law on a tuned design's craft, data and margins. Null if it has no proof, even at hover.</summary>
    /// <param name="tuned">A version 2 design.</param>
    /// <param name="law">A law with that design's trims, whose roll and pitch have the same gains.</param>
    /// <param name="cancellation">Stops the solver.</param>
    public static DesignFile? Prove(DesignFile tuned, ControlLaw law, CancellationToken cancellation = default)
    {
        QuadcopterDetails details = tuned.Quadcopter!;
        if (BestProof(details.Model, law, details.Proof!.Scope, leastTilt: 0, cancellation) is not { } proof)
        {
            return null;
        }

        DesignFile design = LinearHover.DesignOf(
            details with { Law = law, Proof = proof, HeightCost = null, Sharpness = null, Previous = null, PreviousProof = null, PreviousCertificate = null },
            tuned.Confidence);
        return design.Verify().Holds ? design : null;
    }

    /// <summary>The proof in this scope if it reaches <paramref name="leastTilt"/>, or else the one at hover. It is not yet checked.</summary>
    public static BodyProof? BestProof(HoverModel craft, ControlLaw law, ProofScope scope, double leastTilt, CancellationToken cancellation)
    {
        BodyProof? proof = BodyProver.Prove(craft, law, scope, cancellation);
        return !scope.RigidBody || RigidBodyRecovery.Of(law, proof)?.Tilt >= leastTilt
            ? proof
            : scope.AtHover().Select(lesser => BodyProver.Prove(craft, law, lesser, cancellation)).FirstOrDefault(found => found is not null);
    }
}
