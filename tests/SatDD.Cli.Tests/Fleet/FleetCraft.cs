using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Fleet;

/// <summary>A simulated craft, and the airframe file that its owner wrote for it.</summary>
internal sealed record FleetCraft(Airframe Actual, Airframe Described, int Seed)
{
    public static FleetCraft BuiltIn(string name, int seed = 1) => new(AirframeFile.Load(name), AirframeFile.Load(name), seed);

    /// <inheritdoc cref="RandomAirframe"/>
    public static FleetCraft Draw(int seed)
    {
        var craft = RandomAirframe.Draw(seed);
        return new(craft.Actual, craft.Described, seed);
    }

    /// <summary>One excited flight on the starter gain, fetched over the link.</summary>
    public FlightLog Fly()
    {
        using BoardClient client = Connect();
        return client.Record().Log;
    }

    /// <summary>Flashes a gain and has the pilot fly its trial. Returns why the board dropped it, if it did.</summary>
    public RollbackReason FlyTrial(GainRecord gain)
    {
        using BoardClient client = Connect();
        return client.AwaitTrial(client.Flash(gain).GainChecksum).Status.LastRollback;
    }

    /// <summary>The designer gets the log and nothing else.</summary>
    public DesignFile Tune(QuadcopterOptions? options = null) => QuadcopterDesigner.Design([Recording.From(Fly(), "flight.csv")], options);

    private BoardClient Connect() => BoardClient.Connect(new VirtualBoard(Actual, Described, Seed).Connect());
}
