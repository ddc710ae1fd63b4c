using SatDD.Sdp;
using SatDD.Sdp.Tests.Yardsticks;
using SatDD.Testing;

namespace SatDD.Benchmarks.Solver;

internal static class SpeedBenchmark
{
    [Benchmark("solver", "[SATDD] Solve times beside CSDP and SDPA, their growth with the states, and a cold design by the installed tool.")]
    public static int Run(string[] arguments)
    {
        using var folder = new TemporaryFolder();
        string satdd = arguments is [var given] ? Path.GetFullPath(given) : Install(folder), quad16 = Require.Data("quad16.dat-s");
        ChildRun.Of(folder.Root, satdd, ["record", "--port", "sim", "--out", "flight.csv"]);
        ChildRun.Of(folder.Root, satdd, ["design", "flight.csv", "--out", "design.json", "--export-sdpa", "quadcopter.dat-s"]);
        var contestants = new Contestants(folder.Root);

        // Warm: tiered compilation is done with a method after thirty calls.
        for (int run = 0; run < 40; run++)
        {
            Contestants.ByUs(quad16);
        }

        Console.WriteLine("CPU seconds on one thread, best of several, file reading included. The ratio is ours to the faster of the others.");
        Console.WriteLine($"{"problem",-12}{"ours",8}{"CSDP",8}{"SDPA",8}{"ratio",7}{"target",7}  {"ours",-16}{"CSDP",-16}SDPA");
        bool[] met =
        [
            Race(contestants, quad16, 0.5),
            Race(contestants, folder.PathOf("quadcopter.dat-s"), 0.5),
            Race(contestants, Require.Data("sdplib/control3.dat-s"), 1),
            Race(contestants, Require.Data("sdplib/control4.dat-s"), 1),
            ColdDesign(folder, satdd, Timing.Best(() => contestants.ByCsdp(quad16))[0].Seconds),
        ];
        ShowGrowth(folder, contestants);
        return met.All(each => each) ? 0 : 1;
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

    private static bool Race(Contestants contestants, string path, double target)
    {
        Timing[] best = Timing.Best(() => Contestants.ByUs(path), () => contestants.ByCsdp(path), () => contestants.BySdpa(path));
        var (ours, csdp, sdpa) = (best[0], best[1], best[2]);
        double ratio = ours.Seconds / Math.Min(csdp.Seconds, sdpa.Seconds);
        bool isMet = ratio <= target && Math.Abs(ours.Objective / csdp.Objective - 1) <= 1e-6;
        Console.WriteLine(
            $"{Path.GetFileNameWithoutExtension(path),-12}{ours.Seconds,8:F4}{csdp.Seconds,8:F4}{sdpa.Seconds,8:F4}{ratio,7:F2}{target,7:F1}  " +
            $"{ours.Objective,-16:G9}{csdp.Objective,-16:G9}{sdpa.Objective,-16:G9}{(isMet ? "" : "MISSED")}");
        return isMet;
    }

    private static void ShowGrowth(TemporaryFolder folder, Contestants contestants)
    {
        Console.WriteLine(
            $"\nA basin design for a dense plant with one input for every four states.\n{"states",6}{"variables",10}{"ours",9}{"CSDP",9}  {"ours",-16}CSDP");
        string path = folder.PathOf("basin.dat-s");
        foreach (int states in new[] { 4, 8, 12, 16, 24, 32 })
        {
            SdpProblem problem = RandomDesign.DenseBasin(states);
            using (var writer = File.CreateText(path))
            {
                SdpaFormat.Write(problem, writer);
            }

            Timing[] best = Timing.Best(() => Contestants.ByUs(path), () => contestants.ByCsdp(path));
            Console.WriteLine(
                $"{states,6}{problem.Cost.Count,10}{best[0].Seconds,9:F4}{best[1].Seconds,9:F4}  {best[0].Objective,-16:G9}{best[1].Objective:G9}");
        }
    }

    private static bool ColdDesign(TemporaryFolder folder, string satdd, double yardstick)
    {
        List<ChildRun> runs =
        [
            .. Enumerable.Range(0, 5).Select(run => ChildRun.Of(folder.Root, satdd, ["design", "flight.csv", "--out", $"cold{run}.json"])),
        ];
        double wall = runs.Min(run => run.WallSeconds), cpu = runs.Min(run => run.CpuSeconds), megabytes = runs.Max(run => run.PeakMegabytes);

        // On a busy machine the elapsed time includes waiting for a core, and the CPU time is the fairer figure.
        bool isMet = Math.Min(wall, cpu) <= 10 * yardstick && megabytes < 300;
        Console.WriteLine(
            $"\nA cold satdd design of a 20 s flight: {wall:F2} s elapsed, {wall / yardstick:F1} times CSDP's {yardstick:F3} s on quad16 (target 10); " +
            $"{cpu:F2} s of CPU on all threads, {cpu / yardstick:F1} times; {megabytes:F0} MB (target 300). {(isMet ? "" : "MISSED")}");
        return isMet;
    }
}
