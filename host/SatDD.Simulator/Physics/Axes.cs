using System.Numerics;

namespace SatDD.Simulator.Physics;

/// <summary>The world's three axes as the body sees them: an attitude in the form that turns vectors quickly.</summary>
internal readonly record struct Axes(Vector3 X, Vector3 Y, Vector3 Z)
{
    /// <param name="attitude">Turns body axes into world axes.</param>
    public static Axes Of(Quaternion attitude)
    {
        (float x, float y, float z, float w) = (attitude.X, attitude.Y, attitude.Z, attitude.W);
        return new(
            new(1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)),
            new(2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)),
            new(2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)));
    }

    public Vector3 ToBody(Vector3 world) => X * world.X + Y * world.Y + Z * world.Z;

    public Vector3 ToWorld(Vector3 body) => new(Vector3.Dot(X, body), Vector3.Dot(Y, body), Vector3.Dot(Z, body));
}
