using System.Text.Json;
using System.Text.Json.Nodes;
using SatDD.Cli.Commands;
using SatDD.Cli.Tests.Boards;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Cli.Tests.Tuning;

public sealed class TuneCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void The_main_job_runs_from_flight_to_committed_gain_and_a_broken_proof_goes_no_further()
    {
        CliResult result = Satdd.Run("tune", "--port", "sim", "--out", folder.Root).Exits(0);

        Assert.Matches(@"Certified\. Proven as a rigid body to recover from \d+° of tilt", result.Output);
        Assert.Matches(@"Old gain[ |]+New gain", result.Output);
        Assert.Contains("is in use and committed", result.Output);
        Assert.Matches("(?s)Recording: 0%.*Downloading: 100%.*Designing the gain.*Flashed gain", result.Error);
        Assert.InRange(FlightCsv.Read(folder.PathOf("flight.csv")).Rows.Count, 1900, 2000);
        Assert.Matches("(?s)Certified as a rigid body.*recovers in simulation.*does not", File.ReadAllText(folder.PathOf("report.html")));
        Satdd.Run("verify", folder.PathOf("design.json")).Exits(0);

        JsonNode design = JsonNode.Parse(File.ReadAllText(folder.PathOf("design.json")))!;
        design["K"]![1]![1] = 3 * design["K"]![1]![1]!.GetValue<double>();
        File.WriteAllText(folder.PathOf("broken.json"), design.ToJsonString());
        Satdd.Run("verify", folder.PathOf("broken.json")).Exits(2);
        Satdd.Run("flash", folder.PathOf("broken.json"), "--port", "sim").Exits(2);
    }

    [SkippableFact]
    public void It_works_between_two_processes_over_a_pseudo_terminal()
    {
        using var board = new ServedBoard();

        JsonElement tuned = board.Run("tune", "--out", folder.Root, "--json").Exits(0).Json;

        Assert.Equal("committed", tuned.GetProperty("trial").GetString());
        Assert.Equal(tuned.GetProperty("board").ToString(), board.Run("status", "--json").Exits(0).Json.GetProperty("gain").ToString());
    }

    [Fact]
    public void The_trial_needs_no_cable_and_tuning_again_says_what_it_did()
    {
        Airframe flix = AirframeFile.Load("flix");
        var board = new VirtualBoard(flix, flix, seed: 3);
        CliResult Tune(string name, Predicate<BoardStatus>? cableComesOff, params string[] options) => Satdd.Run(
            [new TuneCommand(_ => BoardClient.Connect(new FieldCable(board.Connect(), cableComesOff)))],
            ["tune", "--out", folder.PathOf(name), .. options],
            answers: "y\n");
        Assert.True(board.Fly(RequestedFlight.Recording));

        CliResult unplugged = Tune("first", status => status.GainState == GainState.AwaitingTrial).Exits(0);
        Assert.Contains("The cable is off, and the new gain is on trial", unplugged.Output);
        Assert.DoesNotContain("satdd rollback", unplugged.Output + unplugged.Error);

        board.PowerCycle();
        Assert.True(board.Fly(RequestedFlight.Trial));
        Assert.Matches("(?s)had flown its trial before this run.*is in use and committed", Tune("second", null).Exits(0).Output);

        JsonElement again = Tune("third", null, "--json").Exits(0).Json;
        Assert.Equal(("unchanged", true), (again.GetProperty("trial").GetString(), again.GetProperty("flightWasHeld").GetBoolean()));
    }

    [Fact]
    public void Without_a_trial_the_gain_is_left_uncommitted()
    {
        JsonElement tuned = Satdd.Run("tune", "--port", "sim", "--no-trial", "--out", folder.Root, "--json").Exits(0).Json;

        Assert.Equal("not-flown", tuned.GetProperty("trial").GetString());
        Assert.Equal("awaiting-trial", tuned.GetProperty("board").GetProperty("state").GetString());
    }

    [Fact]
    public void A_refused_craft_keeps_its_flight_and_gets_no_design()
    {
        string airframe = folder.PathOf("weak.toml");
        File.WriteAllText(
            airframe,
            File.ReadAllText(Repository.PathOf("hardware/flix.toml")).Replace("mass = 0.070", "mass = 0.045").Replace(
                "strength = 0.98", "strength = 0.5"));

        JsonElement refused = Satdd.Run("tune", "--port", "sim", "--airframe", airframe, "--out", folder.Root, "--json").Exits(2).Json;

        Assert.Equal("weak-motor", refused.GetProperty("reason").GetString());
        Assert.Contains("Motor 2", refused.GetProperty("message").GetString());
        Assert.True(File.Exists(folder.PathOf("flight.csv")));
        Assert.False(File.Exists(folder.PathOf("design.json")));
    }

    [Theory]
    [InlineData("--sharpness", "2")]
    [InlineData("--confidence", "95")]
    public void A_bad_option_is_refused_before_anyone_flies(string option, string value) =>
        Assert.DoesNotContain("Recording", Satdd.Run("tune", "--port", "sim", "--out", folder.Root, option, value).Exits(1).Error);

    [Theory]
    [InlineData("flix")]
    [InlineData("crazyflie")]
    public void The_starter_gain_is_certified_and_flashed_like_any_other(string airframe)
    {
        Assert.Contains("no flight has checked", Satdd.Run("starter", "--airframe", airframe, "--out", folder.PathOf("s.json")).Exits(0).Output);
        Satdd.Run("flash", folder.PathOf("s.json"), "--port", "sim", "--airframe", airframe).Exits(0);
    }

    public void Dispose() => folder.Dispose();
}
