using SatDD.Shared;

namespace SatDD.Logs;

/// <summary>A quadcopter's flight from any supported log, cut into the stretches that a design may use.</summary>
public sealed record Recording
{
    /// <summary>The name of the log's file, without its folder, and #n after it for the nth log of several.</summary>
    public required string Name { get; init; }

    /// <summary>The hash of the log's file, or of its part of a file that holds several, in lower-case hexadecimal.</summary>
    public required string Sha256 { get; init; }

    /// <summary>Seconds between samples. A log of any other rate has been resampled to this.</summary>
    public double Period { get; } = FlightGrid.Period;

    /// <summary>[roll, pitch, yaw][motor]: +1 if more of that motor turns the craft positively about that axis, else −1.</summary>
    public required double[][] Mixer { get; init; }

    /// <summary>Whether <see cref="Mixer"/> was worked out from the flight, so that it is no evidence of how the craft should be wired.</summary>
    public bool MixerIsGuessed { get; init; }

    /// <summary>Seconds by which each command may have been given before the log says.</summary>
    public double TimingError { get; init; }

    /// <summary>The mean volts of one cell of the battery in flight; null if the log does not say.</summary>
    public double? CellVolts { get; init; }

    /// <summary>In rad: how far the craft leant one way on average, as into a wind.</summary>
    public double Lean { get; init; }

    /// <summary>The gain that flew, if the log says.</summary>
    public GainRecord? Gain { get; init; }

    /// <summary>The measured seconds per tick of the board that would fly a new gain; null for another controller's log.</summary>
    public double? LoopPeriod { get; init; }

    /// <summary>Whether the board says that it never held the height, as when it has no height sensor.</summary>
    public bool PilotHadThrottle { get; init; }

    /// <summary>The whole flight, for plots and for warming up filters. NaN marks what was not logged.</summary>
    public required FlightTrace Flight { get; init; }

    /// <summary>The clean stretches of free flight, in order. There is at least one.</summary>
    public required IReadOnlyList<FlightSegment> Segments { get; init; }

    /// <summary>Everything between and around the segments, in order.</summary>
    public IReadOnlyList<RejectedStretch> Rejected { get; init; } = [];

    /// <summary>What was lost or repaired, each a sentence that starts with the log's name.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The length of all the segments.</summary>
    public double Seconds => Segments.Sum(segment => segment.Length) * Period;

    /// <summary>Reads a flight from any supported log: the longest, if the file holds several.</summary>
    /// <exception cref="InputException">The file is no such log, or holds no usable flight.</exception>
    public static Recording Read(string path) => InputFile.Read(path, LogLimits.FlightBytes, stream => Read(stream, path));

    /// <summary>Reads every usable flight of a file. Only a Blackbox file holds more than one.</summary>
    /// <exception cref="InputException">The file is no supported log, or holds no usable flight.</exception>
    public static IReadOnlyList<Recording> ReadAll(string path, FlightReading? reading = null) =>
        InputFile.Read(path, LogLimits.FlightBytes, stream => ReadAll(stream, path, reading ?? new()));

    /// <summary>What <see cref="Read(string)"/> would give, hash included, had <see cref="FlightCsv"/> written the log under that name.</summary>
    public static Recording From(FlightLog log, string name)
    {
        using var stream = new MemoryStream();
        FlightCsv.Write(stream, log);
        return Read(stream, name);
    }

    /// <summary>The indexes of those of some increasing times that lie in a segment.</summary>
    internal int[] InFlight(IReadOnlyList<double> times)
    {
        List<int> inside = [];
        for (int i = 0, segment = 0; i < times.Count; i++)
        {
            while (segment < Segments.Count && Segments[segment].EndTime <= times[i])
            {
                segment++;
            }

            if (segment < Segments.Count && times[i] >= Segments[segment].StartTime)
            {
                inside.Add(i);
            }
        }

        return [.. inside];
    }

    internal static Recording Read(Stream stream, string path) => ReadAll(stream, path, new()).MaxBy(flight => flight.Seconds)!;

    internal static IReadOnlyList<Recording> ReadAll(Stream stream, string path, FlightReading reading)
    {
        string sha256 = InputFile.Sha256(stream);
        var findings = new Findings(Path.GetFileName(path));
        return LogFormats.Detect(stream, path) switch
        {
            LogFormat.Blackbox => BlackboxFile.Read(stream, findings.Name, reading.Flights),
            LogFormat.Crazyflie => [CrazyflieFlight.Read(stream, sha256, findings)],
            LogFormat.FlightCsv => [BoardFlight.Read(FlightCsv.Read(stream, findings), sha256, findings)],
            _ when reading.DescribesTable || LogFormats.IsFlightTable(stream, path) => [FlightTable.Read(stream, reading, sha256, findings)],
            _ => throw new InputException(
                $"{path} is neither a SatDD flight nor a Crazyflie log, nor a Blackbox file. For another flight's table, name its columns with "
                + "--gyro, --accelerometer and --motors; for a table from another plant, with --states and --inputs."),
        };
    }
}
