using SatDD.Shared;

namespace SatDD.Simulator.Bench;

public enum UpsetOutcome
{
    /// <summary>Over the last half second it stayed within 0.1 rad of its tilt, 0.2 rad of its heading and 0.2 m of its height.</summary>
    Recovered,

    /// <summary>Still in the air, but not back in a quiet hover.</summary>
    Unsettled,

    /// <summary>It touched the ground.</summary>
    Crashed,

    /// <summary>The supervisor stopped the motors or began a descent.</summary>
    Intervened,
}

/// <summary>What the craft truly did. The flight ends early when it crashes or the supervisor steps in.</summary>
/// <param name="Outcome">How it ended. With no range sensor, height is not judged.</param>
/// <param name="Cause">Why the supervisor stepped in, if it did.</param>
/// <param name="States">
/// For each tick from time zero, the first 12 states of <see cref="StateLayout"/>, measured from the hover:
/// the body's, then the gain's inputs as the motors have truly followed them.
/// </param>
/// <param name="Commands">For each tick, the four commands from 0 to 1 that followed those states.</param>
public sealed record UpsetFlight(UpsetOutcome Outcome, Conditions Cause, IReadOnlyList<double[]> States, IReadOnlyList<double[]> Commands)
{
    public bool Recovered => Outcome == UpsetOutcome.Recovered;
}
