using System.Text.Json.Serialization;
using SatDD.Design.Files;

namespace SatDD.Design;

/// <summary>A controller that is already in use.</summary>
/// <param name="K">The gain in u = K x, m × n. Mind the sign: LQR tools give the K of u = −K x.</param>
/// <param name="E">The anti-windup gain in x⁺ = A x + B sat(u) + E dz(u), if there is one.</param>
public sealed record GivenGain([property: JsonPropertyName("K")] Matrix K, [property: JsonPropertyName("E")] Matrix? E = null)
{
    /// <summary>Reads <c>K</c>, and <c>E</c> if it is there, from a JSON file such as a design.</summary>
    /// <exception cref="Logs.InputException">The file is missing or malformed.</exception>
    public static GivenGain Read(string path) => JsonInput.Read(path).AsGain();

    internal static GivenGain From(JsonFile file) =>
        !file.Has("K") ? throw new Logs.InputException($"{file.Name} is neither a design nor a gain: it has no \"K\".")
        : file.Has("observer") ? throw new Logs.InputException(
            $"{file.Name} is a design from outputs, whose K acts on its own observer's state and on no other model's. "
            + "Recheck it with 'satdd verify' alone.")
        : file.Read<GivenGain>();
}
