using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SatDD.Design.Files;

/// <summary>An enum by its members' JSON names, in any letter case. A wrong name is answered with the right ones.</summary>
internal sealed class NameConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    private static readonly T[] Values = Enum.GetValues<T>();
    private static readonly string[] Names = [.. Values.Select(NameOf)];

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        string? given = reader.TokenType == JsonTokenType.String ? reader.GetString()?.Trim() : null;
        return Array.FindIndex(Names, name => name.Equals(given, StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
            ? Values[index]
            : throw new JsonValueException($"must be \"{string.Join("\", \"", Names[..^1])}\" or \"{Names[^1]}\"");
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(NameOf(value));

    private static string NameOf(T value) =>
        typeof(T).GetField(value.ToString())?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? value.ToString();
}
