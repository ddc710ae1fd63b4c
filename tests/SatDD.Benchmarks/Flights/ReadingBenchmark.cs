using System.Diagnostics;
using SatDD.Logs;
using SatDD.Logs.Tests;
using SatDD.Testing;

namespace SatDD.Benchmarks.Flights;

/// <summary>Whether reading a flight takes time in proportion to its length.</summary>
internal static class ReadingBenchmark
{
    private const int Seconds = 30, Times = 10, Rounds = 5;
    private const double MostRatio = 12;

    [Benchmark("reading", "Read a Blackbox log and a flight's table, and each ten times as long.")]
    public static int Run(string[] _)
    {
        using var folder = new TemporaryFolder();
        bool linear = true;
        foreach (string kind in (string[])["Blackbox", "Table"])
        {
            string[] paths = [.. new[] { Seconds, Times * Seconds }.Select(seconds => Write(folder.PathOf($"{kind}{seconds}"), kind, seconds))];

            // The short log is read ten times to a round, so that both meet as many collections.
            (double Short, double Long)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (CpuSeconds(paths[0], Times), CpuSeconds(paths[1], 1)))];
            double ratio = rounds.Min(round => round.Long) / rounds.Min(round => round.Short);
            Console.WriteLine($"{kind}: {Times * Seconds} s of flight take {rounds.Min(round => round.Long):0.00} s to read, {ratio:0.0} times as long as {Seconds} s.");
            linear &= ratio <= MostRatio;
        }

        return linear ? 0 : 1;
    }

    private static string Write(string path, string kind, int seconds)
    {
        var log = new BlackboxWriter { Seconds = seconds };
        if (kind == "Blackbox")
        {
            File.WriteAllBytes(path, log.Bytes());
        }
        else
        {
            IEnumerable<string> rows = Enumerable.Range(0, seconds * log.Rate).Select(log.Frame)
                .Select(frame => string.Join(',', [frame[1], .. frame[10..16], .. frame[16..].Select(command => 1000 + command / 2)]));
            File.WriteAllLines(path, rows.Prepend("time,gx,gy,gz,ax,ay,az,m1,m2,m3,m4"));
        }

        return path;
    }

    private static double CpuSeconds(string path, int times)
    {
        GC.Collect();
        TimeSpan start = Process.GetCurrentProcess().TotalProcessorTime;
        for (int time = 0; time < times; time++)
        {
            _ = Recording.Read(path);
        }

        return (Process.GetCurrentProcess().TotalProcessorTime - start).TotalSeconds / times;
    }
}
