using System.Numerics;
using SatDD.Simulator.Hardware;

namespace SatDD.Simulator.Physics;

/// <summary>A branch or a hand that holds a craft. It is a spring, so the sensors feel every move and the motors can strain against it.</summary>
internal sealed class Grip(Vector3 position, Quaternion attitude)
{
    // Critically damped, at 20 rad/s in position and 60 rad/s in attitude.
    private const float Stiffness = 400;
    private const float Damping = 40;
    private const float TurningStiffness = 3600;
    private const float TurningDamping = 120;
    private const float MostPush = 60;

    /// <summary>The share of the motors' torque that goes into the holder's own inertia.</summary>
    private const float Firmness = 0.8f;

    // How fast it carries the craft to a new pose, in m/s and rad/s.
    private const float CarryingSpeed = 1;
    private const float CarryingRate = 2;

    private const float SwaySeconds = 0.5f;

    private readonly Noise _noise = new(1);
    private Vector3 _sway;

    /// <summary>Where it takes the craft, in world axes.</summary>
    public Vector3 Position { get; set; } = position;

    public Quaternion Attitude { get; set; } = attitude;

    /// <summary>A steady turning in body axes, in rad/s.</summary>
    public Vector3 Turning { get; set; }

    /// <summary>How much it wanders, in rad; its position wanders by as many metres. A hand has about 0.02.</summary>
    public float Tremor { get; set; }

    /// <summary>What it adds to the craft's acceleration in world axes, and to its angular acceleration in body axes.</summary>
    public (Vector3 Push, Vector3 Turn) Step(Quadcopter body)
    {
        const float Share = Quadcopter.StepSeconds / SwaySeconds;
        _sway += Tremor * MathF.Sqrt(2 * Share) * _noise.NextVector() - Share * _sway;
        Attitude = Quaternion.Normalize(Attitude * new Quaternion(Turning * (Quadcopter.StepSeconds / 2), 1));

        Quaternion error = Quaternion.Conjugate(body.Attitude) * Attitude;
        Vector3 twist = MathF.CopySign(2, error.W) * new Vector3(error.X, error.Y, error.Z) + _sway;
        Vector3 rate = Turning + Vectors.Limit(twist * (TurningStiffness / TurningDamping), CarryingRate);
        Vector3 velocity = Vectors.Limit((Position + _sway - body.Position) * (Stiffness / Damping), CarryingSpeed);
        return (Vectors.Limit(Damping * (velocity - body.Velocity), MostPush), TurningDamping * (rate - body.Rate) - Firmness * body.AngularAcceleration);
    }
}
