using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SatDD.Design.Files;

/// <summary>A list of finite numbers, written on one line. A bare number is a list of one.</summary>
internal sealed class NumbersConverter : JsonConverter<IReadOnlyList<double>>
{
    public static double[] ReadRow(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            return [NumberConverter.ReadFinite(ref reader)];
        }

        List<double> row = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            row.Add(NumberConverter.ReadFinite(ref reader));
        }

        return [.. row];
    }

    public static string Format(IEnumerable<double> row) =>
        $"[{string.Join(", ", row.Select(number => number.ToString("R", CultureInfo.InvariantCulture)))}]";

    public override IReadOnlyList<double> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadRow(ref reader);

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<double> value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Format(value));
}
