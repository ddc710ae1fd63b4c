using SatDD.Simulator.Physics;

namespace SatDD.Simulator.External;

/// <summary>What another simulator says of its craft, and its own time in seconds.</summary>
internal readonly record struct PhysicsState(double Time, Motion Motion)
{
    public bool IsStill => Motion.Velocity.Length() < 0.02f && Motion.Rate.Length() < 0.05f;
}
