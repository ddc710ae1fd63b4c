using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SatDD.Design.Files;

/// <summary>A finite number, with or without quotes.</summary>
internal sealed class NumberConverter : JsonConverter<double>
{
    public static double ReadFinite(ref Utf8JsonReader reader)
    {
        double number = double.NaN;
        bool read = reader.TokenType switch
        {
            JsonTokenType.Number => reader.TryGetDouble(out number),
            JsonTokenType.String => double.TryParse(reader.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out number),
            _ => false,
        };
        return read && double.IsFinite(number)
            ? number
            : throw new JsonValueException("holds something other than a finite number, such as 1.5 or 2e-3");
    }

    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => ReadFinite(ref reader);

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}
