using System.Collections.Concurrent;
using System.Reflection;
using SatDD.Flight;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Wirings;

/// <summary>Reads wirings from TOML: the built-in ones by name, any other by path.</summary>
public static class WiringFile
{
    internal const string ResourcePrefix = "wirings/";

    private const int Version = 1;
    private const int MaxBytes = 64 * 1024;
    private const double FullCellVolts = 4.35;

    private static readonly Assembly Home = typeof(WiringFile).Assembly;
    private static readonly ConcurrentDictionary<string, Lazy<Wiring>> BuiltIn = [];
    private static readonly TomlSettings.Bounds Gpio = new(0, 48);
    private static readonly (string Name, HeightSensorKind Value)[] RangeSensors =
        [("tf-luna-uart", HeightSensorKind.TfLunaUart), ("tf-luna-i2c", HeightSensorKind.TfLunaI2c), ("none", HeightSensorKind.None)];

    public static IReadOnlyList<string> BuiltInNames { get; } =
    [
        .. from resource in Home.GetManifestResourceNames().Order()
           where resource.StartsWith(ResourcePrefix, StringComparison.Ordinal)
           select resource[ResourcePrefix.Length..],
    ];

    internal static (string Name, MotorOutput Value)[] Outputs { get; } =
        [("brushed", MotorOutput.Brushed), ("dshot300", MotorOutput.DShot300), ("pwm", MotorOutput.Pwm)];

    /// <exception cref="InputException">There is no such wiring, or its file is wrong.</exception>
    public static Wiring Load(string nameOrPath)
    {
        if (BuiltInNames.FirstOrDefault(name => name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
        {
            return BuiltIn.GetOrAdd(builtIn, name => new(() => ReadBuiltIn(name))).Value;
        }

        return Path.Exists(nameOrPath)
            ? Parse(TextFile.ReadAll(nameOrPath, MaxBytes), nameOrPath)
            : throw new InputException(
                $"There is no wiring '{nameOrPath}'. Name one of {string.Join(", ", BuiltInNames)}, or the path of a TOML file."
                + Suggestion.DidYouMean(nameOrPath, BuiltInNames));
    }

    public static string NameOf(ChipKind chip) => chip == ChipKind.Esp32 ? "classic ESP32" : "ESP32-S3";

    internal static Wiring Parse(string text, string fileName)
    {
        var file = new TomlSettings(text, fileName);
        if (file.Count("motor") > 0)
        {
            throw new InputException($"{fileName} is an airframe file. Give it as --airframe; a wiring file lists the pins.");
        }

        double version = file.Number("version", new(1, int.MaxValue));
        if (version > Version)
        {
            throw new InputException($"{fileName} is a wiring file of version {version}, and this SatDD reads version {Version}. Update SatDD.");
        }

        BoardSettings settings = ReadParts(file);
        ReadPins(file, settings);
        double divider = settings.BatteryCells == 0 ? 2 : file.Number("battery.divider", new(1, 25));
        file.ThrowOnMistakes();
        Wiring.SetDivider(settings, divider);
        if (settings.BatteryCells * FullCellVolts / divider > 3.1)
        {
            throw new InputException(FormattableString.Invariant(
                $"{fileName}: a full battery would put {settings.BatteryCells * FullCellVolts / divider:0.0} V on a pin that reads 3.1 V. Use a larger divider."));
        }

        return SettingsCheck.FirstBadPin(settings) is >= 0 and var bad
            ? throw new InputException($"{fileName}: {Objection(settings, (Pin)bad)}")
            : new(Path.GetFileNameWithoutExtension(fileName), settings);
    }

    private static Wiring ReadBuiltIn(string name)
    {
        using var reader = new StreamReader(Home.GetManifestResourceStream(ResourcePrefix + name)!);
        return Parse(reader.ReadToEnd(), name);
    }

    private static BoardSettings ReadParts(TomlSettings file) => new()
    {
        Checked = false,
        Chip = file.Choice("chip", ("esp32", ChipKind.Esp32), ("esp32-s3", ChipKind.Esp32S3)),
        Motors = file.Choice("motors.output", Outputs),
        IdlePercent = file.Whole("motors.idle_percent", new(0, SettingsCheck.MaxIdlePercent), new BoardSettings().IdlePercent),
        Imu = file.Choice("imu.bus", ("spi", ImuKind.Mpu6500Spi), ("i2c", ImuKind.Mpu6050I2c)),
        Receiver = file.Choice("receiver.protocol", ("crsf", ReceiverKind.Crsf), ("sbus", ReceiverKind.Sbus)),

        // Pins with no kind are a slip, after which the craft would fly without its sensor.
        HeightSensor = file.HasTable("range_sensor")
            ? file.Choice("range_sensor.kind", RangeSensors)
            : file.ChoiceOr("range_sensor.kind", HeightSensorKind.None, RangeSensors),
        BatteryCells = file.Whole("battery.cells", new(0, SettingsCheck.MaxCells)),
    };

    private static void ReadPins(TomlSettings file, BoardSettings settings)
    {
        int[] motors = file.Wholes("motors.pins", StateLayout.Motors, Gpio);
        foreach (Pin pin in Enum.GetValues<Pin>())
        {
            settings.Pins[(int)pin] = (byte)(
                pin <= Pin.Motor4 ? motors[(int)pin]
                : file.Whole(KeyOf(settings, pin), Gpio, SettingsCheck.Needs(settings, pin) ? null : BoardSettings.NoPin));
        }
    }

    private static string KeyOf(BoardSettings settings, Pin pin) => pin switch
    {
        <= Pin.Motor4 => $"motors.pins (motor {(int)pin + 1})",
        Pin.Heartbeat => "motors.heartbeat",
        Pin.ImuClock => settings.Imu == ImuKind.Mpu6500Spi ? "imu.sck" : "imu.scl",
        Pin.ImuData => settings.Imu == ImuKind.Mpu6500Spi ? "imu.mosi" : "imu.sda",
        Pin.ImuMiso => "imu.miso",
        Pin.ImuSelect => "imu.cs",
        Pin.ReceiverRx => "receiver.rx",
        Pin.ReceiverTx => "receiver.tx",
        Pin.RangeData => settings.HeightSensor == HeightSensorKind.TfLunaI2c ? "range_sensor.sda" : "range_sensor.rx",
        Pin.RangeClock => "range_sensor.scl",
        Pin.RangeReady => "range_sensor.ready",
        Pin.Battery => "battery.pin",
        _ => "light",
    };

    private static string Objection(BoardSettings settings, Pin pin)
    {
        int gpio = settings.Pins[(int)pin];
        IEnumerable<int> suited = Enumerable.Range(0, 64).Where(other => SettingsCheck.Suits(settings, pin, other));
        string why = gpio is SettingsCheck.HostRx or SettingsCheck.HostTx ? "which the link adapter has on every craft"
            : suited.Contains(gpio) ? $"as is {KeyOf(settings, Enum.GetValues<Pin>().First(other => Uses(settings, other, gpio)))}"
            : $"which cannot do that work on this chip ({NameOf(settings.Chip)})";
        IEnumerable<int> free = suited.Where(other => !Enum.GetValues<Pin>().Any(user => Uses(settings, user, other)));
        return $"{KeyOf(settings, pin)} is GPIO {gpio}, {why}. Use one of {string.Join(", ", free)}.";
    }

    private static bool Uses(BoardSettings settings, Pin pin, int gpio) => SettingsCheck.Needs(settings, pin) && settings.Pins[(int)pin] == gpio;
}
