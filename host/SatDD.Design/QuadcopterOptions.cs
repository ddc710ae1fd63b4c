using SatDD.Logs;

namespace SatDD.Design.Quadcopter;

/// <summary>How to tune a quadcopter.</summary>
public sealed record QuadcopterOptions
{
    /// <summary>From 0, gentle with the widest region, to 1, sharp with the quickest response. Default 0.5.</summary>
    public double Sharpness
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new InputException($"The sharpness must be from 0 (gentle) to 1 (sharp), but it is {value}.");
    } = 0.5;

    /// <inheritdoc cref="DesignOptions.Confidence"/>
    public double Confidence { get; init => field = new DesignOptions { Confidence = value }.Confidence; } = 0.95;

    /// <summary>Receives the SDP that proved the region, in SDPA sparse format.</summary>
    public TextWriter? Sdpa { get; init; }

    /// <inheritdoc cref="DesignOptions.Progress"/>
    public Action<string>? Progress { get; init; }

    /// <summary>Whether to prove the gain that flew the log too, for comparison. That takes about as long again.</summary>
    internal bool ProvesPrevious { get; init; } = true;

    /// <summary>Whether to bound the height that a recovery costs, which is the largest solve.</summary>
    internal bool ProvesHeightCost { get; init; } = true;

    /// <summary>The factor on every axis's decay rate: sharp is twice as quick as gentle.</summary>
    internal double Speed => Math.Pow(2, Sharpness - 0.5);
}
