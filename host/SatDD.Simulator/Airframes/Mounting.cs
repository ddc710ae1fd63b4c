using System.Numerics;
using SatDD.Flight;

namespace SatDD.Simulator.Airframes;

/// <summary>How an IMU sits on a craft: the chip's axes that point at the nose and at the sky.</summary>
public readonly record struct Mounting(ChipAxis Forward, ChipAxis Up)
{
    public static Mounting Upright => new(ChipAxis.PlusX, ChipAxis.PlusZ);

    public bool IsPossible => (int)Forward % 3 != (int)Up % 3;

    public static Vector3 Direction(ChipAxis axis) => Vector3.Zero.WithElement((int)axis % 3, axis < ChipAxis.MinusX ? 1 : -1);

    /// <summary>Such as "-y".</summary>
    public static string NameOf(ChipAxis axis) => $"{(axis < ChipAxis.MinusX ? '+' : '-')}{(char)('x' + (int)axis % 3)}";

    /// <summary>A vector on the craft's axes, as the chip's own axes have it.</summary>
    public Vector3 OnChip(Vector3 onCraft)
    {
        (Vector3 forward, Vector3 up) = (Direction(Forward), Direction(Up));
        return onCraft.X * forward + onCraft.Y * Vector3.Cross(up, forward) + onCraft.Z * up;
    }
}
