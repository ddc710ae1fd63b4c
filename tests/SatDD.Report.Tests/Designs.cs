using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Report.Tests;

/// <summary>Real designs for the page to describe.</summary>
internal static class Designs
{
    /// <summary>A name that would add an element and a request to a page that took it for markup.</summary>
    public const string AwkwardName = "<img src=x.png>&lt;_{a}";

    private static readonly Lazy<DesignFile> Flown = new(() =>
    {
        Airframe craft = AirframeFile.Load(AirframeFile.DefaultName);
        using BoardClient client = BoardClient.Connect(new VirtualBoard(craft, craft, 1).Connect());
        return QuadcopterDesigner.Design([Recording.From(client.Record().Log, AwkwardName)]);
    });

    public static DesignFile Quadcopter => Flown.Value;

    /// <summary>A quadcopter with a proof of the linear model of hover only.</summary>
    public static DesignFile FirstVersion { get; } = DesignFile.Read(Repository.PathOf("tests/SatDD.Design.Tests/Samples/quadcopter-v1.json"));

    public static DesignFile OfPlant(Objective objective) => Designer.Design(
        PlantFacts.Parse($$"""
            { "A": [[1.05, 0.1], [0, 1.02]], "B": [[0.1], [0.5]], "C": [[1, 0]], "limit": [2], "states": ["{{AwkwardName}}", "speed"] }
            """),
        new DesignOptions { Objective = objective, Eta = 0.98, Energy = 0.5 });
}
