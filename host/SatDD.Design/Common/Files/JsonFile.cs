using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using SatDD.Logs;

namespace SatDD.Design.Files;

/// <summary>JSON as people write it (comments, trailing commas, keys in any case), with the line in every complaint.</summary>
internal sealed class JsonFile
{
    private const long MostBytes = 32 << 20;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
        Converters =
        {
            new MatrixConverter(),
            new NumbersConverter(),
            new NumberConverter(),
            new NameConverter<Objective>(),
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false),
        },
    };

    private readonly byte[] text;

    /// <summary>Where each key stands in the text; the outermost one if it comes at several depths.</summary>
    private readonly Dictionary<string, long> places = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> keys = [];

    public JsonFile(string json, string name)
    {
        text = Encoding.UTF8.GetBytes(json.TrimStart('\uFEFF'));
        Name = name;
        try
        {
            Scan();
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            const string Advice = "Write one object, with finite numbers (no NaN), decimal points and straight double quotes.";
            throw new InputException($"{name}, line {error.LineNumber + 1}: this is not valid JSON. {cause} {Advice}", error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{name} holds a \\u escape that is not a character. Remove it.", error);
        }
    }

    public string Name { get; }

    public static string ReadText(string path) => TextFile.ReadAll(path, MostBytes);

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    public T Read<T>()
    {
        try
        {
            return JsonSerializer.Deserialize<T>(text, Options)!;
        }
        catch (JsonException error)
        {
            string key = error.Path is null or "$" ? "the file" : $"\"{error.Path.TrimStart('$', '.')}\"";
            string[] missing = error.Message.Replace('\'', '"').TrimEnd('.').Split("missing required properties including: ");
            string problem = error is JsonValueException ? error.Message
                : missing.Length > 1 ? $"lacks {missing[^1]}"
                : "does not hold the kind of value that belongs there";
            throw new InputException($"{Name}, line {error.LineNumber + 1}: {key} {problem}.", error);
        }
    }

    public bool Has(string key) => keys.Contains(key, StringComparer.OrdinalIgnoreCase);

    /// <summary>Comes first, before a newer file's other keys can confuse the reader.</summary>
    public void RefuseNewerThan(int newest)
    {
        if (Read<Versioned>().Version is { } version && (version < 1 || version > newest))
        {
            Reject([new("version", $"is {version}, but this SatDD reads {(newest == 1 ? "version 1" : $"versions 1 to {newest}")}. Update SatDD")]);
        }
    }

    /// <summary>A warning for each outermost key that is a property of neither type. A slip in a key would drop its value unseen.</summary>
    public IReadOnlyList<string> UnknownKeys(Type read, Type alsoAccepted)
    {
        string[] known = [.. read.GetProperties().Select(property => property.Name)];
        return
        [
            .. keys.Except(known.Append("version").Concat(alsoAccepted.GetProperties().Select(property => property.Name)), StringComparer.OrdinalIgnoreCase)
                .Select(key => $"{Name}: the key \"{key}\" means nothing to SatDD and is ignored.{Suggestion.DidYouMean(key, known)}"),
        ];
    }

    /// <summary>Throws for the first fault, if there is one.</summary>
    public void Reject(IEnumerable<Fault> faults)
    {
        if (faults.FirstOrDefault() is { } fault)
        {
            throw places.TryGetValue(fault.Key, out long place) ? At(place, fault.ToString()) : new InputException($"{Name}: {fault}.");
        }
    }

    /// <summary>Notes the keys, and catches what the serializer lets through: a repeated key, and null in a list.</summary>
    private void Scan()
    {
        if (text.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InputException($"{Name} is empty. It should hold a JSON object.");
        }

        var reader = new Utf8JsonReader(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var open = new Stack<HashSet<string>?>();
        while (reader.Read())
        {
            switch (reader.TokenType)
            {
                case not JsonTokenType.StartObject when open.Count == 0:
                    throw At(reader.TokenStartIndex, "the file should hold one JSON object, in { and }");
                case JsonTokenType.StartObject or JsonTokenType.StartArray:
                    open.Push(reader.TokenType == JsonTokenType.StartObject ? new(StringComparer.OrdinalIgnoreCase) : null);
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    open.Pop();
                    break;
                case JsonTokenType.Null when open.Peek() is null:
                    throw At(reader.TokenStartIndex, "a list holds null, which is how some programs write NaN. Give it a value");
                case JsonTokenType.String:
                    _ = reader.GetString();
                    break;
                case JsonTokenType.PropertyName:
                    Note(reader.GetString()!, reader.TokenStartIndex, open.Peek()!, outermost: open.Count == 1);
                    break;
            }
        }
    }

    private void Note(string key, long place, HashSet<string> siblings, bool outermost)
    {
        if (!siblings.Add(key))
        {
            throw At(place, $"\"{key}\" is given twice (letter case does not count). Keep one");
        }

        places.TryAdd(key, place);
        if (outermost)
        {
            places[key] = place;
            keys.Add(key);
        }
    }

    private InputException At(long place, string problem) =>
        new($"{Name}, line {text.AsSpan(0, (int)place).Count((byte)'\n') + 1}: {problem}.");

    private sealed record Versioned(double? Version = null);
}
