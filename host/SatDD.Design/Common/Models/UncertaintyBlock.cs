using System.Text.Json.Serialization;

namespace SatDD.Design;

/// <summary>One term L Υ R, with ‖Υ‖ ≤ 1, of the model error [ΔB ΔA].</summary>
/// <param name="Name">What the term stands for.</param>
/// <param name="L">n × p: the rows that the error enters.</param>
/// <param name="R">q × (m + n): the inputs, then the states, that it multiplies.</param>
public sealed record UncertaintyBlock(
    string Name,
    [property: JsonPropertyName("L")] Matrix L,
    [property: JsonPropertyName("R")] Matrix R)
{
    /// <summary>In a certificate, the scalar λ of Petersen's lemma. A design sets it.</summary>
    public double Multiplier { get; init; }
}
