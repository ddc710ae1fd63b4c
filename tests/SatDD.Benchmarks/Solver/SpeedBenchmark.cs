using SatDD.Sdp;
using SatDD.Sdp.Tests.Yardsticks;
using SatDD.Testing;

namespace SatDD.Benchmarks.Solver;

internal static class SpeedBenchmark
{
    [Benchmark("solver", "[SATDD] Solve times beside CSDP and SDPA, and a cold design by the installed tool.")]
    public static int Run(string[] arguments)
    {
        using var folder = new TemporaryFolder();
        string satdd = arguments is [var given] ? Path.GetFullPath(given) : Install(folder), quad16 = Require.Data("quad16.dat-s");
        string[] rigidBody = Array.ConvertAll(["crazyflie", "flix"], airframe => RigidBodyProblem(folder, satdd, airframe));
        var contestants = new Contestants(folder.Root);

        // Warm: tiered compilation is done with a method after thirty calls.
        for (int run = 0; run < 35; run++)
        {
            Contestants.ByUsOnAllCores(quad16);
        }

        Console.WriteLine(
            "Seconds, best of several, file reading included: CPU time on one thread, and elapsed time on all cores. "
            + "Ratios are to the fastest other that finds the optimum, and the target is for all cores.");
        Console.WriteLine("| Problem | Variables | Ours, one thread | Ours, all cores | CSDP | SDPA | SDPA, all cores | Ratio, one thread | Ratio, all cores | Target |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        bool[] met =
        [
            .. rigidBody.Select(path => Race(contestants, path, 0.2)),
            Race(contestants, quad16, 0.2),
            Race(contestants, Require.Data("sdplib/control4.dat-s"), 1),

            // SDPA takes several times as long as CSDP on this one.
            Race(contestants, DenseBasin(folder, states: 32), 0.25, withSdpa: false),
            ColdDesign(folder, satdd, Timing.Best(() => contestants.ByCsdp(quad16))[0].Seconds),
        ];
        return met.All(each => each) ? 0 : 1;
    }

    private static string RigidBodyProblem(TemporaryFolder folder, string satdd, string airframe)
    {
        ChildRun.Of(folder.Root, satdd, ["record", "--port", "sim", "--airframe", airframe, "--out", $"{airframe}.csv"]);
        ChildRun.Of(folder.Root, satdd, ["design", $"{airframe}.csv", "--out", $"{airframe}.json", "--export-sdpa", $"{airframe}.dat-s"]);
        return folder.PathOf($"{airframe}.dat-s");
    }

    private static string DenseBasin(TemporaryFolder folder, int states)
    {
        string path = folder.PathOf($"basin{states}.dat-s");
        using var writer = File.CreateText(path);
        SdpaFormat.Write(RandomDesign.DenseBasin(states), writer);
        return path;
    }

    private static string Install(TemporaryFolder folder)
    {
        Console.Error.WriteLine("Packing and installing the tool.");
        ChildRun.Of(
            folder.Root,
            "dotnet",
            ["pack", Repository.PathOf("host/SatDD.Cli"), "-c", "Release", "-o", "packages", "--disable-build-servers"]);
        ChildRun.Of(folder.Root, "dotnet", ["tool", "install", "SatDD", "--tool-path", "tool", "--source", "packages"]);
        return folder.PathOf("tool/satdd");
    }

    private static bool Race(Contestants contestants, string path, double target, bool withSdpa = true)
    {
        Timing absent = new(0, double.NaN);
        Timing[] best = Timing.Best(
            () => Contestants.ByUs(path),
            () => Contestants.ByUsOnAllCores(path),
            () => contestants.ByCsdp(path),
            () => withSdpa ? contestants.BySdpa(path) : absent,
            () => withSdpa ? contestants.BySdpaOnAllCores(path) : absent);
        (Timing alone, Timing shared, Timing csdp) = (best[0], best[1], best[2]);

        // A solver that gives up early is quick, but is no yardstick.
        bool Solves(Timing timing) => Math.Abs(timing.Objective / csdp.Objective - 1) <= 1e-4;
        double others = best[2..].Where(Solves).Min(timing => timing.Seconds);
        bool isFast = shared.Seconds <= target * others, agrees = Math.Abs(shared.Objective / csdp.Objective - 1) <= 1e-6;
        IEnumerable<string> times = best.Select(timing => timing.Seconds == 0 ? "not run" : Solves(timing) ? $"{timing.Seconds:0.000}" : "fails");
        Console.WriteLine(
            $"| {Path.GetFileNameWithoutExtension(path)} | {File.ReadLines(path).First()} | {string.Join(" | ", times)} "
            + $"| {alone.Seconds / others:0.00} | {shared.Seconds / others:0.00} | {target}{(isFast ? "" : " MISSED")} |"
            + (agrees ? "" : $" Our optimum is {shared.Objective:G9}, and CSDP's {csdp.Objective:G9}."));
        return isFast && agrees;
    }

    private static bool ColdDesign(TemporaryFolder folder, string satdd, double yardstick)
    {
        List<ChildRun> runs =
        [
            .. Enumerable.Range(0, 3).Select(run => ChildRun.Of(folder.Root, satdd, ["design", "flix.csv", "--out", $"cold{run}.json"])),
        ];
        double wall = runs.Min(run => run.WallSeconds), cpu = runs.Min(run => run.CpuSeconds), megabytes = runs.Max(run => run.PeakMegabytes);

        // On a busy machine the elapsed time includes waiting for a core, and the CPU time is the fairer figure.
        bool isMet = Math.Min(wall, cpu) <= 12 * yardstick && megabytes < 300;
        Console.WriteLine(
            $"\nA cold satdd design of a 20 s flight: {wall:F2} s elapsed, {wall / yardstick:F1} times CSDP's {yardstick:F3} s on quad16 (target 12); " +
            $"{cpu:F2} s of CPU on all threads, {cpu / yardstick:F1} times; {megabytes:F0} MB (target 300). {(isMet ? "" : "MISSED")}");
        return isMet;
    }
}
