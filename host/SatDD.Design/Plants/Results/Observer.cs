using System.Text.Json.Serialization;

namespace SatDD.Design;

/// <summary>
/// How a design from outputs keeps its own state x, whose first p entries predict the outputs <see cref="Delay"/> steps
/// ahead. With e the measured outputs less their prediction, x⁺ = A x + B sat(u) + E dz(u) + G e.
/// </summary>
public sealed record Observer
{
    /// <summary>The names of the p measured outputs.</summary>
    public required IReadOnlyList<string> Outputs { get; init; }

    /// <summary>The number of lags of each output in the model.</summary>
    public required int Order { get; init; }

    /// <summary>d, the whole steps by which the inputs act late.</summary>
    public required int Delay { get; init; }

    /// <summary>n × p: how a prediction's error corrects the state.</summary>
    [JsonPropertyName("G")]
    public required Matrix G { get; init; }

    /// <summary>
    /// dp × p, if there is a delay. Predictions wait in a queue, P₁⁺ = x₁…ₚ + g₁ e and Pⱼ⁺ = Pⱼ₋₁ + gⱼ e, whose last
    /// entry is compared with the measurement. This stacks g₁ to g_d.
    /// </summary>
    public Matrix? Queue { get; init; }

    /// <summary>n × p: the state of a rig at rest, from its first measurement.</summary>
    public required Matrix Start { get; init; }

    /// <summary>The outputs, counted from 0, whose errors the last states add up.</summary>
    public IReadOnlyList<int> Integrated { get; init; } = [];

    /// <summary>Other fits to the same logs, on each of which the loop is proven stable too.</summary>
    public IReadOnlyList<OtherFit> OtherFits { get; init; } = [];
}

/// <summary>The model x⁺ = A x + B u(k − delay), whose first p states are the outputs.</summary>
/// <param name="Name">How it was fitted.</param>
/// <param name="A">The state matrix.</param>
/// <param name="B">The input matrix.</param>
/// <param name="Delay">The steps by which its inputs act late.</param>
public sealed record OtherFit(
    string Name, [property: JsonPropertyName("A")] Matrix A, [property: JsonPropertyName("B")] Matrix B, int Delay);
