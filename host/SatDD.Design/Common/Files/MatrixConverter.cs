using System.Text.Json;
using System.Text.Json.Serialization;

namespace SatDD.Design.Files;

/// <summary>A matrix as an array of rows. A flat array is one row and a bare number is 1 × 1, as MATLAB writes them.</summary>
internal sealed class MatrixConverter : JsonConverter<Matrix>
{
    private const int MostEntries = 1 << 16;

    public override Matrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        Utf8JsonReader ahead = reader;
        if (reader.TokenType != JsonTokenType.StartArray || !ahead.Read() || ahead.TokenType != JsonTokenType.StartArray)
        {
            return Build([NumbersConverter.ReadRow(ref reader)]);
        }

        List<double[]> rows = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            rows.Add(NumbersConverter.ReadRow(ref reader));
            if (rows[^1].Length != rows[0].Length)
            {
                throw new JsonValueException($"has {rows[^1].Length} entries in row {rows.Count} but {rows[0].Length} in row 1");
            }
        }

        return Build(rows);
    }

    public override void Write(Utf8JsonWriter writer, Matrix value, JsonSerializerOptions options)
    {
        string margin = "\n" + new string(' ', writer.CurrentDepth * options.IndentSize);
        string indent = margin + new string(' ', options.IndentSize);
        writer.WriteRawValue($"[{string.Join(",", value.EnumerateRows().Select(row => indent + NumbersConverter.Format(row)))}{margin}]");
    }

    private static Matrix Build(List<double[]> rows) => ((long)rows.Count * rows[0].Length) switch
    {
        0 => throw new JsonValueException("is empty"),
        > MostEntries => throw new JsonValueException($"has more than {MostEntries} entries"),
        _ => Matrix.Build.DenseOfRowArrays(rows),
    };
}
