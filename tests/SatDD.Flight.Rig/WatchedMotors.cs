using SatDD.Simulator.Hardware;

namespace SatDD.Flight.Rig;

/// <summary>Drives the motors through their real output, and leaves the commands for tests to see as they were before it rounded them.</summary>
internal sealed class WatchedMotors(SimulatedCraft craft, IMotors output) : IMotors
{
    public void Write(float[] commands)
    {
        output.Write(commands);
        craft.Motors.Commands = new(commands);
    }
}
