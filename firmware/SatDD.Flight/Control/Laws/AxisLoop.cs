using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>One axis of a version 2 gain, and its state. <see cref="AttitudeFirstFeedback"/> runs it.</summary>
internal sealed class AxisLoop(GainRecord gain, int axis)
{
    public readonly float OnError = gain.K[axis][axis];
    public readonly float OnRate = gain.K[axis][StateLayout.Climb + axis];
    public readonly float OnLag = gain.K[axis][StateLayout.MotorLag + axis];
    public readonly float OnIntegral = gain.K[axis][StateLayout.Integral + axis];
    public readonly float Windup = gain.E[axis][axis];
    public readonly float Limit = gain.Limit[axis];

    public float Lag, Integral, Excitation;

    /// <summary>The integral's present limit.</summary>
    public float Room;
}
