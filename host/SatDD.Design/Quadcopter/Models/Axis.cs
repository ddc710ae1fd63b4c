using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>One of the four ways in which the motors move a hovering craft, and where its states lie in x.</summary>
internal sealed record Axis(int Index, string Name, string AccelerationUnit)
{
    public static readonly Axis Thrust = new(StateLayout.Height, "thrust", "m/s²");
    public static readonly Axis Roll = new(StateLayout.Roll, "roll", "rad/s²");
    public static readonly Axis Pitch = new(StateLayout.Pitch, "pitch", "rad/s²");
    public static readonly Axis Yaw = new(StateLayout.Yaw, "yaw", "rad/s²");

    public static readonly Axis[] All = [Thrust, Roll, Pitch, Yaw];

    public int Position => Index;

    public int Rate => StateLayout.Climb + Index;

    public int Integral => StateLayout.Integral + Index;
}
