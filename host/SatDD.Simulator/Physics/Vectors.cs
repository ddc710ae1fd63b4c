using System.Numerics;

namespace SatDD.Simulator.Physics;

internal static class Vectors
{
    private const float TinySquared = 1e-24f;

    public static Vector4 PerMotor(Func<int, double> value) => new((float)value(0), (float)value(1), (float)value(2), (float)value(3));

    public static Vector3 Of((double X, double Y, double Z) value) => new((float)value.X, (float)value.Y, (float)value.Z);

    /// <summary>Shortens a vector that is longer than <paramref name="most"/>.</summary>
    public static Vector3 Limit(Vector3 value, float most) => value * (most / MathF.Max(most, value.Length()));

    /// <summary>What decays for long enough becomes a subnormal number, and those are very slow.</summary>
    public static Vector4 FlushTiny(Vector4 value) => value.LengthSquared() < TinySquared ? Vector4.Zero : value;

    /// <inheritdoc cref="FlushTiny(Vector4)"/>
    public static Vector3 FlushTiny(Vector3 value) => value.LengthSquared() < TinySquared ? Vector3.Zero : value;
}
