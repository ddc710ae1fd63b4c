namespace SatDD.Flight;

/// <summary>The four motors. Write to them every tick, disarmed too: an output that is not written to stops.</summary>
public interface IMotors
{
    /// <summary>Sets all four commands, each finite and from 0 to 1. The array is reused.</summary>
    void Write(float[] commands);
}
