namespace SatDD.Design;

/// <summary>Successive samples with none missing. Each signal is indexed [column][k], and all have one length.</summary>
/// <param name="States">y(k), the measured state.</param>
/// <param name="Inputs">sat(u(k)), the input that was applied from sample k to k + 1.</param>
public sealed record Stretch(double[][] States, double[][] Inputs)
{
    /// <summary>Signals that drive the loop and owe nothing to its noise, such as a reference.</summary>
    public double[][] Instruments { get; init; } = [];

    /// <summary>w(k), one column for each state, if it was measured.</summary>
    public double[][] Disturbances { get; init; } = [];

    /// <summary>Which experiment this is part of. With no instruments, different runs are taken as repeats of one another.</summary>
    public int Run { get; init; }

    /// <summary>The number of the first sample in its run, by which repeats are lined up.</summary>
    public int Start { get; init; }

    internal int Length => States[0].Length;

    internal double[][] Columns => [.. Inputs, .. States, .. Disturbances, .. Instruments];
}
