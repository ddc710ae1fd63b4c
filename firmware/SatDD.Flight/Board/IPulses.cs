namespace SatDD.Flight;

/// <summary>Four RMT channels. Each plays a train of pulses once and then rests low, whatever the program does.</summary>
public interface IPulses
{
    /// <summary>Starts a train on each channel, as soon as its last has ended. The arrays are reused.</summary>
    /// <param name="trains">Pulses of two bytes, little-endian: a 15-bit length, then the level. A length of zero ends the train.</param>
    /// <param name="carrierPercents">The carrier's duty on each channel, from 1 to 99; null with no carrier.</param>
    void Send(byte[][] trains, byte[]? carrierPercents);
}
