namespace SatDD.Logs;

/// <summary>The row of a table that names its columns, and the delimiter that goes with it.</summary>
/// <param name="Line">Its line in the file, from 1.</param>
/// <param name="Delimiter">What separates the cells.</param>
/// <param name="Names">The columns' names, as written.</param>
/// <param name="NumericWidth">The cells in a row up to its last column of numbers. Notes to the right of that may be left off.</param>
internal sealed record TableHeader(int Line, char Delimiter, string[] Names, int NumericWidth)
{
    private const string CommentMarks = "#%/";

    // Rows below the last place for a header, from which to learn what a row of data looks like.
    private const int SampleRows = 20;

    private readonly string[] looseNames = Array.ConvertAll(Names, Loose);
    private readonly string[] looseNamesWithoutUnits = Array.ConvertAll(Names, cell => Loose(SplitUnit(cell).Name));

    /// <summary>True for a file with no header, whose columns go by their numbers from 1.</summary>
    public bool IsNumbered { get; private init; }

    private bool IsAsWideAsData => NumericWidth > 1 && Names.Length >= NumericWidth;

    public static bool IsComment(ReadOnlySpan<char> firstCell) => firstCell is [char first, ..] && CommentMarks.Contains(first);

    /// <summary>
    /// Among the top rows and all delimiters, takes the reading that names most of <paramref name="wanted"/>,
    /// then one as wide as the data, then one not split at spaces, then the one with most names.
    /// Titles and comments lose on each count.
    /// </summary>
    public static TableHeader Find(Stream stream, string name, IReadOnlyList<string> wanted)
    {
        // Its variables stand one below another, and would read as one table.
        if (InputFile.Head(stream, 20).StartsWith("# Created by Octave"u8))
        {
            throw new InputException($"{name} is in Octave's own text format. Save it again with save('-v7', ...), or with csvwrite.");
        }

        TopRow[] rows = [.. TopRows(stream, name)];
        HashSet<int> numeric = [.. rows.Where(row => row.IsAllNumbers).Select(row => row.Line)];
        TableHeader? best = rows.GroupBy(row => row.Delimiter).SelectMany(Candidates).Where(header => !numeric.Contains(header.Line))
            .MaxBy(header => (
                wanted.Count(column => header.Matches(column).Length > 0),
                header.IsAsWideAsData,
                header.Delimiter != ' ',
                header.Names.Where(cell => cell.Any(char.IsLetter)).Distinct().Count(),
                header.NumericWidth == header.Names.Length));
        if (best is not null && (best.IsAsWideAsData || wanted.Any(column => best.Matches(column).Length > 0)))
        {
            return best;
        }

        int[] lines = [.. rows.Select(row => row.Line).Distinct()];
        if (lines.Length > LogLimits.HeaderLines && !rows.Any(row => row.NumericWidth > 1 && row.Line <= lines[LogLimits.HeaderLines]))
        {
            throw new InputException(
                $"{name} has no header with rows of numbers below it in its first {LogLimits.HeaderLines} lines. "
                + $"At most {LogLimits.HeaderLines - 1} lines may stand above the header: remove the others.");
        }

        return Numbered(rows) ?? best
            ?? throw new InputException($"{name} has no row of column names above rows of numbers. Add a first line that names the columns.");
    }

    /// <summary>A name without a unit in brackets, and that unit: "time (ms)" gives "time" and "ms".</summary>
    public static (string Name, string Unit) SplitUnit(string name) =>
        name is [.., ')' or ']'] && name.LastIndexOfAny(['(', '[']) is > 0 and int open
            ? (name[..open].Trim(), name[(open + 1)..^1].Trim())
            : (name, "");

    /// <summary>The index of the one column of that name, or else of that number.</summary>
    public int IndexOf(string column, string file) => Matches(column) switch
    {
        [int index] => index,
        [] when int.TryParse(column, out int number) && number >= 1 && number <= Names.Length => number - 1,
        [] when IsNumbered => throw new InputException(
            $"{file} has no row of column names, so there is no column '{column}'. Name its columns by number, from 1 to {Names.Length}."),
        [] => throw new InputException(
            $"{file} has no column '{column}'.{Suggestion.DidYouMean(column, Names.Select(cell => Excerpt.Of(SplitUnit(cell).Name)))} " +
            $"{(Line > 0 ? $"Its header, line {Line}, names" : "It holds")}: " +
            $"{string.Join(", ", Names.Where(cell => cell.Length > 0).Take(40).Select(Excerpt.Of))}."),
        var many => throw new InputException(
            $"{file}, line {Line}: columns {many[0] + 1} and {many[1] + 1} could both be '{column}'. Rename one of them."),
    };

    // The closest kind of match wins, so that v and V can be two columns.
    private int[] Matches(string column)
    {
        string loose = Loose(column);
        return IndexesOf(column.Trim(), Names) ?? IndexesOf(loose, looseNames) ?? IndexesOf(loose, looseNamesWithoutUnits) ?? [];
    }

    private int[]? IndexesOf(string name, string[] spellings) =>
        spellings.Contains(name) && Enumerable.Range(0, Names.Length).Where(i => Names[i].Length > 0 && spellings[i] == name).ToArray() is [_, ..] indexes
            ? indexes
            : null;

    private static string Loose(string name)
    {
        Span<char> kept = new char[name.Length];
        int count = 0;
        foreach (char c in name)
        {
            if (!char.IsWhiteSpace(c) && c != '_')
            {
                kept[count++] = c;
            }
        }

        return kept[..count].ToString().ToUpperInvariant();
    }

    // Each row comes once for every delimiter.
    private static IEnumerable<TopRow> TopRows(Stream stream, string name)
    {
        using var text = TextFile.Open(stream, name);
        var reader = new DelimitedReader(text, name);
        for (int row = 0; row < LogLimits.HeaderLines + SampleRows && reader.MoveNext(); row++)
        {
            foreach (char delimiter in DelimitedReader.Delimiters + ' ')
            {
                reader.Split(delimiter);
                yield return new TopRow(
                    reader.Line,
                    delimiter,
                    [.. Enumerable.Range(0, Math.Min(reader.Count, LogLimits.Columns)).Select(i => reader[i].ToString())]);
            }
        }
    }

    // With decimal commas a row splits into numbers in two ways, and the likelier delimiter comes first.
    private static TableHeader? Numbered(TopRow[] rows) => rows.FirstOrDefault(row => row.IsAllNumbers) is { } first
        ? new(first.Line - 1, first.Delimiter, [.. Enumerable.Range(1, first.NumericWidth).Select(number => $"{number}")], first.NumericWidth)
        {
            IsNumbered = true,
        }
        : null;

    private static IEnumerable<TableHeader> Candidates(IEnumerable<TopRow> rows)
    {
        double width = Series.Median(rows.TakeLast(SampleRows).Where(row => row.NumericWidth > 0).Select(row => (double)row.NumericWidth));
        return rows.Take(LogLimits.HeaderLines)
            .Where(row => row.IsMostlyWords)
            .Select(row => new TableHeader(row.Line, row.Delimiter, Clean(row.Cells, row.Delimiter), double.IsNaN(width) ? 0 : (int)width));
    }

    // NumPy and MATLAB write the header as a comment.
    private static string[] Clean(string[] cells, char delimiter)
    {
        string first = cells[0].TrimStart(CommentMarks.ToCharArray()).Trim();
        string[] names = first.Length == 0 && delimiter == ' ' ? cells[1..] : [first, .. cells[1..]];
        return [.. names.Select(cell => cell.Replace("\"\"", "\""))];
    }

    private sealed record TopRow(int Line, char Delimiter, string[] Cells)
    {
        public int NumericWidth { get; } = 1 + Array.FindLastIndex(Cells, cell => NumberReader.IsNumber(cell));

        public bool IsAllNumbers =>
            NumericWidth > 1 && Cells.All(cell => NumberReader.IsNumber(cell) || (NumberReader.IsMissing(cell) && cell is not ['#', ..]));

        public bool IsMostlyWords => Cells.Sum(cell => NumberReader.IsNumber(cell) ? -1 : cell.Any(char.IsLetter) ? 1 : 0) > 0;
    }
}
