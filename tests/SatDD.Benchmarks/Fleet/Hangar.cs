using System.Globalization;
using SatDD.Design;
using SatDD.Fleet;
using SatDD.Link;
using SatDD.Logs;

namespace SatDD.Benchmarks.Fleet;

/// <summary>
/// The random airframes that a benchmark's arguments ask for, and their designs. Given a folder, it keeps the design files there,
/// so that several benchmarks design each craft only once.
/// </summary>
internal sealed class Hangar(string[] arguments, int usualCount)
{
    public const string Usage = "from [first seed = 1], keeping their designs in [folder]";

    public int Count { get; } = Argument(arguments, 0, usualCount);

    public static string Describe(FleetCraft craft) =>
        $"seed {craft.Seed} ({1000 * craft.Actual.Mass:0} g, thrust/weight {craft.Actual.ThrustToWeight:0.0}, lag {1000 * craft.Actual.MotorLag:0} ms)";

    /// <summary>Measures each craft that is not refused, on all cores.</summary>
    public List<T> Measure<T>(Func<FleetCraft, DesignFile, T?> measure)
        where T : class
    {
        var results = new T?[Count];
        int taken = -1;
        Parallel.For(0, Environment.ProcessorCount, _ =>
        {
            for (int index = Interlocked.Increment(ref taken); index < Count; index = Interlocked.Increment(ref taken))
            {
                var craft = FleetCraft.Draw(Argument(arguments, 1, 1) + index);
                results[index] = DesignOrSayWhyNot(craft) is { } design ? measure(craft, design) : null;
            }
        });
        return [.. results.OfType<T>()];
    }

    private static int Argument(string[] arguments, int index, int otherwise) =>
        index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : otherwise;

    private DesignFile? DesignOrSayWhyNot(FleetCraft craft)
    {
        string? path = arguments is [_, _, var folder] ? Path.Combine(Directory.CreateDirectory(folder).FullName, $"{craft.Seed}.json") : null;
        if (File.Exists(path))
        {
            return DesignFile.Read(path);
        }

        try
        {
            DesignFile design = craft.Tune(new() { ProvesPrevious = false, ProvesHeightCost = false });
            if (path is not null)
            {
                AtomicFile.WriteText(path, design.ToJson());
            }

            return design;
        }
        catch (Exception refusal) when (refusal is DesignRefusedException or InputException or LinkException)
        {
            Console.WriteLine($"Refused {Describe(craft)}: {refusal.Message}");
            return null;
        }
    }
}
