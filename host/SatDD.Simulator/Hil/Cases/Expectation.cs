using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Bench;

namespace SatDD.Simulator.Hil.Cases;

/// <summary>Something that must be true of a flight, on every tick of a span of time or on at least one.</summary>
internal sealed record Expectation
{
    public required double From { get; init; }

    public required double Until { get; init; }

    /// <summary>Whether one tick is enough.</summary>
    public required bool Once { get; init; }

    public FlightState? State { get; init; }

    /// <summary>That the board must give for ending the flight or coming down.</summary>
    public Conditions Cause { get; init; }

    /// <summary>Whether the craft must be back in the hover that it started from.</summary>
    public bool Settled { get; init; }

    /// <summary>The column of the <see cref="TrueFlight"/> that must lie between <see cref="Min"/> and <see cref="Max"/>.</summary>
    public string? Quantity { get; init; }

    /// <summary>Whether the quantity is measured from its value at <see cref="From"/>.</summary>
    public bool Relative { get; init; }

    public double Min { get; init; } = double.NegativeInfinity;

    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>What is wrong on this tick, or null.</summary>
    /// <param name="loop">The board's side.</param>
    /// <param name="value">Of the quantity.</param>
    /// <param name="settled">Whether the craft is in its hover.</param>
    public string? Complaint(IFlightLoop loop, double value, bool settled) =>
        State is { } state && loop.State != state ? $"it was {Words(loop.State)}{Because(loop)}, not {Words(state)}"
        : !loop.LastStop.HasFlag(Cause) ? $"it gave another reason than that {BoardWords.Of(Cause)}{Because(loop)}"
        : Settled && !settled ? "it had not settled into the hover that it began in"
        : value < Min ? FormattableString.Invariant($"{Measure} was {value:0.###}, under {Min}")
        : value > Max ? FormattableString.Invariant($"{Measure} was {value:0.###}, over {Max}")
        : null;

    private string Measure => Relative ? $"the change in {Quantity}" : Quantity ?? "";

    private static string Words(FlightState state) => state == FlightState.OnGround ? "armed on the ground" : state.ToString().ToLowerInvariant();

    private static string Because(IFlightLoop loop) => BoardWords.Of(loop.LastStop) is { } cause ? $" ({cause})" : "";
}
