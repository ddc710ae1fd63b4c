namespace SatDD.Flight;

/// <summary>The managed heap.</summary>
public interface IMemory
{
    /// <summary>Collects and compacts, which halts the runtime, and so is asked only while no motor turns.</summary>
    int FreeBytes();
}
