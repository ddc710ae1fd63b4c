namespace SatDD.Flight.Rig;

/// <summary>Fetches what a <see cref="Bench"/>'s board has logged, as a host would.</summary>
internal static class BenchLogs
{
    /// <summary>Of the recording of that age, or of <see cref="Requests.CrashLog"/>; null if the board has none.</summary>
    public static LogHeader? Header(this Bench bench, int which = 0) => LogHeader.Decode(bench.Ask(MessageType.GetLogHeader, (byte)which).Payload);

    public static List<TickRecord> Download(this Bench bench, int which = 0)
    {
        int rows = bench.Header(which)!.Rows;
        bench.Received.Clear();
        bench.Tell(MessageType.ReadLog, Requests.ReadLog(0, rows, which));
        bench.RunUntil(() => bench.Received.Count == rows, seconds: 11);
        return [.. bench.Received.Select(frame => TickRecord.Decode(frame.Payload, 2)!)];
    }
}
