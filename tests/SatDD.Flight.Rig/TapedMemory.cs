namespace SatDD.Flight.Rig;

/// <summary>Puts each answer about the heap on the tape, so that a replay takes as much memory as the flight did.</summary>
internal sealed class TapedMemory(IMemory heap, Tape tape) : IMemory
{
    public int FreeBytes()
    {
        int free = heap.FreeBytes();
        tape.Add(BitConverter.GetBytes(free));
        return free;
    }
}
