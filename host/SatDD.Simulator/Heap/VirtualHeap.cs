using SatDD.Flight;
using SatDD.Shared;

namespace SatDD.Simulator.Heap;

/// <summary>A board's managed heap, of which a flight program has used what its live objects would take on the chip.</summary>
internal sealed class VirtualHeap(Func<FlightProgram> program) : IMemory
{
    /// <summary>About what an ESP32 without PSRAM has.</summary>
    public const int UsualBytes = 110_000;

    /// <summary>
    /// An allowance for what is not the flight program's: the tables of nanoFramework's libraries, the threads and the
    /// adapters' objects. docs/figures.md says where it comes from.
    /// </summary>
    public const int RuntimeBytes = 20_000;

    public static NanoLayout Layout { get; } = new(typeof(Frame).Assembly, typeof(FlightProgram).Assembly);

    public int Bytes { get; set; } = UsualBytes;

    /// <summary>Negative where the chip would have run out.</summary>
    public int FreeBytes() => Bytes - RuntimeBytes - Layout.TableBytes - Layout.Walk(program()).Sum(live => live.Bytes);
}
