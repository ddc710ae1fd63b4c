using System.Globalization;

namespace SatDD.Logs;

/// <summary>The units of a flight's table: as the user gave them, as its header gives them, or as only the numbers' size allows.</summary>
internal static class FlightUnits
{
    private const double Degree = Math.PI / 180;

    /// <summary>In rad/s. No gyro reads more than the second, and no flight in degrees stays under the first.</summary>
    private const double SurelyRadians = 20, SurelyDegrees = 40;

    private const double MostDegrees = 2100;

    /// <summary>Seconds per unit. The units are a thousand apart, so only one gives a believable rate.</summary>
    public static double Time(string name, double step)
    {
        double[] units = [1, 1e-3, 1e-6, 1e-9];
        int stated = Array.IndexOf(["s", "ms", "us", "ns"], FlightColumns.UnitOf(name).Replace('µ', 'u').Replace('μ', 'u'));
        return stated >= 0 ? units[stated] : units.FirstOrDefault(unit => step * unit < 0.11, units[^1]);
    }

    /// <summary>rad/s per unit, and its name.</summary>
    public static (double Factor, string Name) Gyro(string? given, string column, double peak, Findings findings) => Tidy(given ?? FlightColumns.UnitOf(column)) switch
    {
        "rad/s" or "rad/sec" or "rads" => (1, "rad/s"),
        "deg/s" or "deg/sec" or "dps" or "°/s" => (Degree, "deg/s"),
        var text when given is not null => (Degree / Counts(text, "--gyro-unit", "rad/s, deg/s, or the counts in 1 deg/s"), $"{text} counts to 1 deg/s"),
        "" when peak < SurelyRadians => (1, "rad/s"),
        "" when peak is > SurelyDegrees and < MostDegrees => (Degree, "deg/s"),
        _ => throw findings.Refusal("does not show its gyro's unit. Give --gyro-unit rad/s, deg/s, or the counts in 1 deg/s."),
    };

    /// <summary>m/s² per unit, and its name. <paramref name="usual"/> is the median size of the reading, which is about 1 g.</summary>
    public static (double Factor, string Name) Accelerometer(string? given, string column, double usual, Findings findings)
    {
        double[] likely = [1, FlightGrid.Gravity, 256, 512, 1000, 2048, 4096, 8192, 16384];
        double perGravity = Tidy(given ?? FlightColumns.UnitOf(column)) switch
        {
            "m/s2" or "m/s²" or "m/s^2" or "m/s/s" => FlightGrid.Gravity,
            "g" => 1,
            "mg" => 1000,
            var text when given is not null => Counts(text, "--accelerometer-unit", "m/s2, g, mg, or the counts in 1 g"),
            _ => likely.FirstOrDefault(unit => usual / unit is > 0.88 and < 1.3, double.NaN),
        };
        return usual / perGravity is > 0.5 and < 3
            ? (FlightGrid.Gravity / perGravity, perGravity switch { 1 => "g", FlightGrid.Gravity => "m/s²", _ => FormattableString.Invariant($"{perGravity} counts to 1 g") })
            : throw findings.Refusal(FormattableString.Invariant($"has an accelerometer that usually reads {usual:G3}, where it should read about 1 g. ")
                + "Give --accelerometer-unit m/s2, g, mg, or the counts in 1 g. Its readings must include gravity.");
    }

    /// <summary><paramref name="least"/> leaves out zeros, which stand for a stopped motor in any range.</summary>
    public static (double Zero, double Full) Motors((double Zero, double Full)? given, string column, double least, double most, Findings findings) => given switch
    {
        { } range when range.Full > range.Zero && most <= range.Full + 0.1 * (range.Full - range.Zero) => range,
        not null => throw findings.Refusal(FormattableString.Invariant($"has motor commands from {least:G5} to {most:G5}, which --motor-range does not span. Correct it.")),
        _ when FlightColumns.UnitOf(column) == "%" => (0, 100),
        _ when most <= 1.05 => (0, 1),
        _ when least >= 900 && most <= 2100 => (1000, 2000),
        _ when most is > 32768 and <= 65535 => (0, 65535),
        _ => throw findings.Refusal(FormattableString.Invariant($"has motor commands from {least:G5} to {most:G5}, which does not show their range. ")
            + "Give the commands for no thrust and full thrust, such as --motor-range 48,2047 for DShot."),
    };

    /// <summary>For each of forward, left and up: the log's axis that lies along it, and that axis's sign.</summary>
    public static (int Axis, int Sign)[] Axes(string letters)
    {
        string[] directions = ["fb", "lr", "ud"];
        string lower = letters.ToLowerInvariant();
        int[] axes = [.. directions.Select(pair => lower.IndexOfAny([.. pair]))];
        if (lower.Length != 3 || axes.Contains(-1))
        {
            throw new InputException($"'{Excerpt.Of(letters)}' names no axes. Say where x, y and z point with one each of f or b, l or r, and u or d: flu or frd, for instance.");
        }

        int[] signs = [.. axes.Select((axis, i) => lower[axis] == directions[i][0] ? 1 : -1)];
        int handedness = ((axes[0] + 1) % 3 == axes[1] ? 1 : -1) * signs[0] * signs[1] * signs[2];
        return handedness > 0
            ? [.. axes.Zip(signs)]
            : throw new InputException($"The axes '{lower}' are left-handed, which no gyro is. Reverse single columns with a minus sign before their names.");
    }

    private static string Tidy(string unit) => unit.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();

    private static double Counts(string text, string option, string choices) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double counts) && counts is > 0 and < 1e9
            ? counts
            : throw new InputException($"'{Excerpt.Of(text)}' is no unit that {option} knows. Give {choices}.");
}
