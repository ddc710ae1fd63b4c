using System.Text.Json;
using System.Text.Json.Nodes;
using SatDD.Link;

namespace SatDD.Cli.Tests.Boards;

/// <summary>A gain's life on a board: <c>flash</c>, <c>commit</c> and <c>rollback</c>.</summary>
public sealed class FlashCommandTests : IDisposable
{
    // It carries a region, so it is not the record that a virtual board starts with.
    private static readonly Lazy<string> Starter = new(() =>
    {
        using var scratch = new TemporaryFolder();
        Satdd.Run("starter", "--out", scratch.PathOf("starter.json")).Exits(0);
        return File.ReadAllText(scratch.PathOf("starter.json"));
    });

    private readonly TemporaryFolder folder = new();
    private readonly string design;

    public FlashCommandTests()
    {
        design = folder.PathOf("design.json");
        File.WriteAllText(design, Starter.Value);
    }

    [SkippableFact]
    public void A_gain_is_flashed_flown_committed_and_rolled_back()
    {
        using var board = new ServedBoard();
        JsonElement Gain(params string[] args) => board.Run([.. args, "--json"]).Exits(0).Json.GetProperty("gain");
        string? starter = Gain("status").GetProperty("checksum").GetString();

        Assert.Equal("awaiting-trial", Gain("flash", design).GetProperty("state").GetString());
        Assert.Contains("Fly it", board.Run("commit").Exits(3).Error);
        using (BoardClient client = board.Connect())
        {
            Assert.True(client.AwaitTrial(client.Status().GainChecksum).Passed);
        }

        Assert.Equal("committed", Gain("commit").GetProperty("state").GetString());
        Assert.NotEqual(starter, Gain("status").GetProperty("checksum").GetString());
        Assert.Equal(starter, Gain("rollback").GetProperty("checksum").GetString());
        Assert.Contains("no earlier gain", board.Run("rollback").Exits(3).Error);
    }

    [Fact]
    public void A_broken_proof_is_refused_before_the_port_is_opened()
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(design))!;
        file["K"]![1]![1] = -20 * file["K"]![1]![1]!.GetValue<double>();
        File.WriteAllText(design, file.ToJsonString());
        Satdd.Run("flash", design, "--port", folder.PathOf("no-such-port")).Exits(2);
    }

    [Fact]
    public void A_gain_for_another_order_of_motors_is_refused()
    {
        Assert.Contains("another order", Satdd.Run("flash", design, "--port", "sim", "--airframe", "crazyflie").Exits(1).Error);
        Satdd.Run("flash", design, "--port", "sim", "--airframe", "crazyflie", "--rewired").Exits(0);
    }

    public void Dispose() => folder.Dispose();
}
