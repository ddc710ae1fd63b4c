using System.Text.Json.Serialization;

namespace SatDD.Design;

/// <summary>
/// The plant x⁺ = A x + B sat(u) + w with output z = C x + Du sat(u) + Dw w, or, with
/// <see cref="Uncertainty"/>, the set of plants around it.
/// </summary>
public record Plant
{
    /// <summary>The state matrix, n × n.</summary>
    [JsonPropertyName("A")]
    public required Matrix A { get; init; }

    /// <summary>The input matrix, n × m.</summary>
    [JsonPropertyName("B")]
    public required Matrix B { get; init; }

    /// <summary>ū: sat clips input j to ±ū_j.</summary>
    public required IReadOnlyList<double> Limit { get; init; }

    /// <summary>The output matrix. Only the ℓ2 gain needs it.</summary>
    [JsonPropertyName("C")]
    public Matrix? C { get; init; }

    /// <summary>The input's share of the output; zero when left out.</summary>
    [JsonPropertyName("Du")]
    public Matrix? Du { get; init; }

    /// <summary>The disturbance's share of the output; zero when left out.</summary>
    [JsonPropertyName("Dw")]
    public Matrix? Dw { get; init; }

    /// <summary>The set holds every plant that differs from this one by [ΔB ΔA] = Σ L_i Υ_i R_i with ‖Υ_i‖ ≤ 1.</summary>
    public IReadOnlyList<UncertaintyBlock> Uncertainty { get; init; } = [];

    /// <summary>n.</summary>
    [JsonIgnore]
    public int StateCount => A.RowCount;

    /// <summary>m.</summary>
    [JsonIgnore]
    public int InputCount => B.ColumnCount;
}
