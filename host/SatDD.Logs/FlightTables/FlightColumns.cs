using System.Text.RegularExpressions;

namespace SatDD.Logs;

/// <summary>Recognises the usual names of a flight's columns. A guess stands only if no other set of columns could be meant.</summary>
internal static partial class FlightColumns
{
    private static readonly string[][] AxisEndings = [["x", "y", "z"], ["0", "1", "2"], ["roll", "pitch", "yaw"]];
    private static readonly string[][] MotorEndings = [["0", "1", "2", "3"], ["1", "2", "3", "4"], ["fl", "fr", "rl", "rr"]];
    private static readonly string[] TimeNames = ["time", "timestamp", "timeus", "timems", "times", "timestampus", "timestampms", "t", "seconds", "elapsed"];

    public static string[] Gyro(string[] names) => Only(names, GyroStem(), AxisEndings);

    public static string[] Accelerometer(string[] names) => Only(names, AccelerometerStem(), AxisEndings);

    public static string[] Motors(string[] names) => Only(names, MotorStem(), MotorEndings);

    public static string[] Time(string[] names) => [.. TimeNames.SelectMany(known => names.Where(name => Plain(name) == known)).Take(1)];

    /// <summary>The unit in brackets after a name, in lower case; an index such as [0] is none.</summary>
    public static string UnitOf(string name) => TableHeader.SplitUnit(name).Unit is var unit && unit.All(char.IsAsciiDigit) ? "" : unit.ToLowerInvariant();

    /// <summary>Whether the names hold a gyro and motors at all, be they ambiguous.</summary>
    public static bool Resemble(string[] names) => Sets(names, GyroStem(), AxisEndings).Any() && Sets(names, MotorStem(), MotorEndings).Any();

    // A fifth motor makes two sets, so a hexacopter is never read as four of its motors.
    private static string[] Only(string[] names, Regex stem, string[][] endings) =>
        Sets(names, stem, endings).ToArray() is [var only] && !names.Any(name => Plain(name) == Plain(only[^1])[..^1] + "5") ? only : [];

    private static IEnumerable<string[]> Sets(string[] names, Regex stem, string[][] endings)
    {
        ILookup<string, string> byPlain = names.ToLookup(Plain);
        return from ends in endings
               from first in byPlain.Select(name => name.Key)
               where first.EndsWith(ends[0], StringComparison.Ordinal) && stem.IsMatch(first[..^ends[0].Length])
               where ends.All(end => byPlain[first[..^ends[0].Length] + end].Count() == 1)
               select ends.Select(end => byPlain[first[..^ends[0].Length] + end].Single()).ToArray();
    }

    private static string Plain(string name) =>
        string.Concat((UnitOf(name) == "" ? name : TableHeader.SplitUnit(name).Name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(imu)?(g|w|gyr|gyro|gyroscope|gyroadc|gyrorad|rate|rates|omega|angvel|angularvelocity)$")]
    private static partial Regex GyroStem();

    [GeneratedRegex("^(imu)?(a|acc|accel|accsmooth|acceleration|accelerometer|accelerometerms2|linearacceleration)$")]
    private static partial Regex AccelerometerStem();

    [GeneratedRegex("^(m|mot|motor|motors|motorm|pwm|pwmm|esc|output|rcouc|cmd|command)$")]
    private static partial Regex MotorStem();
}
