using System.Numerics;

namespace SatDD.Simulator.Physics;

/// <summary>A body's motion at one moment, in the axes and units of <see cref="Quadcopter"/>.</summary>
internal readonly record struct Motion(Vector3 Position, Vector3 Velocity, Quaternion Attitude, Vector3 Rate, Vector3 SpecificForce)
{
    public static Motion Lerp(Motion from, Motion to, float share) => new(
        Vector3.Lerp(from.Position, to.Position, share),
        Vector3.Lerp(from.Velocity, to.Velocity, share),
        Quaternion.Lerp(from.Attitude, to.Attitude, share),
        Vector3.Lerp(from.Rate, to.Rate, share),
        Vector3.Lerp(from.SpecificForce, to.SpecificForce, share));
}
