using System.Text.Json.Serialization;

namespace SatDD.Design;

/// <summary>
/// What is promised of a rig that no linear model explains exactly. If its first measurement is between <see cref="From"/> and
/// <see cref="To"/>, and its prediction errors keep to <see cref="ErrorBound"/> and <see cref="MeanBound"/>, then after
/// <see cref="Steps"/> steps every output is within <see cref="HalfWidth"/> of its setpoint, and stays there.
/// Each list has one entry for each output.
/// </summary>
public sealed record Band
{
    /// <summary>How far from its setpoint each measured output may end up.</summary>
    public required IReadOnlyList<double> HalfWidth { get; init; }

    /// <summary>The most steps that it takes to get there.</summary>
    public required int Steps { get; init; }

    /// <summary>The lowest start, in the log's units.</summary>
    public required IReadOnlyList<double> From { get; init; }

    /// <summary>The highest start, in the log's units.</summary>
    public required IReadOnlyList<double> To { get; init; }

    /// <summary>δ: the most that noise and misfit together put each prediction off.</summary>
    public required IReadOnlyList<double> ErrorBound { get; init; }

    /// <summary>r: the most that the errors' running root mean square is. From s = 0, s⁺ = s + (e² − s)/window stays within r².</summary>
    public required IReadOnlyList<double> MeanBound { get; init; }

    /// <summary>The steps that the running mean remembers.</summary>
    public required int Window { get; init; }

    /// <summary>The proof: ever smaller regions, each of which hands the state on to the next.</summary>
    public required IReadOnlyList<BandStage> Stages { get; init; }
}

/// <summary>While V = xᵀQ⁻¹x ≤ 1, V⁺ ≤ η²V + Σ τᵢ(eᵢ/rᵢ)². So from V ≤ 1 − level, V is at most the level after so many steps.</summary>
public sealed record BandStage
{
    /// <summary>η.</summary>
    public required double Eta { get; init; }

    /// <summary>τ, one for each output.</summary>
    public required IReadOnlyList<double> Weights { get; init; }

    /// <summary>The value that V comes under.</summary>
    public required double Level { get; init; }

    /// <summary>The steps that it may take.</summary>
    public required int Steps { get; init; }

    /// <inheritdoc cref="Certificate.Q"/>
    [JsonPropertyName("Q")]
    public required Matrix Q { get; init; }

    /// <inheritdoc cref="Certificate.N"/>
    [JsonPropertyName("N")]
    public required Matrix N { get; init; }

    /// <inheritdoc cref="Certificate.M"/>
    [JsonPropertyName("M")]
    public required Matrix M { get; init; }
}
