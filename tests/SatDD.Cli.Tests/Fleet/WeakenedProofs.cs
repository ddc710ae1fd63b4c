using SatDD.Design;
using SatDD.Design.Quadcopter;

namespace SatDD.Fleet;

/// <summary>False certificates for the twin to catch. Each is found by the real prover with some of its bounds left out.</summary>
internal static class WeakenedProofs
{
    /// <summary>Takes the thrust curve for straight, and then claims the real one.</summary>
    public static BodyProof WithoutThrustCurve(DesignFile design) =>
        Claiming(design, claimed: scope => scope, proven: scope => scope with { ThrustExponent = [1, 1] });

    /// <summary>Has no bounds on the kinematics and the gyroscopic coupling. The claim's thrust curve is straight, so that nothing else is missing.</summary>
    public static BodyProof WithoutRotation(DesignFile design) =>
        Claiming(design, claimed: scope => scope with { ThrustExponent = [1, 1] }, proven: scope => scope with { RigidBody = false });

    private static BodyProof Claiming(DesignFile design, Func<ProofScope, ProofScope> claimed, Func<ProofScope, ProofScope> proven)
    {
        QuadcopterDetails craft = design.Quadcopter!;
        ProofScope scope = claimed(craft.Proof!.Scope);
        return BodyProver.Prove(craft.Model, craft.Law!, proven(scope))! with { Scope = scope };
    }
}
