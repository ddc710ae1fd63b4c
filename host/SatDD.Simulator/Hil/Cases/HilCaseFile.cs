using System.Reflection;
using System.Text.Json;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Faults;

namespace SatDD.Simulator.Hil.Cases;

/// <summary>Reads HIL cases from TOML: the built-in ones, and a user's.</summary>
internal static class HilCaseFile
{
    private const int Version = 1;
    private const int MaxBytes = 64 * 1024;
    private const double MaxSeconds = 600;
    private const string ResourceFolder = "hil/";

    private static readonly Assembly Home = typeof(HilCaseFile).Assembly;

    /// <summary>The keys of <c>[upset]</c>, in the order of <see cref="StateLayout"/>.</summary>
    private static readonly string[] UpsetKeys = ["height", "roll", "pitch", "yaw", "climb", "roll_rate", "pitch_rate", "yaw_rate"];

    /// <summary>A board in the loop cannot write to the simulated IMU's registers, so it could never mend these.</summary>
    private static readonly FaultKind[] Unmendable = [FaultKind.ImuReset, FaultKind.ImuRangesReset];

    private static readonly Conditions[] Causes =
    [
        Conditions.RadioLost, Conditions.BatteryLow, Conditions.ImuDead, Conditions.Tumbled,
        Conditions.Stuck, Conditions.DescentTimedOut, Conditions.ArmSwitchOff, Conditions.Landed,
    ];

    public static IReadOnlyList<HilCase> BuiltIn() =>
    [
        .. from resource in Home.GetManifestResourceNames().Order(StringComparer.Ordinal)
           where resource.StartsWith(ResourceFolder, StringComparison.Ordinal)
           select Parse(ReadResource(resource), resource[ResourceFolder.Length..]),
    ];

    /// <summary>The case in a file, those in a folder's TOML files, or the built-in one of that name.</summary>
    /// <exception cref="InputException">There is no such case, or a file is wrong.</exception>
    public static IReadOnlyList<HilCase> Load(string source)
    {
        string[] paths = Directory.Exists(source) ? [.. Directory.GetFiles(source, "*.toml").Order(StringComparer.Ordinal)]
            : File.Exists(source) ? [source]
            : [];
        HilCase[] cases = paths.Length > 0
            ? [.. paths.Select(path => Parse(TextFile.ReadAll(path, MaxBytes), path))]
            : [.. BuiltIn().Where(builtIn => builtIn.Id.Equals(source, StringComparison.OrdinalIgnoreCase))];
        return cases.Length > 0
            ? cases
            : throw new InputException(
                $"There is no HIL case '{source}'. Name a TOML file, a folder that holds some, or a built-in case."
                + Suggestion.DidYouMean(source, [.. BuiltIn().Select(builtIn => builtIn.Id)]));
    }

    public static HilCase Parse(string text, string fileName)
    {
        var file = new TomlSettings(text, fileName);
        if (file.Number("version", new(1, int.MaxValue)) is > Version and double version)
        {
            throw new InputException($"{fileName} is a HIL case of version {version}, and this SatDD reads version {Version}. Update SatDD.");
        }

        string id = Path.GetFileNameWithoutExtension(fileName);
        string name = string.Concat(file.Text("name", id).Select(character => char.IsControl(character) ? ' ' : character));
        double seconds = file.Number("seconds", new(StateLayout.PeriodSeconds, MaxSeconds, "s"));
        TomlSettings.Bounds times = new(0, seconds, "s from the start");
        IEnumerable<string> Tables(string kind) => Enumerable.Range(1, file.Count(kind)).Select(number => $"{kind}.{number}.");

        var read = new HilCase
        {
            Id = id,
            Name = string.IsNullOrWhiteSpace(name) ? id : name,
            Seconds = seconds,
            MayCrash = file.Flag("may_crash", false),
            EndsAtRest = file.Flag("ends_at_rest", false),
            TakeOff = (float)file.Number("take_off", new(0, 100, "m"), 0),
            Upset = file.HasTable("upset") ? ReadUpset(file) : null,
            RangeSensor = file.OptionalChoice("craft.range_sensor", Named(Enum.GetValues<RangeSensorUse>())) ?? default,
            Charge = file.OptionalNumber("craft.charge", new(0, 1)),
            MassFactor = file.Number("craft.mass_factor", new(0.5, 2), 1),
            Drag = file.OptionalNumber("craft.drag", new(0, 5, "1/s")),
            RotorDrag = file.OptionalNumber("craft.rotor_drag", new(0, 5, "1/s")),
            Sticks = [.. Tables("sticks").Select(table => ReadSticks(file, table, times)).OrderBy(step => step.At)],
            Winds = [.. Tables("wind").Select(table => ReadWind(file, table, times))],
            Faults = [.. Tables("fault").Select(table => ReadFault(file, table, times))],
            Expectations = [.. Tables("expect").Select(table => ReadExpectation(file, table, times))],
        };
        file.Require(read.Expectations.Count > 0, "has no [[expect]] table. Add one that says what must hold.");
        file.Require(read.Upset is null || read.TakeOff == 0, "has both take_off and [upset]. Keep one.");
        file.ThrowOnMistakes();
        return read;
    }

    private static string ReadResource(string resource)
    {
        using var reader = new StreamReader(Home.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }

    private static (string Name, T Value)[] Named<T>(params IEnumerable<T> values)
        where T : struct, Enum => [.. values.Select(value => (JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()), value))];

    private static Upset ReadUpset(TomlSettings file) => new()
    {
        Start =
        [
            .. UpsetKeys.Select((key, state) => file.Number($"upset.{key}", state < StateLayout.Climb ? new(-2.9, 2.9) : new(-30, 30), 0)),
            .. new double[StateLayout.Count - UpsetKeys.Length],
        ],
    };

    private static SticksStep ReadSticks(TomlSettings file, string table, TomlSettings.Bounds times)
    {
        float? Stick(string key, double least, double most = 1) => (float?)file.OptionalNumber(table + key, new(least, most));

        return new(
            file.Number(table + "at", times),
            Stick("throttle", 0),
            Stick("roll", -1),
            Stick("pitch", -1),
            Stick("yaw", -1),
            Stick("height", 0, 100),
            file.Flag(table + "arm", true),
            file.Flag(table + "manual", false));
    }

    private static WindStep ReadWind(TomlSettings file, string table, TomlSettings.Bounds times)
    {
        Surroundings air = new Surroundings().WithWind(file.Number(table + "speed", new(0, Surroundings.MostWind, "m/s")));
        return new(
            file.Number(table + "at", times),
            air with
            {
                WindDirection = file.Number(table + "direction", new(-7, 7, "rad"), 0),
                Gusts = file.Number(table + "gusts", new(0, 10, "m/s"), air.Gusts),
            });
    }

    private static FaultStep ReadFault(TomlSettings file, string table, TomlSettings.Bounds times)
    {
        FaultKind kind = file.Choice(table + "kind", Named(Enum.GetValues<FaultKind>().Except(Unmendable)));
        file.ThrowOnMistakesSoFar();
        double at = file.Number(table + "at", times);
        double size = kind switch
        {
            FaultKind.RadioLost or FaultKind.RangeUnplugged or FaultKind.RangeNoEcho or FaultKind.ImuUnplugged => 0,
            FaultKind.RangeStuck => file.Number(table + "size", new(-8, 8, "m"), 0),
            FaultKind.BatteryFlat => file.Number(table + "size", new(3, 4.2, "V a cell")),
            FaultKind.WeakMotor => file.Number(table + "size", new(0, 1)),
            FaultKind.InHand => file.Number(table + "size", new(0.1, 3, "m")),
            _ => file.Number(table + "size", new(-30, 30)),
        };
        int index = kind switch
        {
            FaultKind.WeakMotor => file.Choice(table + "motor", ("1", 0), ("2", 1), ("3", 2), ("4", 3)),
            FaultKind.GyroStep or FaultKind.GyroDrift or FaultKind.AccelerometerStep or FaultKind.Knock or FaultKind.Turned =>
                file.Choice(table + "axis", ("x", 0), ("y", 1), ("z", 2)),
            _ => 0,
        };
        return new(at, file.Number(table + "until", times with { Least = at }, double.PositiveInfinity), new(kind, (float)size, index));
    }

    private static Expectation ReadExpectation(TomlSettings file, string table, TomlSettings.Bounds times)
    {
        TomlSettings.Bounds anything = new(-1e6, 1e6);
        double from = file.Number(table + "from", times, 0);
        double? until = file.OptionalNumber(table + "until", times with { Least = from });
        double? by = file.OptionalNumber(table + "by", times with { Least = from });
        var read = new Expectation
        {
            From = from,
            Until = by ?? until ?? times.Most,
            Once = by is not null,
            State = file.OptionalChoice(table + "state", Named(FlightState.Disarmed, FlightState.OnGround, FlightState.Flying, FlightState.Descending)),
            Cause = file.OptionalChoice(table + "cause", Named(Causes)) ?? default,
            Settled = file.Flag(table + "settled", false),
            Quantity = file.OptionalChoice(table + "of", [.. TrueFlight.Columns.Select((name, index) => (name, index))]) is { } column
                ? TrueFlight.Columns[column]
                : null,
            Relative = file.Flag(table + "relative", false),
            Min = file.Number(table + "min", anything, double.NegativeInfinity),
            Max = file.Number(table + "max", anything, double.PositiveInfinity),
        };
        string name = table.TrimEnd('.');
        file.Require(by is null || until is null, $"has both by and until in {name}. Keep 'by' for once, or 'until' for all the time.");
        file.Require((read.Quantity is not null) == (double.IsFinite(read.Min) || double.IsFinite(read.Max)), $"needs 'of' together with 'min' or 'max' in {name}.");
        file.Require(read.Min <= read.Max, $"has min above max in {name}. Swap them.");
        file.Require(
            read.Quantity is not null || read.State is not null || read.Cause != default || read.Settled,
            $"expects nothing in {name}. Give it 'state', 'cause', 'settled' or 'of'.");
        return read;
    }
}
