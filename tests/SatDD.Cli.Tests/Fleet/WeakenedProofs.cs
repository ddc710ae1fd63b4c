using SatDD.Design;
using SatDD.Design.Quadcopter;

namespace SatDD.Fleet;

/// <summary>False certificates for the twin to catch. Each is found by the real prover with some of its bounds left out.</summary>
internal static class WeakenedProofs
{
    /// <summary>Has no bounds on the kinematics and the gyroscopic coupling. It claims a straight thrust curve only, so that nothing else is missing.</summary>
    public static BodyProof WithoutRotation(DesignFile design)
    {
        QuadcopterDetails craft = design.Quadcopter!;
        ProofScope claimed = craft.Proof!.Scope with { ThrustExponent = [1, 1] };
        return BodyProver.Prove(craft.Model, craft.Law!, claimed with { RigidBody = false })! with { Scope = claimed };
    }
}
