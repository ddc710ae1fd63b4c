namespace SatDD.Design;

/// <summary>How one input of the model may differ, with the others as modelled, while the unsaturated loop stays stable.</summary>
/// <param name="LeastGain">It may be weaker, down to this factor.</param>
/// <param name="MostGain">Or stronger, up to this factor.</param>
/// <param name="Delay">Or late by any whole number of steps up to this.</param>
public sealed record LoopMargin(double LeastGain, double MostGain, int Delay);
