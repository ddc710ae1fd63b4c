using System.Text;
using System.Text.RegularExpressions;

namespace SatDD.Design.Export;

/// <summary>Writes a <see cref="Routine"/> in one language. A user's text appears only in escaped literals and cleaned comments.</summary>
internal abstract partial class Dialect
{
    private const int CommentWidth = 110;

    public abstract string Write(Routine routine);

    /// <summary>The file's opening comment, in letters that can neither end it nor continue it on to the code.</summary>
    protected static string Heading(Routine routine, string mark, params string[] usage)
    {
        string[] sentences =
        [
            "A controller written by SatDD from a design whose certificate it rechecked. Changing it voids the certificate.",
            "",
            .. usage,
            routine.SampleTime == 1 ? "Take one step for each row of the log." : $"Take one step every {routine.SampleTime:G9} s.",
            $"It is given, in this order: {string.Join("; ", routine.Measured)}.",
            $"It returns, in this order: {string.Join("; ", routine.Inputs)}.",
            "A measurement that is not a finite number gets the trims in answer, and leaves the memory as it was.",
            "",
            .. routine.About,
        ];
        return string.Join('\n', sentences.SelectMany(sentence => Wrapped(Plain(sentence))).Select(line => $"{mark} {line}".TrimEnd()));
    }

    /// <summary>Lines of a template, of which the first takes the template's own indent.</summary>
    protected static string Lines(int indent, IEnumerable<string> lines) => string.Join($"\n{new string(' ', indent)}", lines);

    /// <summary>x·0 is zero unless x is infinite or NaN. Unlike "greater than", "equal" is right for NaN on nanoFramework too.</summary>
    protected static string Doubt(Routine routine) =>
        string.Join(" + ", routine.Measured.Select((_, i) => $"measured[{i}]").Concat(routine.Settings.Select(setting => $"@{setting.Name}"))
            .Select(value => $"{value} * 0.0"));

    protected static bool IsLocal(string target) => !target.Contains('[');

    protected static bool IsPlain(int character) => character is >= ' ' and < 127 and not ('"' or '\'' or '\\' or '?');

    [GeneratedRegex(@"@(\w+)")]
    protected static partial Regex SettingName();

    private static string Plain(string text) => string.Concat(text.Select(character => character switch
    {
        '±' => "+/-",
        '−' => "-",
        '·' => " x ",
        'µ' => "u",
        'χ' => "chi",
        '²' => "^2",
        _ => char.IsAsciiLetterOrDigit(character) || " .,:;()[]+-=%_'/<>\"".Contains(character) ? $"{character}" : "_",
    }));

    private static IEnumerable<string> Wrapped(string sentence)
    {
        var line = new StringBuilder();
        foreach (string word in sentence.Split(' '))
        {
            if (line.Length > 0 && line.Length + word.Length > CommentWidth)
            {
                yield return line.ToString();
                line.Clear();
            }

            line.Append(word).Append(' ');
        }

        yield return line.ToString();
    }
}
