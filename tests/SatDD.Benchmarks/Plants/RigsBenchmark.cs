using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using SatDD.Design;
using SatDD.Design.Tests;
using SatDD.Testing;

namespace SatDD.Benchmarks.OtherPlants;

/// <summary>Designs from the outputs of nonlinear rigs, and runs each exported controller, compiled by gcc, on the true rig.</summary>
internal static class RigsBenchmark
{
    private delegate void Reset(double[] self);

    private delegate void Step(double[] self, double[] measured, [Out] double[] inputs);

    [Benchmark("rigs", "Exported controllers on simulated nonlinear rigs, against their promise. Needs gcc. [RIGS [FIRST SEED]]")]
    public static int Run(string[] arguments)
    {
        int[] numbers = [.. arguments.Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        using var folder = new TemporaryFolder();
        Outcome[] outcomes = [.. Enumerable.Range(numbers is [_, var first] ? first : 1000, numbers is [var count, ..] ? count : 200).Select(seed => Try(seed, folder))];
        Console.WriteLine("| Rig | Rigs | Designed | Kept the promise | Median band / half the logged range | Median worst error / band |\n|---|---|---|---|---|---|");
        foreach (var (kind, group) in outcomes.GroupBy(outcome => outcome.Kind).Select(group => (group.Key, group.ToArray())).Append(("all", outcomes)))
        {
            Outcome[] designed = Array.FindAll(group, outcome => outcome.Refusal is null);
            Console.WriteLine(
                $"| {kind} | {group.Length} | {designed.Length} | {designed.Count(outcome => outcome.Worst <= 1)} "
                + $"| {designed.Select(outcome => outcome.Width).Median():F3} | {designed.Select(outcome => outcome.Worst).Median():F2} |");
        }

        foreach (Outcome outcome in outcomes.Where(outcome => outcome.Refusal is not null || !(outcome.Worst <= 1)))
        {
            Console.WriteLine($"Seed {outcome.Seed}, {outcome.Kind}: {outcome.Refusal ?? $"{outcome.Worst:G3} times its band of {outcome.Width:G2}"}");
        }

        return 0;
    }

    /// <summary>Every other rig of a kind is given an integrator. Each starts from both ends of its region, and from its setpoint.</summary>
    private static Outcome Try(int seed, TemporaryFolder folder)
    {
        var rig = NonlinearRig.Random(seed);
        Stretch log = rig.Log(seed);
        DesignFile design;
        try
        {
            design = Designer.DesignFromOutputs(new(log), rig.Known, new() { Integrate = seed / 5 % 2 == 0 ? [] : ["x1"] });
        }
        catch (DesignRefusedException refusal)
        {
            return new(seed, rig.Kind, refusal.Reason, 0, 0);
        }

        var (reset, step) = Compile(DesignFile.Parse(design.ToJson()), folder.PathOf($"{seed}"));
        (Band band, double setpoint) = (design.Band!, design.Setpoint![0]);
        double Worst(double start, int run)
        {
            double[] self = new double[256], input = new double[1];
            reset(self);
            double Control(double measured)
            {
                step(self, [measured], input);
                return input[0];
            }

            return rig.Run(start, Control, band.Steps + 3000, 7919 * seed + run).Measured[band.Steps..].Max(y => Math.Abs(y - setpoint));
        }

        double worst = new[] { band.From[0], band.To[0], setpoint }.Select(Worst).Max();
        return new(seed, rig.Kind, null, 2 * band.HalfWidth[0] / (log.States[0].Max() - log.States[0].Min()), worst / band.HalfWidth[0]);
    }

    private static (Reset Reset, Step Step) Compile(DesignFile design, string stem)
    {
        File.WriteAllText($"{stem}.c", ControllerExport.Write(design, Language.C));
        using (var compiler = Process.Start("gcc", ["-shared", "-fPIC", "-o", $"{stem}.so", $"{stem}.c"]))
        {
            compiler.WaitForExit();
        }

        nint library = NativeLibrary.Load($"{stem}.so");
        T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
        return (Function<Reset>("controller_reset"), Function<Step>("controller_step"));
    }

    private sealed record Outcome(int Seed, string Kind, string? Refusal, double Width, double Worst);
}
