using System.Diagnostics;
using System.Globalization;
using SatDD.Flight.Replay;

namespace SatDD.Flight.Rig.NanoClr;

/// <summary>The real nanoCLR, built for this machine, and the metadata processor that makes its PE files.</summary>
internal sealed record Interpreter(string Runner, string MetadataProcessor)
{
    public const string HowToEnable =
        "Set SATDD_NANOCLR to nanoFramework.nanoCLR.test and SATDD_NANO_MDP to the metadata processor; docs/firmware.md says where they come from.";

    /// <summary>By the class in the program's ELF header.</summary>
    public bool IsThirtyTwoBit => File.ReadAllBytes(Runner) is [0x7F, (byte)'E', (byte)'L', (byte)'F', 1, ..];

    public static Interpreter? FromSettings() =>
        Environment.GetEnvironmentVariable("SATDD_NANOCLR") is { Length: > 0 } runner
        && Environment.GetEnvironmentVariable("SATDD_NANO_MDP") is { Length: > 0 } processor
            ? new(runner, processor)
            : null;

    /// <summary>What .NET makes of a tape: the <see cref="Player.Outputs"/> of each tick.</summary>
    public static List<string> PlayOnDotNet(Tape tape)
    {
        var player = new Player(tape.Bytes);
        List<string> outputs = [];
        while (player.SeekTick())
        {
            player.Tick();
            outputs.Add(player.Outputs());
        }

        return outputs;
    }

    /// <summary>Plays a tape with the very assemblies that .NET runs, and times each tick.</summary>
    public List<(string Outputs, TimeSpan Took)> Play(Tape tape) => Play(tape, heapBytes: null, mayStop: false).Ticks;

    /// <summary>
    /// For a tape that limits the heap. The interpreter is asked for one small enough to be a single block, as a board's is.
    /// Unless it may stop, a replay that ends early throws.
    /// </summary>
    public Replayed PlayInSmallHeap(Tape tape, bool mayStop = false) => Play(tape, tape.Bytes.Length + 153_000, mayStop);

    private Replayed Play(Tape tape, int? heapBytes, bool mayStop)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("satdd-nanoclr-");
        try
        {
            string[] assemblies =
            [
                .. BoardAssemblies.All.Append(typeof(Player).Assembly).Select(assembly => assembly.Location),
                .. TapeAssemblies.Write(tape.Bytes, folder.FullName),
            ];
            string[] hints =
            [
                .. assemblies.Prepend(BoardAssemblies.CoreLibrary(".dll")).SelectMany(
                    path => new[] { "-loadhints", Path.GetFileNameWithoutExtension(path), path }),
            ];
            string[] images = [.. assemblies.Select(path => Path.Combine(folder.FullName, Path.GetFileNameWithoutExtension(path) + ".pe"))];
            Run(
                MetadataProcessor,
                [.. hints, .. assemblies.Zip(images).SelectMany(pair => new[] { "-parse", pair.First, "-compile", pair.Second, "false" })]);

            string printed = Run(Runner, [BoardAssemblies.CoreLibrary(".pe"), .. images], heapBytes);
            List<(string, TimeSpan)> ticks =
            [
                .. from line in printed.Split('\n', StringSplitOptions.TrimEntries)
                   let words = line.Split(' ', 3)
                   where words[0] == "tick"
                   select (words[2], TimeSpan.FromTicks(long.Parse(words[1], CultureInfo.InvariantCulture))),
            ];
            List<(int, int)> heap =
            [
                .. from line in printed.Split('\n', StringSplitOptions.TrimEntries)
                   let words = line.Split(' ')
                   where words[0] == "free"
                   select (int.Parse(words[1], CultureInfo.InvariantCulture), int.Parse(words[2], CultureInfo.InvariantCulture)),
            ];
            return ticks.Count == tape.Armed.Count || (mayStop && ticks.Count > 0) ? new(ticks, heap)
                : throw new InvalidOperationException(
                    $"nanoCLR stopped after {ticks.Count} of {tape.Armed.Count} ticks:\n{printed[Math.Max(0, printed.Length - 700)..]}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Run(string program, string[] arguments, int? heapBytes = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        start.Environment["NANO_HEAP"] = heapBytes?.ToString(CultureInfo.InvariantCulture);
        using Process process = Process.Start(start)!;
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? printed : throw new InvalidOperationException($"{program} exited with {process.ExitCode}:\n{printed}");
    }
}
