using System.Text.Json;
using SatDD.Fleet;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Tests.Flights;

public sealed class AirframeCommandTests : IDisposable
{
    private static readonly FleetCraft Craft = FleetCraft.Draw(7);
    private static readonly Lazy<FlightLog> Log = new(Craft.Fly);

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false, "--mass", "0.9", "--arm", "0.3")]
    public void The_file_answers_its_commands_as_the_craft_did_whatever_its_mass_and_size(bool massIsAssumed, params string[] options)
    {
        string path = folder.PathOf("craft.toml");

        JsonElement result = Satdd.Run(["airframe", Write(Log.Value), "--out", path, "--json", .. options]).Exits(0).Json;

        Airframe written = AirframeFile.Load(path);
        Linearisation found = Linearisation.Of(written), truth = Linearisation.Of(Craft.Actual);
        Assert.All(Enumerable.Range(0, 4), axis => Assert.InRange(found.PerLaggedCommand.Row(axis).L1Norm() / truth.PerLaggedCommand.Row(axis).L1Norm(), 0.88, 1.12));
        Assert.Equal(truth.PerLaggedCommand.PointwiseSign(), found.PerLaggedCommand.PointwiseSign());
        Assert.InRange(written.MotorLag / Craft.Actual.MotorLag, 0.9, 1.1);
        Assert.Equal(massIsAssumed, result.GetProperty("assumed").EnumerateArray().Any(key => key.GetString() == "body.mass"));
        Assert.Matches(massIsAssumed ? "\nmass = .*assumed" : "\nmass = 0.9 .*given", File.ReadAllText(path));
    }

    [Fact]
    public void A_refusal_gives_each_axis_and_a_page_and_writes_no_airframe()
    {
        string flight = Write(Log.Value), path = folder.PathOf("craft.toml");

        // A gyro that reads only noise in yaw, as on a test stand that cannot turn.
        var random = new Random(1);
        string[] lines = File.ReadAllLines(flight);
        int yaw = Array.IndexOf(lines.First(line => line.StartsWith("tick", StringComparison.Ordinal)).Split(','), "yaw_rate (rad/s)");
        File.WriteAllLines(flight, lines.Select(line => !char.IsDigit(line[0]) ? line
            : string.Join(',', line.Split(',').Select((cell, column) => column == yaw ? $"{0.01 * random.NextDouble():0.0000}" : cell))));

        JsonElement refused = Satdd.Run("airframe", flight, "--out", path, "--json").Exits(2).Json;

        Assert.Equal([true, true, true, false], refused.GetProperty("axes").EnumerateArray().Select(axis => axis.GetProperty("verdict").GetString() == "good"));
        Assert.Contains("What each axis showed", File.ReadAllText(refused.GetProperty("report").GetString()!));
        Assert.False(File.Exists(path));
    }

    [Fact]
    public void An_impossible_mass_is_refused() => Assert.Contains("--mass must be from", Satdd.Run("airframe", "flight.csv", "--mass", "650").Exits(1).Error);

    private string Write(FlightLog log)
    {
        FlightCsv.Write(folder.PathOf("flight.csv"), log);
        return folder.PathOf("flight.csv");
    }
}
