using System.Numerics;

namespace SatDD.Simulator.Physics;

/// <summary>Physics that moves a <see cref="Quadcopter"/> in place of its own. Positions are from where the craft rests.</summary>
internal interface IMotionSource : IDisposable
{
    /// <summary>Has the craft put back on the ground, and returns it at rest.</summary>
    Motion Restart();

    /// <summary>The motion one <see cref="Quadcopter.StepSeconds"/> later.</summary>
    Motion Advance(Vector4 commands);
}
