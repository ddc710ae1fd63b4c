namespace SatDD.Flight;

/// <summary>The first eight states of x: each estimate less its reference. <see cref="Controller"/> writes them.</summary>
internal sealed class Errors
{
    public float Height, Roll, Pitch, Yaw, Climb, RollRate, PitchRate, YawRate;
}
