using System.Text.Json.Serialization;
using SatDD.Design.Checking;

namespace SatDD.Design;

/// <summary>
/// A set of plants, a gain, and the proof that the loop x⁺ = A x + B sat(u) + E dz(u) + w with u = K x keeps the
/// <see cref="Objective"/>'s promise on every one of them. All in the plant's own units.
/// </summary>
public record Certificate : Plant
{
    /// <summary>What is promised.</summary>
    [JsonPropertyOrder(-2)]
    public required Objective Objective { get; init; }

    /// <summary>α, trace Q or γ.</summary>
    [JsonPropertyOrder(-2)]
    public required double Value { get; init; }

    /// <summary>η, the decay per step of a basin of attraction.</summary>
    [JsonPropertyOrder(-2)]
    public double Eta { get; init; } = 1;

    /// <summary>s, the bound on ‖w‖₂. It is 1 for a basin of attraction.</summary>
    [JsonPropertyOrder(-2)]
    public double Energy { get; init; } = 1;

    /// <summary>The gain, m × n. Designs round it to single precision before they check it.</summary>
    [JsonPropertyName("K")]
    [JsonPropertyOrder(1)]
    public required Matrix K { get; init; }

    /// <summary>The anti-windup gain, n × m; zero when left out.</summary>
    [JsonPropertyName("E")]
    [JsonPropertyOrder(1)]
    public Matrix? E { get; init; }

    /// <summary>The region is xᵀQ⁻¹x ≤ s².</summary>
    [JsonPropertyName("Q")]
    [JsonPropertyOrder(1)]
    public required Matrix Q { get; init; }

    /// <summary>The sector condition's matrix, m × n: N Q⁻¹x is within the limits throughout the region.</summary>
    [JsonPropertyName("N")]
    [JsonPropertyOrder(1)]
    public required Matrix N { get; init; }

    /// <summary>The sector condition's diagonal multiplier, m × m.</summary>
    [JsonPropertyName("M")]
    [JsonPropertyOrder(1)]
    public required Matrix M { get; init; }

    /// <summary>R in a basin's αR ⪯ Q; the identity when left out.</summary>
    [JsonPropertyOrder(1)]
    public Matrix? Shape { get; init; }

    /// <summary>Rechecks the proof, independently of whatever produced it.</summary>
    public virtual Verdict Verify() => new(CertificateChecker.Check(this));
}
