using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using SatDD.Testing;

namespace SatDD.Cli.Tests.Export;

/// <summary>What an exported controller did: the names that it holds, and its inputs for each row of measurements.</summary>
internal sealed record Played(string[] Names, double[][] Inputs);

/// <summary>Exports a design, builds it with that language's own tools, and plays measurements through it.</summary>
internal static class Exported
{
    public static Played Play(string language, string designPath, double[][] rows, int inputs, params (string Name, double Value)[] settings)
    {
        using var folder = new TemporaryFolder();
        string source = folder.PathOf(language switch { "c" => "controller.c", "python" => "controller.py", "matlab" => "controller.m", _ => "Controller.cs" });
        Satdd.Run("export", designPath, "--language", language, "--out", source).Exits(0);
        Assert.True(Ascii.IsValid(File.ReadAllBytes(source)));
        if (language == "csharp")
        {
            return OnDotNet(folder, source, rows, inputs, settings);
        }

        string fed = string.Concat(rows.Select(row => string.Join(' ', row.Select(value => value.ToString("R", CultureInfo.InvariantCulture))) + "\n"));
        string printed = language switch { "c" => InC(folder, fed, settings), "python" => InPython(folder, fed, settings), _ => InOctave(folder, fed, settings) };
        string[] lines = printed.TrimEnd().Split('\n');
        return new(
            [.. lines[0].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(hex => Encoding.UTF8.GetString(Convert.FromHexString(hex)))],
            [.. lines[1..].Select(line => line.Trim().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray())]);
    }

    private static string InC(TemporaryFolder folder, string fed, (string Name, double Value)[] settings)
    {
        File.WriteAllText(folder.PathOf("main.c"), $$"""
            #include <stdio.h>
            #include "controller.c"
            int main(void) {
                controller self;
                double measured[CONTROLLER_MEASURED], inputs[CONTROLLER_INPUTS];
                controller_reset(&self);
                {{string.Concat(settings.Select(setting => $"self.{setting.Name} = {setting.Value};"))}}
                for (int i = 0; i < CONTROLLER_MEASURED; i++, printf(" "))
                    for (const char *letter = controller_measured_names[i]; *letter; letter++) printf("%02x", (unsigned char)*letter);
                for (;;) {
                    printf("\n");
                    for (int i = 0; i < CONTROLLER_MEASURED; i++) if (scanf("%lf", &measured[i]) != 1) return 0;
                    controller_step(&self, measured, inputs);
                    for (int j = 0; j < CONTROLLER_INPUTS; j++) printf("%.17g ", inputs[j]);
                }
            }
            """);
        Run(Require.Program("gcc", "gcc"), "", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-o", folder.PathOf("main"), folder.PathOf("main.c"));
        return Run(folder.PathOf("main"), fed);
    }

    private static string InPython(TemporaryFolder folder, string fed, (string Name, double Value)[] settings)
    {
        File.WriteAllText(folder.PathOf("main.py"), $"""
            import sys
            from controller import Controller
            controller = Controller()
            {string.Concat(settings.Select(setting => $"controller.{setting.Name} = {setting.Value}\n"))}
            print(*(name.encode().hex() for name in controller.MEASURED))
            for line in sys.stdin:
                print(*controller.step([float(word) for word in line.split()]))
            """);
        return Run(Require.Program("python3", "python3"), fed, "-W", "error", folder.PathOf("main.py"));
    }

    /// <summary>A MATLAB function holds no names, so the first line is empty. A step with no finite measurement only makes its state.</summary>
    private static string InOctave(TemporaryFolder folder, string fed, (string Name, double Value)[] settings)
    {
        File.WriteAllText(folder.PathOf("fed.txt"), fed);
        File.WriteAllText(folder.PathOf("main.m"), $"""
            cd(fileparts(mfilename('fullpath')));
            fed = load('fed.txt');
            warning('error', 'Octave:language-extension');
            [~, self] = controller(NaN * fed(1, :), []);
            {string.Concat(settings.Select(setting => $"self.{setting.Name} = {setting.Value};"))}
            for k = 1:size(fed, 1)
                [inputs, self] = controller(fed(k, :), self);
                fprintf('\n%s', sprintf('%.17g ', inputs));
            end
            warning('off', 'all');
            """);
        return Run(Require.Program("octave-cli", "octave"), "", "--norc", "--no-history", folder.PathOf("main.m"));
    }

    /// <summary>Compiled against nanoFramework's core library alone, as the firmware is.</summary>
    private static Played OnDotNet(TemporaryFolder folder, string source, double[][] rows, int inputs, (string Name, double Value)[] settings)
    {
        string root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        string compiler = Directory.GetDirectories(Path.Combine(root, "sdk"))
            .Select(sdk => Path.Combine(sdk, "Roslyn", "bincore", "csc.dll")).First(File.Exists);
        string core = Path.Combine(AppContext.BaseDirectory, "nanoFramework", "mscorlib.dll"), library = folder.PathOf("Controller.dll");
        Run(
            Path.Combine(root, "dotnet"),
            "",
            [compiler, "-noconfig", "-nostdlib", "-warnaserror", "-langversion:7.3", "-t:library", $"-r:{core}", $"-out:{library}", source]);

        Type type = Assembly.Load(File.ReadAllBytes(library)).GetType("Controller")!;
        object controller = Activator.CreateInstance(type)!;
        foreach (var (name, value) in settings)
        {
            type.GetField(name.Replace("_", ""), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)!.SetValue(controller, value);
        }

        double[] Step(double[] measured)
        {
            var applied = new double[inputs];
            type.GetMethod("Step")!.Invoke(controller, [measured, applied]);
            return applied;
        }

        return new((string[])type.GetField("MeasuredNames")!.GetValue(controller)!, [.. rows.Select(Step)]);
    }

    private static string Run(string program, string fed, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(fed);
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed:\n{output.Result}\n{errors.Result}");
        return output.Result;
    }
}
