using System.Security.Cryptography;

namespace SatDD.Logs;

/// <summary>A Blackbox file, which holds a log for each time that the craft was armed.</summary>
internal static class BlackboxFile
{
    /// <summary>Seconds of clean flight below which a log of many is not worth choosing.</summary>
    private const double ShortestFlight = 6;

    private const int MostLogs = 5000;

    public static ReadOnlySpan<byte> Signature => "H Product:Blackbox"u8;

    /// <param name="stream">The file.</param>
    /// <param name="name">Its name.</param>
    /// <param name="chosen">The logs to read, counted from 1; none for all that are usable.</param>
    public static List<Recording> Read(Stream stream, string name, IReadOnlyList<int> chosen)
    {
        List<(long Start, long End)> logs = Logs(stream, name);
        if (chosen.Any(number => number < 1 || number > logs.Count))
        {
            throw new InputException($"{name} holds {(logs.Count == 1 ? "only log 1" : $"logs 1 to {logs.Count}")}. Choose among those with --flight.");
        }

        Recording ReadLog(int number)
        {
            (long start, long end) = logs[number - 1];
            var findings = new Findings(logs.Count == 1 ? name : $"{name}#{number}");
            return BlackboxFlight.Read(new(new(stream, start, end), findings), logs.Count == 1 ? InputFile.Sha256(stream) : Hash(stream, start, end), findings);
        }

        if (chosen.Count > 0 || logs.Count == 1)
        {
            return [.. chosen.DefaultIfEmpty(1).Distinct().Select(ReadLog)];
        }

        List<(int Number, Recording Flight)> usable = [];
        (long Size, string Cause) largest = default;
        for (int number = 1; number <= logs.Count; number++)
        {
            try
            {
                usable.Add((number, ReadLog(number)));
            }
            catch (InputException refusal)
            {
                long size = logs[number - 1].End - logs[number - 1].Start;
                largest = size > largest.Size ? (size, refusal.Message) : largest;
            }
        }

        return usable.Count > 0
            ? Choose(usable, name, logs.Count)
            : throw new InputException($"None of the {logs.Count} logs in {name} can be used. The longest, {largest.Cause}");
    }

    /// <summary>Where each log lies in the file.</summary>
    public static List<(long Start, long End)> Logs(Stream stream, string name)
    {
        var bytes = new BlackboxBytes(stream, 0, stream.Length);
        List<long> starts = [];
        while (bytes.Remaining >= Signature.Length)
        {
            ReadOnlySpan<byte> ahead = bytes.Ahead();
            int found = ahead.IndexOf(Signature);
            if (found >= 0)
            {
                starts.Add(bytes.Position + found);
            }

            bytes.Position += 1 + (found >= 0 ? found : ahead.Length - Signature.Length);
            if (starts.Count > MostLogs)
            {
                throw new InputException($"{name} holds over {MostLogs} logs. Split it, or erase the craft's flash and fly again.");
            }
        }

        return [.. starts.Zip(starts.Skip(1).Append(stream.Length))];
    }

    private static List<Recording> Choose(List<(int Number, Recording Flight)> usable, string name, int logs)
    {
        double least = Math.Min(ShortestFlight, usable.Max(log => log.Flight.Seconds));
        usable.RemoveAll(log => log.Flight.Seconds < least);
        string list = string.Join(", ", usable.Select(log => FormattableString.Invariant($"{log.Number} ({log.Flight.Seconds:0} s)")));
        List<Recording> flights = [.. usable.Select(log => log.Flight)];
        flights[0] = flights[0] with { Warnings = [$"{name}: of its {logs} logs, these hold usable flight: {list}. Choose with --flight.", .. flights[0].Warnings] };
        return flights;
    }

    private static string Hash(Stream stream, long start, long end)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (var bytes = new BlackboxBytes(stream, start, end); bytes.Remaining > 0;)
        {
            ReadOnlySpan<byte> ahead = bytes.Ahead();
            hash.AppendData(ahead);
            bytes.Position += ahead.Length;
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
