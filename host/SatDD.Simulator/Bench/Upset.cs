using SatDD.Shared;

namespace SatDD.Simulator.Bench;

/// <summary>What happens to a hovering craft at time zero. With nothing set, it just hovers.</summary>
public sealed record Upset
{
    /// <summary>The 16 states of <see cref="StateLayout"/>, measured from the hover that the craft settles in under the gain.</summary>
    public IReadOnlyList<double> Start { get; init; } = new double[StateLayout.Count];

    public double Seconds { get; init; } = 5;

    /// <summary>The roll that the pilot asks for from then on, in rad. It travels by radio, which takes up to 50 ms.</summary>
    public double RollReference { get; init; }

    /// <summary>
    /// The throttle stick from 0 to 1 at each second from then on, setting the thrust itself. The craft then starts far above
    /// the ground, and its height is not judged. Null leaves the stick centred.
    /// </summary>
    public Func<double, double>? Throttle { get; init; }

    /// <summary>The mass from then on, as a multiple of the airframe's.</summary>
    public double MassFactor { get; init; } = 1;

    /// <summary>The height of the hover, in m: clear of the ground, and well inside the range sensor's 8 m.</summary>
    public double Height { get; init; } = 3;

    public int Seed { get; init; } = 1;

    /// <summary>A start in which only one state is not zero.</summary>
    public static Upset Of(int state, double value) =>
        new() { Start = [.. Enumerable.Range(0, StateLayout.Count).Select(index => index == state ? value : 0)] };
}
