using System.Runtime.InteropServices;

namespace SatDD.Logs;

/// <summary>Reads a flight from any table with a time, a gyro, an accelerometer and four motors.</summary>
internal static class FlightTable
{
    public static Recording Read(Stream stream, FlightReading reading, string sha256, Findings findings)
    {
        string[] named = [.. reading.Accelerometer.Concat(reading.Gyro).Concat(reading.Motors).Select(column => column.TrimStart('-'))];
        TableHeader header = TableHeader.Find(stream, findings.Name, named);
        string[] columns =
        [
            .. Choose(reading.Accelerometer, FlightColumns.Accelerometer, 3, "--accelerometer", header, findings),
            .. Choose(reading.Gyro, FlightColumns.Gyro, 3, "--gyro", header, findings),
            .. Choose(reading.Motors, FlightColumns.Motors, 4, "--motors", header, findings),
            .. Choose(reading.Time is { } time ? [time] : [], FlightColumns.Time, 1, "--time", header, findings),
        ];
        int[] indexes = [.. columns.Select(column => header.IndexOf(column.TrimStart('-'), findings.Name))];
        if (indexes.CountBy(index => index).FirstOrDefault(index => index.Value > 1) is { Value: > 1 } twice)
        {
            throw findings.Refusal($"has its column '{Excerpt.Of(header.Names[twice.Key])}' named for two signals. Name each column once.");
        }

        List<FlightRow> rows = Rows(stream, header, indexes, [.. columns.Select(column => column.StartsWith('-') ? -1 : 1)], findings);
        Convert(rows, [.. indexes.Select(index => header.Names[index])], reading, findings);
        return new SampledFlight(InOrder(rows, findings)).ToRecording(sha256, findings);
    }

    private static IReadOnlyList<string> Choose(
        IReadOnlyList<string> given, Func<string[], string[]> guess, int count, string option, TableHeader header, Findings findings) =>
        (given.Count > 0 ? given : guess(header.Names)) is var chosen && chosen.Count == count ? chosen : throw findings.Refusal(
            $"needs {option} with the {(count == 1 ? "name of its column" : $"names of {count} columns")}. "
            + $"It has {string.Join(", ", header.Names.Where(name => name.Length > 0).Take(40).Select(Excerpt.Of))}.");

    private static List<FlightRow> Rows(Stream stream, TableHeader header, int[] indexes, int[] signs, Findings findings)
    {
        List<FlightRow> rows = [];
        using var cells = new NumericRows(stream, header, indexes, findings);
        while (cells.MoveNext())
        {
            if (cells.IsGood)
            {
                var row = new FlightRow { Time = cells.Values[^1] };
                for (int i = 0; i < FlightRow.Rotor; i++)
                {
                    row.Values[i] = (float)(signs[i] * cells.Values[i]);
                }

                rows.Add(row);
            }
        }

        return rows.Count > 1 ? rows : throw findings.Refusal("has no two complete rows below its header. Check the file and the columns chosen.");
    }

    private static void Convert(List<FlightRow> rows, string[] names, FlightReading reading, Findings findings)
    {
        // A few damaged rows must not decide a unit.
        (double Least, double Most) Extent(int first, int count)
        {
            float[] sizes = [.. rows.SelectMany(row => Enumerable.Range(first, count).Select(i => Math.Abs(row.Values[i]))).Where(size => size > 0).DefaultIfEmpty()];
            Array.Sort(sizes);
            return (sizes[sizes.Length / 1000], sizes[^(1 + sizes.Length / 1000)]);
        }

        double step = Series.Median(Series.Steps(rows.Select(row => row.Time)));
        if (!(step > 0))
        {
            throw findings.Refusal($"has a time, in column '{Excerpt.Of(names[^1])}', that mostly repeats or runs backwards. Sort the rows, and save the time with more digits.");
        }

        double seconds = FlightUnits.Time(names[^1], step), start = rows[0].Time * seconds > 1e6 ? rows[0].Time : 0;
        double usual = Series.Median(rows.Select(row => double.Hypot(double.Hypot(row.Values[0], row.Values[1]), row.Values[2])));
        var accelerometer = FlightUnits.Accelerometer(reading.AccelerometerUnit, names[FlightRow.Acceleration], usual, findings);
        var gyro = FlightUnits.Gyro(reading.GyroUnit, names[FlightRow.Gyro], Extent(FlightRow.Gyro, 3).Most, findings);
        (double least, double most) = Extent(FlightRow.Command, 4);
        (double zero, double full) = FlightUnits.Motors(reading.MotorRange, names[FlightRow.Command], least, most, findings);
        double Usual(int axis) => Series.Median(rows.Select(row => row.Values[axis] / usual));
        string letters = reading.Axes ?? (Usual(2) < 0 ? "frd" : "flu");
        (int Axis, int Sign)[] axes = FlightUnits.Axes(letters);
        if (axes[2].Sign * Usual(axes[2].Axis) < 0.7)
        {
            throw findings.Refusal($"has an accelerometer that does not read 1 g upwards with the axes {letters}. Say where x, y and z point with --axes, such as flu or frd.");
        }

        foreach (ref FlightRow row in CollectionsMarshal.AsSpan(rows))
        {
            FlightRow raw = row;
            row.Time = (raw.Time - start) * seconds;
            for (int i = 0; i < 3; i++)
            {
                row.Values[FlightRow.Acceleration + i] = (float)(axes[i].Sign * accelerometer.Factor * raw.Values[FlightRow.Acceleration + axes[i].Axis]);
                row.Values[FlightRow.Gyro + i] = (float)(axes[i].Sign * gyro.Factor * raw.Values[FlightRow.Gyro + axes[i].Axis]);
            }

            for (int i = FlightRow.Command; i < FlightRow.Rotor; i++)
            {
                row.Values[i] = (float)Math.Max(0, (raw.Values[i] - zero) / (full - zero));
            }
        }

        findings.Add($"read with the gyro in {gyro.Name}, the accelerometer in {accelerometer.Name}, motors from {zero} to {full} and axes {letters}");
    }

    // A time that is out of line with both its neighbours is damaged. One that the next row bears out is a pause or a restart.
    private static List<FlightRow> InOrder(List<FlightRow> rows, Findings findings)
    {
        var kept = new List<FlightRow>(rows.Count);
        for (int i = 0; i < rows.Count; i++)
        {
            bool ahead = i + 1 < rows.Count && rows[i].Time > rows[i + 1].Time && (kept.Count == 0 || kept[^1].Time < rows[i + 1].Time);
            if (!rows[i].IsPossible || ahead || (kept.Count > 0 && kept[^1].Time - rows[i].Time is >= 0 and < 1))
            {
                findings.Add("rows that are repeated, misplaced or impossible are left out", $"{rows[i].Time:0.000} s");
            }
            else
            {
                kept.Add(rows[i]);
            }
        }

        return kept;
    }
}
