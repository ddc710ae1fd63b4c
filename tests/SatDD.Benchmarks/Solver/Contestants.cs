using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using SatDD.Sdp;
using SatDD.Sdp.Tests.Yardsticks;
using SatDD.Testing;

namespace SatDD.Benchmarks.Solver;

/// <summary>The three solvers, each timed from reading a file to its answer: in CPU seconds on one thread, or in elapsed seconds on all cores.</summary>
internal sealed partial class Contestants
{
    private const int PartialSuccess = 3;

    private readonly string folder;
    private readonly string csdp = Require.Program("csdp", "coinor-csdp"), sdpa = Require.Program("sdpa", "sdpa");
    private readonly double csdpStart, sdpaStart, sdpaElapsedStart;

    /// <summary>Ours runs warm, so the others are not charged for starting a process: the time of a one-variable problem is taken off.</summary>
    public Contestants(string folder)
    {
        this.folder = folder;
        string trivial = Path.Combine(folder, "trivial.dat-s");
        File.WriteAllText(trivial, "1\n1\n1\n1\n0 1 1 1 1\n1 1 1 1 1\n");
        csdpStart = Timing.Best(() => ByCsdp(trivial))[0].Seconds;
        sdpaStart = Timing.Best(() => BySdpa(trivial))[0].Seconds;
        sdpaElapsedStart = Timing.Best(() => BySdpaOnAllCores(trivial))[0].Seconds;
    }

    public static Timing ByUs(string path)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        double objective = Solve(path, new() { MaxThreads = 1 });
        return new((Environment.CpuUsage.TotalTime - before).TotalSeconds, objective);
    }

    public static Timing ByUsOnAllCores(string path)
    {
        var clock = Stopwatch.StartNew();
        double objective = Solve(path, new());
        return new(clock.Elapsed.TotalSeconds, objective);
    }

    public Timing ByCsdp(string path)
    {
        var run = ChildRun.Of(folder, csdp, [path], PartialSuccess);
        return new(Math.Max(0, run.CpuSeconds - csdpStart), Csdp.ObjectiveIn(run.Output));
    }

    public Timing BySdpa(string path)
    {
        (ChildRun run, double objective) = RunSdpa(path, threads: 1);
        return new(run.CpuSeconds - sdpaStart, objective);
    }

    public Timing BySdpaOnAllCores(string path)
    {
        (ChildRun run, double objective) = RunSdpa(path, Environment.ProcessorCount);
        return new(run.WallSeconds - sdpaElapsedStart, objective);
    }

    private static double Solve(string path, SdpSettings settings)
    {
        using var reader = File.OpenText(path);
        SdpSolution solution = SdpSolver.Solve(SdpaFormat.Read(reader), settings);
        return solution.Status == SdpStatus.Optimal ? solution.Objective : double.NaN;
    }

    private (ChildRun Run, double Objective) RunSdpa(string path, int threads)
    {
        var run = ChildRun.Of(folder, sdpa, ["-ds", path, "-o", "/dev/null", "-numThreads", $"{threads}"]);
        return (run, double.Parse(SdpaObjective().Match(run.Output).Groups[1].Value, CultureInfo.InvariantCulture));
    }

    [GeneratedRegex(@"objValPrimal\s*=\s*(\S+)")]
    private static partial Regex SdpaObjective();
}
