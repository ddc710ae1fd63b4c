using System.Text.Json;

namespace SatDD.Cli.Tests.Boards;

public class StatusCommandTests
{
    [Fact]
    public void A_new_virtual_board_is_ready_with_a_committed_gain()
    {
        JsonElement status = Satdd.Run("status", "--port", "sim", "--json").Exits(0).Json;
        Assert.Equal("disarmed", status.GetProperty("state").GetString());
        Assert.Equal("committed", status.GetProperty("gain").GetProperty("state").GetString());
        Assert.Equal(0, status.GetProperty("armingBlockers").GetArrayLength());
        Assert.Equal(10_000, status.GetProperty("timing").GetProperty("periodMicroseconds").GetInt32());
    }

    [Theory]
    [InlineData("110000", 20, 20)]
    [InlineData("90000", 10, 15)]
    [InlineData("79000", 3, 10)]
    [InlineData("45000", 0, 0)]
    public void The_heap_sets_what_a_board_can_record_and_too_little_stops_it_arming(string heap, double least, double most)
    {
        JsonElement status = Satdd.Run("status", "--port", "sim", "--heap", heap, "--json").Exits(0).Json;
        Assert.InRange(status.GetProperty("recording").GetProperty("capacitySeconds").GetDouble(), least, most);
        Assert.InRange(status.GetProperty("memory").GetProperty("freeBytes").GetInt32(), most == 0 ? 0 : 7000, 8000);
        Assert.Equal(most == 0 ? ["out-of-memory"] : [], status.GetProperty("armingBlockers").EnumerateArray().Select(name => name.GetString()));
        Assert.Equal("idle", status.GetProperty("verticalMode").GetString());
    }

    [Fact]
    public void A_heap_in_kilobytes_or_for_a_real_board_is_bad_usage()
    {
        using var folder = new TemporaryFolder();
        Assert.Contains("in bytes", Satdd.Run("status", "--port", "sim", "--heap", "110").Exits(1).Error);
        Assert.Contains("--port sim", Satdd.Run("status", "--port", folder.PathOf("tty"), "--heap", "90000").Exits(1).Error);
    }

    [Fact]
    public void What_stops_a_craft_from_arming_is_named()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("flat.toml"), File.ReadAllText(Repository.PathOf("hardware/flix.toml")).Replace("charge = 0.85", "charge = 0.05"));
        Assert.Contains("the battery is low", Satdd.Run("status", "--port", "sim", "--airframe", folder.PathOf("flat.toml")).Exits(0).Output);
    }

    [Fact]
    public void A_missing_port_is_board_trouble_and_an_airframe_for_a_serial_port_is_bad_usage()
    {
        using var folder = new TemporaryFolder();
        Assert.Contains("satdd ports", Satdd.Run("status", "--port", folder.PathOf("tty")).Exits(3).Error);
        Assert.Contains("--port sim", Satdd.Run("status", "--port", folder.PathOf("tty"), "--airframe", "flix").Exits(1).Error);
    }
}
