using System.Globalization;

namespace SatDD.Logs;

/// <summary>The column of a table that shows whether each row follows the one before: a time or a count of samples.</summary>
internal sealed class TimeColumn
{
    // A step this far from the usual one, as a share of it, is a jump and not jitter or rounding.
    private const double Tolerance = 0.45;

    // With more jumps than this, the table has no one sample time.
    private const double LeastEvenShare = 0.6;

    private static readonly string[] TimeNames = ["time", "timestamp", "seconds", "elapsed", "datetime", "t"];
    private static readonly string[] CountNames = ["tick", "step", "sample", "k"];
    private static readonly string[] ClockFormats = ["H:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

    private static readonly Dictionary<string, double> SecondsPerUnit = new()
    {
        [""] = 1,
        ["s"] = 1,
        ["sec"] = 1,
        ["seconds"] = 1,
        ["ms"] = 1e-3,
        ["us"] = 1e-6,
        ["µs"] = 1e-6,
        ["μs"] = 1e-6,
        ["ns"] = 1e-9,
        ["min"] = 60,
        ["h"] = 3600,
    };

    private readonly int index;
    private readonly string name;
    private readonly double? unit;
    private readonly List<double> times = [];
    private DateTimeOffset? origin;
    private double step;

    private TimeColumn(int index, string name, double? unit) => (this.index, this.name, this.unit) = (index, Excerpt.Of(name), unit);

    /// <summary>Seconds between rows; null for a count. Known after <see cref="Settle"/>.</summary>
    public double? SampleTime => unit is { } seconds ? Rounding.ToDigits(step * seconds, 9) : null;

    public int Index => index;

    /// <summary>Whether only its place or a part of its name suggests that it is a time.</summary>
    private bool IsGuess { get; init; }

    /// <summary>The column that the user named, in the unit that its name gives, or else in seconds.</summary>
    public static TimeColumn Named(TableHeader header, int index) => new(index, header.Names[index], UnitOf(header.Names[index]));

    /// <summary>The likeliest column that is not one of the plant's signals, or null.</summary>
    public static TimeColumn? Find(TableHeader header, int[] signals)
    {
        var columns = header.Names.Select((name, index) => (Index: index, Name: name, Parts: Parts(name)))
            .Where(column => !signals.Contains(column.Index))
            .ToList();
        IEnumerable<TimeColumn> plain =
            from known in TimeNames.Concat(CountNames)
            from column in columns
            where column.Parts.Name == known && SecondsPerUnit.ContainsKey(column.Parts.Unit)
            select new TimeColumn(column.Index, column.Name, TimeNames.Contains(known) ? SecondsPerUnit[column.Parts.Unit] : null);
        IEnumerable<TimeColumn> guessed =
            from column in columns
            where (header.IsNumbered && column.Index == 0) || column.Parts.Name == "ts" || Words(column.Name).Any(word => word is "time" or "timestamp")
            select new TimeColumn(column.Index, column.Name, UnitOf(column.Name)) { IsGuess = true };
        return plain.Concat(guessed).FirstOrDefault();
    }

    public void Add(double time) => times.Add(time);

    public void Add(NumericRows rows)
    {
        double time = rows.IsGood ? rows.Number(index) : double.NaN;
        if (rows.IsGood && double.IsNaN(time) && ReadClock(rows.Cell(index)) is { } moment)
        {
            time = (moment - (origin ??= moment)).TotalSeconds / (unit ?? 1);
        }

        times.Add(time);
    }

    /// <summary>Finds the usual step once every row is in. False if the column turns out to be no clock.</summary>
    public bool Settle(List<int> lines, Findings findings)
    {
        step = Series.Median(Series.Steps(times));
        double[] even = [.. Series.Steps(times).Where(IsUsual)];
        if (even.Length > 0 && even.Length >= LeastEvenShare * Series.Steps(times).Count(double.IsFinite))
        {
            step = even.Average();
            if (IsGuess)
            {
                findings.Add($"column '{name}' is taken as the time, which gives a row every {SampleTime:G6} s");
            }

            return true;
        }

        // A column called t that goes up and down may be a temperature, and a "step" may be a test signal.
        bool wanders = Series.Steps(times).Any(change => change < 0) && Series.Steps(times).Any(change => change > 0);
        bool neverMoves = !Series.Steps(times).Any(change => Math.Abs(change) > 0);
        if (neverMoves || IsGuess || unit is null || (Parts(name).Name == "t" && wanders))
        {
            findings.Add($"column '{name}' does not read as an evenly rising time, so missing rows cannot be noticed");
            return false;
        }

        int row = Enumerable.Range(1, times.Count - 1).First(i => double.IsFinite(times[i] - times[i - 1]) && !IsUsual(times[i] - times[i - 1]));
        string cause = step switch
        {
            < 0 => "runs backwards. Sort the rows from oldest to newest",
            0 => "repeats from row to row. Save it with more digits, or remove the column if the rows are evenly spaced",
            _ => "is not evenly spaced. A design needs one sample time: resample the data, or save the time with more digits",
        };
        throw new InputException($"{findings.Name}, line {lines[row]}: the time in column '{name}' {cause}.");
    }

    public bool IsKnown(int row) => !double.IsNaN(times[row]);

    public bool Follows(int row) => IsUsual(times[row] - times[row - 1]);

    /// <summary>The samples from one row to a later one by their times, or null if the clock went back or leapt.</summary>
    public int? SamplesBetween(int earlier, int later) =>
        Math.Round((times[later] - times[earlier]) / step) is >= 0 and < LogLimits.Rows and double samples ? (int)samples : null;

    private static DateTimeOffset? ReadClock(ReadOnlySpan<char> cell) => DateTimeOffset.TryParseExact(
        cell.ToString().Replace(',', '.'), ClockFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) ? moment : null;

    private bool IsUsual(double change) => Math.Abs(change - step) < Tolerance * step;

    private static string[] Words(string heading) => heading.ToLowerInvariant().Split(['_', ' ', '/', '.', '(', ')', '[', ']', '-']);

    private static double UnitOf(string heading) =>
        SecondsPerUnit[Words(heading).Skip(1).LastOrDefault(word => word != "" && SecondsPerUnit.ContainsKey(word), "")];

    // "Time (ms)", "time [ms]", "time_ms" and "time/ms" all give ("time", "ms").
    private static (string Name, string Unit) Parts(string heading)
    {
        (string name, string unit) = TableHeader.SplitUnit(heading.ToLowerInvariant());
        return unit == "" && name.Split('_', ' ', '/') is [string first, string second] ? (first, second) : (name, unit);
    }
}
