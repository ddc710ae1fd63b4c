using System.Collections.Concurrent;
using SatDD.Design;
using SatDD.Fleet;

namespace SatDD.Cli.Tests.Tuning;

/// <summary>The built-in airframes' designs, made once for all the tests that only read them.</summary>
internal static class TunedCraft
{
    private static readonly ConcurrentDictionary<string, Lazy<DesignFile>> Designs = new();

    public static DesignFile DesignOf(string name) =>
        Designs.GetOrAdd(name, _ => new(() => FleetCraft.BuiltIn(name).Tune(new() { ProvesPrevious = false, ProvesHeightCost = false }))).Value;
}
