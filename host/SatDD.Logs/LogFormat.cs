namespace SatDD.Logs;

/// <summary>The kinds of log that SatDD reads.</summary>
public enum LogFormat
{
    /// <summary>Any other text: a table of some plant's signals, for <see cref="Logs.Table"/>.</summary>
    Table,

    /// <summary>SatDD's own flight CSV, for <see cref="Recording"/>.</summary>
    FlightCsv,

    /// <summary>A Crazyflie micro-SD deck log, for <see cref="Recording"/>.</summary>
    Crazyflie,

    /// <summary>A Blackbox file of Betaflight, INAV or ESP-FC, for <see cref="Recording"/>.</summary>
    Blackbox,
}

/// <summary>Recognises a log by its content, whatever its name.</summary>
public static class LogFormats
{
    /// <exception cref="InputException">The file is missing, empty, too large, or binary and no log that SatDD reads.</exception>
    public static LogFormat Detect(string path) => InputFile.Read(path, LogLimits.TableBytes, stream => Detect(stream, path));

    /// <summary>Whether a file is a quadcopter's log, or a table whose columns are named like one's.</summary>
    /// <inheritdoc cref="Detect(string)" path="/exception"/>
    public static bool IsFlight(string path) =>
        InputFile.Read(path, LogLimits.TableBytes, stream => Detect(stream, path) != LogFormat.Table || IsFlightTable(stream, path));

    internal static bool IsFlightTable(Stream stream, string path)
    {
        try
        {
            return FlightColumns.Resemble(TableHeader.Find(stream, path, []).Names);
        }
        catch (InputException)
        {
            return false;
        }
    }

    internal static LogFormat Detect(Stream stream, string path)
    {
        // A serial logger may write a few lines of its own before the craft's.
        ReadOnlySpan<byte> head = InputFile.Head(stream, 4096);
        if (head.IndexOf(BlackboxFile.Signature) >= 0)
        {
            return LogFormat.Blackbox;
        }

        RefuseOtherAutopilots(head, path);
        if (CrazyflieLog.IsSignature(head))
        {
            return LogFormat.Crazyflie;
        }

        if (MatFile.IsSignature(stream))
        {
            return LogFormat.Table;
        }

        using var reader = TextFile.Open(stream, path);
        var top = new char[1024];
        int length = reader.ReadBlock(top);
        return top.AsSpan(0, length).Contains(FlightPreamble.Title, StringComparison.OrdinalIgnoreCase) ? LogFormat.FlightCsv : LogFormat.Table;
    }

    private static void RefuseOtherAutopilots(ReadOnlySpan<byte> head, string path)
    {
        const string Then = "Join them by time into one CSV, and give that to SatDD.";
        if (head.StartsWith("ULog"u8) && head[4..] is [0x01, 0x12, 0x35, ..])
        {
            throw new InputException(
                $"{path} is a PX4 ULog file, which SatDD does not read. Fly with the high-rate profile (SDLOG_PROFILE), so that the motors are logged "
                + $"at 100 Hz or more, and export sensor_combined and actuator_outputs with pyulog's ulog2csv. {Then}");
        }

        if (head is [0xA3, 0x95, 0x80, ..] || head.StartsWith("FMT, 128, 89, FMT"u8))
        {
            throw new InputException(
                $"{path} is an ArduPilot DataFlash log, which SatDD does not read. It must hold the motors (RCOU) at 100 Hz or more, which is far above "
                + $"the usual rate. Export IMU and RCOU with pymavlink's mavlogdump.py --format csv --types. {Then}");
        }
    }
}
