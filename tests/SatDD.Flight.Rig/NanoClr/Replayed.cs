namespace SatDD.Flight.Rig.NanoClr;

/// <summary>What the interpreter printed while it played a tape.</summary>
/// <param name="Ticks">Each tick's outputs and its time.</param>
/// <param name="Heap">On a tape that limits the heap, each time that the program asked what was free: the tape's answer, and the truth.</param>
internal sealed record Replayed(List<(string Outputs, TimeSpan Took)> Ticks, List<(int Modelled, int Found)> Heap);
