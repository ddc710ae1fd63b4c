using System.Numerics;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Physics;

/// <summary>Ground that holds a craft up on springy legs, with friction.</summary>
internal static class Ground
{
    /// <summary>The height, in m, at which the legs touch.</summary>
    public const float TouchHeight = 0.03f;

    public const float RestHeight = TouchHeight - (float)Airframe.Gravity / Stiffness;

    // Critically damped at 60 rad/s, which a 1 ms step resolves.
    private const float Stiffness = 3600;
    private const float Damping = 120;
    private const float Friction = 0.6f;

    /// <summary>The ground's push per unit of mass, in world axes.</summary>
    public static Vector3 Acceleration(float height, Vector3 velocity)
    {
        float normal = MathF.Max(0, Stiffness * (TouchHeight - height) - Damping * velocity.Z);
        float grip = Friction * normal;
        return new(Math.Clamp(-Damping * velocity.X, -grip, grip), Math.Clamp(-Damping * velocity.Y, -grip, grip), normal);
    }

    /// <summary>The push per unit of mass with which the side of a step stops a craft.</summary>
    public static Vector3 WallAcceleration(Vector3 velocity) => -Damping * (velocity with { Z = 0 });

    /// <summary>
    /// The legs level the craft, but only with the weight that is on them, so a craft near lift-off can tip.
    /// </summary>
    /// <param name="up">The ground's normal in body axes.</param>
    /// <param name="limit">The most that the legs can give about each axis, in rad/s².</param>
    public static Vector3 AngularAcceleration(Vector3 up, Vector3 rate, Vector3 limit)
    {
        // A craft on its back stays there.
        Vector3 tilt = Vector3.Cross(up, Vector3.UnitZ) * MathF.CopySign(1, up.Z);
        return Vector3.Clamp(-Stiffness * tilt - Damping * rate, -limit, limit);
    }
}
