namespace SatDD.Simulator.Hardware;

/// <summary>A transmitter's sticks and switches. The throttle runs from 0 to 1, the other sticks from −1 to 1.</summary>
internal readonly record struct Sticks(
    float Throttle = 0,
    float Roll = 0,
    float Pitch = 0,
    float Yaw = 0,
    bool Arm = false,
    bool Excite = false,
    bool RollBack = false,
    bool Manual = false)
{
    public static Sticks Hover => new(Throttle: 0.5f, Arm: true);
}
