using System.Text.Json.Serialization;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// The proof for a version 2 law, in continuous time. An axis's state is its angle or height, its rate, its command as the
/// motors have followed it, the board's lag state, its integral, and its last commands, newest first. The measure V is the sum of
/// xᵀPx over roll, pitch and yaw, and the region is V ≤ 1 when a tick is due.
/// </summary>
public sealed record BodyProof
{
    /// <summary>What it is about.</summary>
    public required ProofScope Scope { get; init; }

    /// <summary>The bounds that the nonlinear terms assume, and that the region stays inside.</summary>
    public required BodyCaps Caps { get; init; }

    /// <summary>λ in 1/s: V shrinks at least as exp(−2λt).</summary>
    public required double Decay { get; init; }

    /// <summary>Whether the proof counts what the attitude does to the height. If not, the height's part is about a level craft.</summary>
    public required bool CountsHeightCost { get; init; }

    /// <summary>Seconds after a tick was due: 0, the lateness, any others, and the period. Between two of them P is a Bézier curve in time.</summary>
    public required IReadOnlyList<double> Knots { get; init; }

    /// <summary>The part for roll, which is also the one for pitch.</summary>
    public required LoopProof Tilt { get; init; }

    /// <summary>The part for yaw.</summary>
    public required LoopProof Yaw { get; init; }

    /// <summary>The part for height.</summary>
    public required LoopProof Height { get; init; }

    /// <summary>The multiplier of each bound, by the bound's name.</summary>
    public required IReadOnlyDictionary<string, double> Multipliers { get; init; }

    internal LoopProof Of(Loop loop) => loop switch { Loop.Tilt => Tilt, Loop.Yaw => Yaw, _ => Height };
}

/// <summary>One loop's part of a <see cref="BodyProof"/>.</summary>
/// <param name="Degree">The degree of P in time.</param>
/// <param name="Curve">
/// P's control points, <paramref name="Degree"/> to a piece and one more. The pieces lie between the knots; one more, as long as the
/// first, follows the period and holds while the next tick is late.
/// </param>
/// <param name="Sector">The row Z for which Zx is within <paramref name="SectorMultiplier"/> times the limit throughout the region.</param>
/// <param name="SectorMultiplier">The multiplier of the saturation's sector condition.</param>
public sealed record LoopProof(int Degree, IReadOnlyList<Matrix> Curve, IReadOnlyList<double> Sector, double SectorMultiplier)
{
    /// <summary>P when a tick is due, before it has run. This is the region's.</summary>
    [JsonIgnore]
    public Matrix AtTick => Curve[^(Degree + 1)];
}

/// <summary>What the state never exceeds, even between ticks, once it is in the region. SI units.</summary>
/// <param name="Tilt">The angle from level.</param>
/// <param name="Spin">The rate of tilting.</param>
/// <param name="YawRate">The rate of turning.</param>
/// <param name="Heading">The heading error, which must not wrap.</param>
/// <param name="Height">The height error.</param>
public sealed record BodyCaps(double Tilt, double Spin, double YawRate, double Heading, double Height);
