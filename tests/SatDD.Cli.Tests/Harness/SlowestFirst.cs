using SatDD.Cli.Tests.Boards;
using SatDD.Cli.Tests.Commands;
using SatDD.Cli.Tests.Flights;
using SatDD.Cli.Tests.Physics;
using SatDD.Cli.Tests.Tuning;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer("SatDD.Cli.Tests.SlowestFirst", "SatDD.Cli.Tests")]

namespace SatDD.Cli.Tests;

/// <summary>A class's tests run one after another, so a slow class that started last would leave the other cores idle.</summary>
public sealed class SlowestFirst : ITestCollectionOrderer
{
    private static readonly string[] Slowest =
    [
        nameof(TuneCommandTests), nameof(TunedFlightTests), nameof(SoundCraftTests), nameof(PhysicsCommandTests),
        nameof(FieldStoryTests), nameof(SortieTests), nameof(ReproduceCommandTests), nameof(SetupTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection => Slowest.TakeWhile(name => !collection.DisplayName.EndsWith($".{name}", StringComparison.Ordinal)).Count());
}
