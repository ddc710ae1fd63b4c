using System.Runtime.InteropServices;

namespace SatDD.Logs;

/// <summary>Rows of a table that follow one another with nothing missing. Every value is finite.</summary>
/// <param name="Start">The first row's sample number, counting lost samples too, so that two runs can be lined up.</param>
/// <param name="Values">[column][k], columns in the order of <see cref="Table.Columns"/>.</param>
public sealed record TableSegment(int Start, double[][] Values)
{
    /// <summary>The number of rows.</summary>
    public int Length => Values[0].Length;
}

/// <summary>Chosen columns of a CSV or similar file, as clean segments.</summary>
/// <param name="Name">The name of the file, without its folder.</param>
/// <param name="Sha256">The hash of the file, in lower-case hexadecimal.</param>
/// <param name="Columns">The columns, as they were asked for.</param>
/// <param name="SampleTime">Seconds between rows, or null if the table has no time column.</param>
/// <param name="Segments">The unbroken runs of two rows or more, in order. There is at least one.</param>
/// <param name="Warnings">What was left out and where the data was split, each a sentence that starts with the file's name.</param>
public sealed record Table(
    string Name, string Sha256, IReadOnlyList<string> Columns, double? SampleTime, IReadOnlyList<TableSegment> Segments, IReadOnlyList<string> Warnings)
{
    /// <summary>Reads the named columns. Names match whatever their letter case, spaces or unit in brackets.</summary>
    /// <exception cref="InputException">
    /// A column is missing, or the file is unreadable, ambiguous or over a <see cref="LogLimits">limit</see>.
    /// </exception>
    public static Table Read(string path, IReadOnlyList<string> columns) => Read(path, columns, null);

    /// <summary>The same, with the name of the time column; with none, the likeliest is used.</summary>
    /// <exception cref="InputException">A column is missing, or the file cannot be used.</exception>
    public static Table Read(string path, IReadOnlyList<string> columns, string? time) =>
        InputFile.Read(path, LogLimits.TableBytes, stream => Read(stream, Path.GetFileName(path), columns, time));

    /// <summary>The names in a table's header, read from the top of the file only; or its columns' numbers if it has none.</summary>
    public static IReadOnlyList<string> ReadColumnNames(string path) => InputFile.Read(path, LogLimits.TableBytes, stream =>
        MatFile.IsSignature(stream)
            ? [.. MatFile.Read(stream, Path.GetFileName(path)).Select(column => column.Name)]
            : TableHeader.Find(stream, Path.GetFileName(path), []).Names.Where(name => name.Length > 0).ToArray());

    internal static Table Read(Stream stream, string name, IReadOnlyList<string> columns, string? timeName = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(columns.Count);
        var findings = new Findings(name);
        IReadOnlyList<(string Name, double[] Values)>? vectors = MatFile.IsSignature(stream) ? MatFile.Read(stream, name) : null;
        TableHeader header = vectors is null
            ? TableHeader.Find(stream, name, columns)
            : new(0, ',', [.. vectors.Select(vector => vector.Name)], vectors.Count);
        int[] indexes = [.. columns.Select(column => header.IndexOf(column, name))];
        TimeColumn? time = timeName is null ? TimeColumn.Find(header, indexes) : TimeColumn.Named(header, header.IndexOf(timeName, name));
        if (timeName is null && time is not null && vectors?[time.Index].Values.Length != vectors?[indexes[0]].Values.Length)
        {
            time = null;
        }

        var (values, lines) = vectors is null ? ReadRows(stream, header, indexes, time, findings) : ReadVectors(vectors, indexes, time, findings);
        time = time?.Settle(lines, findings) == true ? time : null;
        List<TableSegment> segments = Cut(values, lines, time, findings);
        return segments.Count == 0
            ? throw findings.Refusal(
                $"has no two complete rows in succession below its header on line {header.Line}. Check the file and the columns chosen.")
            : new Table(name, InputFile.Sha256(stream), [.. columns], time?.SampleTime, segments, findings.Sentences);
    }

    private static (List<double>[] Values, List<int> Lines) ReadRows(
        Stream stream, TableHeader header, int[] indexes, TimeColumn? time, Findings findings)
    {
        List<double>[] values = [.. indexes.Select(_ => new List<double>())];
        var lines = new List<int>();
        using var rows = new NumericRows(stream, header, indexes, findings);
        while (rows.MoveNext())
        {
            lines.Add(rows.Line);
            time?.Add(rows);
            for (int column = 0; column < values.Length; column++)
            {
                values[column].Add(rows.IsGood ? rows.Values[column] : double.NaN);
            }
        }

        return (values, lines);
    }

    private static (List<double>[] Values, List<int> Lines) ReadVectors(
        IReadOnlyList<(string Name, double[] Values)> vectors, int[] indexes, TimeColumn? time, Findings findings)
    {
        var (first, rows) = (vectors[indexes[0]].Name, vectors[indexes[0]].Values.Length);
        if (indexes.Append(time?.Index ?? indexes[0]).Select(index => vectors[index]).FirstOrDefault(vector => vector.Values.Length != rows)
            is { Name: not null } other)
        {
            throw findings.Refusal(
                $"has {rows} values in '{Excerpt.Of(first)}' but {other.Values.Length} in '{Excerpt.Of(other.Name)}'. Choose signals of one length.");
        }

        if (rows > LogLimits.Rows)
        {
            throw findings.Refusal($"is over the limit of {LogLimits.Rows} rows. Use a part of it.");
        }

        List<double>[] values = [.. indexes.Select(_ => new List<double>(rows))];
        for (int k = 0; k < rows; k++)
        {
            bool good = Array.TrueForAll(indexes, index => double.IsFinite(vectors[index].Values[k]));
            if (!good)
            {
                findings.Add("rows with a NaN are left out, and the data is split there", $"row {k + 1}");
            }

            time?.Add(good && vectors[time.Index].Values[k] is var moment && double.IsFinite(moment) ? moment : double.NaN);
            for (int column = 0; column < values.Length; column++)
            {
                values[column].Add(good ? vectors[indexes[column]].Values[k] : double.NaN);
            }
        }

        return (values, [.. Enumerable.Range(1, rows)]);
    }

    private static List<TableSegment> Cut(List<double>[] values, List<int> lines, TimeColumn? time, Findings findings)
    {
        var segments = new List<TableSegment>();
        (int Row, int Sample)? previous = null;
        foreach ((int start, int end) in Series.Split(lines.Count, BreaksBefore).Where(run => IsComplete(run.Start)))
        {
            if (time?.IsKnown(start) == false)
            {
                findings.Add("rows with no readable time are left out, and the data is split there", $"line {lines[start]}");
                continue;
            }

            if (start > 0 && IsComplete(start - 1) && time?.IsKnown(start - 1) == true)
            {
                findings.Add("the time jumps, and the data is split there", $"line {lines[start]}");
            }

            int sample = previous is (int row, int number)
                ? Math.Min(number + (time?.SamplesBetween(row, start) ?? start - row), int.MaxValue / 2)
                : start;
            previous = (end - 1, sample + end - 1 - start);
            if (end - start > 1)
            {
                segments.Add(new TableSegment(sample, [.. values.Select(column => CollectionsMarshal.AsSpan(column)[start..end].ToArray())]));
            }
        }

        return segments;

        bool IsComplete(int row) => !double.IsNaN(values[0][row]);

        bool BreaksBefore(int row) => !IsComplete(row - 1) || !IsComplete(row) || time?.Follows(row) == false;
    }
}
