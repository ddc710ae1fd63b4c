using System.Globalization;
using SatDD.Logs;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SatDD.Simulator.Airframes;

/// <summary>
/// A TOML file as values under dotted keys in any letter case, such as <c>motor.2.spin</c>.
/// Mistakes are gathered while it is read, so that a misspelt key is blamed before the key that seems to be missing.
/// </summary>
internal sealed class TomlSettings
{
    private readonly string _fileName;
    private readonly Dictionary<string, ValueSyntax> _unread = [];
    private readonly List<string> _knownKeys = [];
    private readonly List<string> _mistakes = [];

    public TomlSettings(string text, string fileName)
    {
        _fileName = fileName;
        DocumentSyntax document = Parse(Unpasted(text));
        AddAll("", document.KeyValues);
        Dictionary<string, int> repeats = [];
        foreach (TableSyntaxBase table in document.Tables)
        {
            string name = NameOf(table.Name!);
            AddAll(table is TableArraySyntax ? $"{name}.{repeats[name] = repeats.GetValueOrDefault(name) + 1}." : $"{name}.", table.Items);
        }
    }

    /// <summary>How many <c>[[name]]</c> tables there are.</summary>
    /// <exception cref="InputException">One has single brackets, or an empty one comes before a full one.</exception>
    public int Count(string name)
    {
        int count = Enumerable.Range(1, int.MaxValue).First(number => !HasTable($"{name}.{number}")) - 1;
        bool IsStray(string key) =>
            key.StartsWith($"{name}.", StringComparison.Ordinal) && !(int.TryParse(key.Split('.')[1], out int number) && number <= count);

        return _unread.FirstOrDefault(pair => IsStray(pair.Key)).Value is { } stray
            ? throw new InputException(At(stray.Span, $"head each {name} table [[{name}]], with double brackets, and leave none empty."))
            : count;
    }

    public double Number(string key, Bounds bounds, double? fallback = null) =>
        Take(key, required: fallback is null) is { } value ? ToNumber(key, value, bounds) : fallback ?? bounds.Least;

    public double? OptionalNumber(string key, Bounds bounds) => Take(key, required: false) is { } value ? ToNumber(key, value, bounds) : null;

    public bool HasTable(string name) => _unread.Keys.Any(key => key.StartsWith($"{name}.", StringComparison.Ordinal));

    public bool Flag(string key, bool fallback) => OptionalChoice(key, ("true", true), ("false", false)) ?? fallback;

    public T? OptionalChoice<T>(string key, params (string Name, T Value)[] choices)
        where T : struct
    {
        _knownKeys.Add(key);
        return _unread.ContainsKey(key) ? Choice(key, choices) : null;
    }

    /// <summary>Notes a mistake that no one value is to blame for. The message follows the file's name.</summary>
    public void Require(bool holds, string message)
    {
        if (!holds)
        {
            _mistakes.Add($"{_fileName} {message}");
        }
    }

    public double[] Numbers(string key, int count, Bounds bounds, bool required = true)
    {
        ValueSyntax? value = Take(key, required);
        if (value is ArraySyntax { Items: var items } && items.ChildrenCount == count)
        {
            return [.. items.Select(item => ToNumber(key, item.Value!, bounds))];
        }

        if (value is not null)
        {
            Blame(value, $"{key} must be a list of {count} numbers in square brackets, written with decimal points.");
        }

        return new double[count];
    }

    public int Whole(string key, Bounds bounds, int? fallback = null) => ToWhole(key, Number(key, bounds, fallback));

    public int[] Wholes(string key, int count, Bounds bounds) => [.. Numbers(key, count, bounds).Select(number => ToWhole(key, number))];

    public string Text(string key, string fallback) => Take(key, required: false) is { } value ? TextOf(value) : fallback;

    /// <summary>Text that passes a test, in capitals. <paramref name="advice"/> says what does.</summary>
    public string Capitals(string key, string fallback, Predicate<string> passes, string advice)
    {
        if (Take(key, required: false) is not { } value)
        {
            return fallback;
        }

        string text = TextOf(value).Replace('\u2212', '-').ToUpperInvariant();
        if (!passes(text))
        {
            Blame(value, $"{key} is '{TextOf(value)}'. {advice}");
        }

        return passes(text) ? text : fallback;
    }

    /// <summary>A <see cref="Choice"/> that may be left out.</summary>
    public T ChoiceOr<T>(string key, T fallback, params (string Name, T Value)[] choices)
    {
        _knownKeys.Add(key);
        return _unread.ContainsKey(key) ? Choice(key, choices) : fallback;
    }

    /// <summary>Letter case, hyphens and spaces do not matter: "MPU-6050" is "mpu6050".</summary>
    public T Choice<T>(string key, params (string Name, T Value)[] choices)
    {
        static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

        if (Take(key, required: true) is { } value)
        {
            if (Array.Find(choices, choice => Plain(choice.Name) == Plain(TextOf(value))) is { Name: not null } found)
            {
                return found.Value;
            }

            Blame(value, $"{key} is '{TextOf(value)}'. Choose from {string.Join(", ", choices.Select(choice => $"\"{choice.Name}\""))}.");
        }

        return choices[0].Value;
    }

    /// <exception cref="InputException">A key is unknown or missing, or a value is wrong.</exception>
    public void ThrowOnMistakes()
    {
        foreach ((string key, ValueSyntax value) in _unread)
        {
            string? meant = Suggestion.Nearest(key, _knownKeys)
                ?? _knownKeys.Find(known => known.EndsWith("." + key.Split('.')[^1], StringComparison.Ordinal));
            throw new InputException(At(value.Span, $"{key} is not a setting. " + (meant is null ? "Remove it." : $"Did you mean {meant}?")));
        }

        ThrowOnMistakesSoFar();
    }

    /// <summary>For after a value that decides which other keys there are.</summary>
    public void ThrowOnMistakesSoFar()
    {
        if (_mistakes.Count > 0)
        {
            throw new InputException(_mistakes[0]);
        }
    }

    // Text copied from a web page brings no-break spaces, and sometimes its code fence. Line numbers are kept.
    private static string Unpasted(string text) =>
        string.Join('\n', text.Replace('\u00A0', ' ').Split('\n').Select(line => line.StartsWith("```", StringComparison.Ordinal) ? "" : line));

    private static string NameOf(KeySyntax key) =>
        string.Join('.', key.DotKeys.Select(item => item.Key).Prepend(key.Key)
            .Select(part => part is BareKeySyntax bare ? bare.Key!.Text : TextOf(part!)))
            .ToLowerInvariant();

    private static string TextOf(SyntaxNode value) => value switch
    {
        StringValueSyntax text => text.Value?.Trim() ?? "",
        IntegerValueSyntax integer => integer.Value.ToString(CultureInfo.InvariantCulture),
        FloatValueSyntax real => real.Value.ToString(CultureInfo.InvariantCulture),
        _ => value.ToString().Split('#')[0].Trim(),
    };

    private DocumentSyntax Parse(string text)
    {
        const string Advice = "Write each setting once, as key = value, with decimal points, straight quotes around text and # before a comment.";
        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text, _fileName, validate: true);
            return document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw new InputException(At(error.Span, $"this is not TOML ({error.Message.TrimEnd('.')}). {Advice}"))
                : document;
        }
        catch (TomlException error)
        {
            throw new InputException($"{_fileName}, line {error.Line}: this is not TOML. {Advice}", error);
        }
    }

    private void AddAll(string prefix, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string key = prefix + NameOf(pair.Key!);
            if (pair.Value is InlineTableSyntax table)
            {
                AddAll(key + ".", table.Items.Select(item => item.KeyValue!));
            }
            else if (pair.Value is ArraySyntax list && list.Items.FirstOrDefault()?.Value is InlineTableSyntax)
            {
                AddRepeats(key, list);
            }
            else if (!_unread.TryAdd(key, pair.Value!))
            {
                throw new InputException(At(pair.Span, $"{key} is given twice. Keep one."));
            }
        }
    }

    // name = [{ … }, { … }] means what [[name]] tables do, and is how some programs write them.
    private void AddRepeats(string name, ArraySyntax list)
    {
        foreach ((int index, ArrayItemSyntax item) in list.Items.Index())
        {
            InlineTableSyntax table = item.Value as InlineTableSyntax
                ?? throw new InputException(At(item.Span, $"{name} mixes tables with other values. Write each as a [[{name}]] table."));
            AddAll($"{name}.{index + 1}.", table.Items.Select(entry => entry.KeyValue!));
        }
    }

    private ValueSyntax? Take(string key, bool required)
    {
        _knownKeys.Add(key);
        if (!_unread.Remove(key, out ValueSyntax? value) && required)
        {
            _mistakes.Add($"{_fileName} has no {key}. Add it, or check that the file is whole.");
        }

        return value;
    }

    private double ToNumber(string key, ValueSyntax value, Bounds bounds)
    {
        if (double.TryParse(TextOf(value), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && number >= bounds.Least && number <= bounds.Most)
        {
            return number;
        }

        Blame(value, FormattableString.Invariant(
            $"{key} is '{TextOf(value)}'. Give a number from {bounds.Least} to {bounds.Most}{bounds.UnitClause}."));
        return bounds.Least;
    }

    private int ToWhole(string key, double number)
    {
        if (!double.IsInteger(number))
        {
            _mistakes.Add($"{_fileName}: {key} must be a whole number.");
        }

        return (int)number;
    }

    private void Blame(ValueSyntax value, string message) => _mistakes.Add(At(value.Span, message));

    private string At(SourceSpan span, string message) => $"{_fileName}, line {span.Start.Line + 1}: {message}";

    /// <summary>The values that make sense, which catch most slips of unit.</summary>
    internal readonly record struct Bounds(double Least, double Most, string? Unit = null)
    {
        public string UnitClause => Unit is null ? "" : $", in {Unit}";
    }
}
