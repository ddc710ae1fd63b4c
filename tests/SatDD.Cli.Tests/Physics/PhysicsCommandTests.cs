using System.Text.Json;
using System.Text.RegularExpressions;
using SatDD.Logs;

namespace SatDD.Cli.Tests.Physics;

public sealed class PhysicsCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public PhysicsCommandTests() => File.WriteAllText(folder.PathOf("other.toml"), OtherCraft.AirframeFile);

    [Fact]
    public void Tune_ends_on_a_committed_gain_in_physics_that_is_not_ours()
    {
        using var simulator = new OtherSimulator();
        JsonElement result = Run(simulator, "tune", "--out", folder.PathOf("out"), "--json").Exits(0).Json;
        Assert.Equal("committed", result.GetProperty("trial").GetString());
        Assert.InRange(simulator.Time - 100, 40, 120);
    }

    [Fact]
    public void Hil_passes_in_physics_that_is_not_ours_and_says_what_it_left_out()
    {
        using var simulator = new OtherSimulator { SendsQuaternion = true, StepSeconds = 0.01 };
        string output = Run(simulator, "hil", "--out", folder.PathOf("out")).Exits(0).Output;
        Assert.Contains("descends when the radio is lost", output);
        Assert.Contains("because another simulator's craft cannot be placed in the air", output);
    }

    [Fact]
    public void The_flight_so_far_is_kept_when_the_simulator_fails()
    {
        using var simulator = new OtherSimulator { Misbehave = (frame, reply) => [frame < 4000 ? reply : "{}"] };
        Assert.Contains("has no \"imu\"", Run(simulator, "record", "--out", folder.PathOf("flight.csv")).Exits(3).Error);
        Assert.InRange(Recording.Read(folder.PathOf("flight.csv")).Segments.Sum(segment => segment.Length), 700, 1200);
    }

    [Fact]
    public void A_hil_case_that_the_simulator_cuts_short_leaves_its_trace()
    {
        using var simulator = new OtherSimulator { Misbehave = (frame, reply) => [frame < 1000 ? reply : "{}"] };
        Assert.Contains("has no \"imu\"", Run(simulator, "hil", "--case", "hover", "--out", folder.PathOf("out")).Exits(3).Error);
        Assert.InRange(File.ReadAllLines(folder.PathOf("out/hover.csv")).Length, 450, 500);
    }

    [Theory]
    [InlineData("gyro", 57.3, "more slowly than its gyro says. Send the gyro in rad/s")]
    [InlineData("position", 100, "Send the position in metres")]
    [InlineData("velocity", 100, "the velocity in m/s")]
    [InlineData("position|velocity", 100, "faster than its accel_body says")]
    [InlineData("position|velocity", 3.28, "about 3 times faster than its accel_body says")]
    [InlineData("gyro|attitude", 57.3, "in radians")]
    public void A_wrong_unit_is_blamed_on_the_simulator(string fields, double factor, string remedy)
    {
        string Scale(Match list) => JsonSerializer.Serialize(JsonSerializer.Deserialize<double[]>(list.Value)!.Select(value => factor * value));

        using var simulator = new OtherSimulator { Misbehave = (_, reply) => [Regex.Replace(reply, $"(?<=\"({fields})\": )\\[.*?\\]", Scale)] };
        string error = Run(simulator, "record", "--out", folder.PathOf("flight.csv")).Exits(3).Error;
        Assert.Contains($"The simulator at {simulator.Address}", error);
        Assert.Contains(remedy, error);
    }

    [Fact]
    public void What_cannot_reach_another_simulator_is_refused()
    {
        using var simulator = new OtherSimulator();
        Assert.Contains("cannot be placed", Run(simulator, "hil", "--case", "upset-roll").Exits(1).Error);
        Assert.Contains("--wind cannot reach", Run(simulator, "hil", "--wind", "3").Exits(1).Error);
    }

    public void Dispose() => folder.Dispose();

    private CliResult Run(OtherSimulator simulator, params string[] args) =>
        Satdd.Run([.. args, "--port", "sim", "--airframe", folder.PathOf("other.toml"), "--physics", simulator.Address]);
}
