using System.Text.Json;
using SatDD.Logs;

namespace SatDD.Cli.Tests.Boards;

public sealed class RecordCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void The_same_seed_records_the_same_flight_of_at_most_20_s()
    {
        string Record(string name, string seed)
        {
            Satdd.Run("record", "--port", "sim", "--seed", seed, "--out", folder.PathOf(name)).Exits(0);
            return File.ReadAllText(folder.PathOf(name));
        }

        Assert.Equal(Record("a.csv", "3"), Record("b.csv", "3"));
        Assert.NotEqual(Record("c.csv", "4"), File.ReadAllText(folder.PathOf("a.csv")));
        Assert.InRange(Recording.Read(folder.PathOf("a.csv")).Segments.Sum(segment => segment.Length), 1950, 2000);
    }

    [SkippableFact]
    public void A_held_flight_is_downloaded_unless_a_fresh_one_is_asked_for()
    {
        using var board = new ServedBoard();
        bool WasHeld(params string[] options) =>
            board.Run(["record", "--out", folder.PathOf("f.csv"), "--force", "--json", .. options]).Exits(0).Json.GetProperty("wasHeld").GetBoolean();

        Assert.Equal([false, true, false], [WasHeld(), WasHeld(), WasHeld("--fresh")]);
    }

    [SkippableFact]
    public void All_fetches_the_last_three_recordings_and_replaces_no_file()
    {
        using var board = new ServedBoard("--heap", "70000");
        string[] flights = [.. Enumerable.Range(0, 4).Select(flight => folder.PathOf($"{flight}.csv"))];
        Array.ForEach(flights, path => board.Run("record", "--fresh", "--out", path).Exits(0));
        File.WriteAllText(folder.PathOf("all-older-1.csv"), "mine");

        JsonElement result = board.Run("record", "--all", "--out", folder.PathOf("all.csv"), "--json").Exits(0).Json;

        string[] saved = [folder.PathOf("all.csv"), .. result.GetProperty("older").EnumerateArray().Select(older => older.GetProperty("out").GetString()!)];
        Assert.Equal(flights[1..].Reverse().Select(File.ReadAllText), saved.Select(File.ReadAllText));
        Assert.Equal("mine", File.ReadAllText(folder.PathOf("all-older-1.csv")));
        Assert.Contains("no crash", board.Run("record", "--crash", "--out", folder.PathOf("crash.csv")).Exits(3).Error);
    }

    [Fact]
    public void A_flight_that_ends_in_a_failsafe_is_saved_beside_the_recording()
    {
        JsonElement result = Satdd.Run("record", "--port", "sim", "--charge", "0.09", "--out", folder.PathOf("f.csv"), "--json").Exits(0).Json;

        JsonElement crash = result.GetProperty("crash");
        Assert.Equal("battery-low", crash.GetProperty("cause")[0].GetString());
        Assert.Equal(crash.GetProperty("rows").GetInt32(), FlightCsv.Read(folder.PathOf("f-crash.csv")).Rows.Count);
    }

    public void Dispose() => folder.Dispose();
}
