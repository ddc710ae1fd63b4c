using System.CommandLine;
using System.Globalization;
using SatDD.Cli.Shell;
using SatDD.Logs;

namespace SatDD.Cli.Designs;

/// <summary>The options that say how to read flights, where their files do not.</summary>
/// <param name="time">The command's <c>--time</c>, which it may share with other plants.</param>
internal sealed class FlightOptions(Option<string> time)
{
    private readonly Option<string> flight = Text("--flight", "NUMBERS", "Which logs of a Blackbox file to use, counted from 1. Default: all that are usable.");
    private readonly Option<string> gyro = Text("--gyro", "X,Y,Z", "For a flight's table: the gyro's columns. A minus sign before a name reverses it.");
    private readonly Option<string> accelerometer = Text("--accelerometer", "X,Y,Z", "For a flight's table: the accelerometer's columns.");
    private readonly Option<string> motors = Text("--motors", "NAMES", "For a flight's table: the columns of the four motors' commands.");
    private readonly Option<string> gyroUnit = Text("--gyro-unit", "UNIT", "rad/s, deg/s, or the counts in 1 deg/s.");
    private readonly Option<string> accelerometerUnit = Text("--accelerometer-unit", "UNIT", "m/s2, g, mg, or the counts in 1 g.");
    private readonly Option<string> motorRange = Text("--motor-range", "ZERO,FULL", "The commands for no thrust and for full thrust.");
    private readonly Option<string> axes = Text("--axes", "LETTERS", "Where the table's x, y and z point: flu is forward, left, up, and frd is forward, right, down.");

    /// <summary>All but <c>--time</c>.</summary>
    public Option[] All => [flight, .. ForTables];

    private Option[] ForTables => [gyro, accelerometer, motors, gyroUnit, accelerometerUnit, motorRange, axes];

    /// <exception cref="InputException">An option is malformed, or a file holds no usable flight.</exception>
    public List<Recording> Read(Invocation run, string[] paths)
    {
        var reading = new FlightReading
        {
            Flights = [.. Numbers(run, flight, "1,3").Select(number => double.IsInteger(number) ? (int)number : throw Malformed(flight, "1,3"))],
            Gyro = List(run, gyro),
            Accelerometer = List(run, accelerometer),
            Motors = List(run, motors),
            Time = run.Get(time),
            GyroUnit = run.Get(gyroUnit),
            AccelerometerUnit = run.Get(accelerometerUnit),
            MotorRange = Numbers(run, motorRange, "1000,2000") switch
            {
                [] => null,
                [double zero, double full] when zero < full => (zero, full),
                _ => throw Malformed(motorRange, "1000,2000"),
            },
            Axes = run.Get(axes),
        };

        LogFormat[] formats = [.. paths.Select(LogFormats.Detect)];
        Option[] idle = [.. formats.Contains(LogFormat.Blackbox) ? [] : new Option[] { flight }, .. formats.Contains(LogFormat.Table) ? [] : ForTables.Append(time)];
        foreach (Option option in idle.Where(run.Has))
        {
            run.Terminal.Warn($"{option.Name} has no effect without a {(option == flight ? "Blackbox file" : "flight's table")}.");
        }

        return [.. paths.SelectMany(path => Recording.ReadAll(path, reading))];
    }

    private static Option<string> Text(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    private static string[] List(Invocation run, Option<string> option) =>
        run.Get(option)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static double[] Numbers(Invocation run, Option<string> option, string example) =>
    [
        .. List(run, option).Select(word =>
            double.TryParse(word, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e9 ? number : throw Malformed(option, example)),
    ];

    private static InputException Malformed(Option option, string example) => new($"{option.Name} takes numbers such as {example}.");
}
