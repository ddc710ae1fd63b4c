using System.Globalization;

namespace SatDD.Design.Export;

/// <summary>A number that the caller may change between steps.</summary>
internal sealed record Setting(string Name, double Usual, string Meaning);

/// <summary>
/// One step of a controller as assignments with no loop or branch, in the arithmetic that all the languages share. Formulas may
/// use <c>measured[i]</c>, <c>inputs[i]</c>, <c>memory[i]</c>, <c>@setting</c>, <c>least</c>, <c>most</c> and <c>clip</c>. They hold no user's text.
/// </summary>
internal sealed record Routine
{
    /// <summary>Sentences for the top of the file. They may hold a user's text.</summary>
    public required IReadOnlyList<string> About { get; init; }

    public required IReadOnlyList<string> Measured { get; init; }

    public required IReadOnlyList<string> Inputs { get; init; }

    public required double SampleTime { get; init; }

    public required int Memory { get; init; }

    /// <summary>The inputs for a step whose measurements are not all finite.</summary>
    public required IReadOnlyList<double> Resting { get; init; }

    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>What sets the memory, which is otherwise zero, before the first step.</summary>
    public IReadOnlyList<(string Target, string Formula)> Start { get; init; } = [];

    public required IReadOnlyList<(string Target, string Formula)> Step { get; init; }

    /// <summary>A literal that reads back as the same double, and never as an integer.</summary>
    public static string Number(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAny('.', 'E') ? text.Replace('E', 'e') : text + ".0";

    public static string Plus(string formula, double value) => value == 0 ? formula : $"{formula} {(value < 0 ? '-' : '+')} {Number(Math.Abs(value))}";

    /// <summary>Σ weight·name, without the terms that are zero.</summary>
    public static string Sum(IEnumerable<double> weights, IEnumerable<string> names)
    {
        string terms = string.Concat(weights.Zip(names).Where(term => term.First != 0).Select(term =>
            $" {(term.First < 0 ? '-' : '+')} {(Math.Abs(term.First) == 1 ? "" : $"{Number(Math.Abs(term.First))} * ")}{term.Second}"));
        return terms == "" ? "0.0" : terms[1] == '+' ? terms[3..] : $"-{terms[3..]}";
    }

    public static string[] Numbered(string stem, int count) => [.. Enumerable.Range(0, count).Select(i => $"{stem}{i}")];
}
