using System.Numerics;
using System.Text.RegularExpressions;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Simulator.External;
using SatDD.Simulator.Physics;

namespace SatDD.Cli.Tests.Physics;

public class ExternalPhysicsTests
{
    private static readonly Dictionary<string, Func<string, string[]>> Misdeeds = new()
    {
        ["silence"] = _ => [],
        ["text"] = _ => ["hello\u001b[2J"],
        ["half a frame"] = reply => [reply[..80]],
        ["nan"] = reply => [Replace(reply, "gyro", "[NaN, 0, 0]")],
        ["overflow"] = reply => [Replace(reply, "gyro", "[1e300, 0, 0]")],
        ["short list"] = reply => [Replace(reply, "velocity", "[0, 0]")],
        ["no position"] = reply => [reply.Replace("position", "place")],
        ["time back"] = reply => [Replace(reply, "timestamp", "0")],
        ["jump"] = reply => [Replace(reply, "position", "[0, 0, 0]")],
        ["pause"] = reply => [Replace(reply, "timestamp", "100.3")],
    };

    [Theory]
    [InlineData("silence", "fell silent")]
    [InlineData("text", "not JSON, or holds NaN or infinity (it begins 'hello?[2J')")]
    [InlineData("half a frame", "not JSON")]
    [InlineData("nan", "NaN")]
    [InlineData("overflow", "\"gyro\" holds something other than a number")]
    [InlineData("short list", "\"velocity\" is not a list of 3 numbers")]
    [InlineData("no position", "has no \"position\"")]
    [InlineData("time back", "was restarted")]
    [InlineData("jump", "was restarted")]
    [InlineData("pause", "stands still")]
    public void A_simulator_that_goes_wrong_is_named_with_the_cause(string misdeed, string cause)
    {
        using var simulator = new OtherSimulator { Misbehave = (frame, reply) => frame < 60 ? [reply] : Misdeeds[misdeed](reply) };
        using var physics = new ExternalPhysics(simulator.Address, TimeSpan.FromSeconds(1.5));
        physics.Restart();

        string message = Assert.Throws<LinkException>(() => Fly(physics, Vector4.Zero, 1)).Message;
        Assert.Contains(simulator.Address, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_long_step_is_passed_over_while_the_craft_is_parked_and_refused_in_flight()
    {
        using var simulator = new OtherSimulator { StepSeconds = 0.02 };
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        Assert.Equal(Vector3.Zero, Fly(physics, Vector4.Zero, 0.1).Position);
        Assert.Contains("step by at most 10 ms", Assert.Throws<LinkException>(() => Fly(physics, new(0.8f), 0.1)).Message);
    }

    [Theory]
    [InlineData("position")]
    [InlineData("velocity")]
    public void A_third_axis_that_points_up_is_named_at_lift_off(string field)
    {
        using var simulator = new OtherSimulator { Misbehave = (_, reply) => [Regex.Replace(reply, $"(\"{field}\": \\[[^,]*, [^,]*, )-", "$1")] };
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        Assert.Contains($"a {field} that goes down", Assert.Throws<LinkException>(() => Fly(physics, new(0.8f), 1)).Message);
    }

    [Theory]
    [InlineData("gyro", "[0, 0, 20]", "as its gyro says")]
    [InlineData("velocity", "[9, 0, -1]", "as its velocity says")]
    public void A_rate_that_is_at_odds_with_the_motion_is_named(string field, string value, string cause)
    {
        using var simulator = new OtherSimulator { Misbehave = (frame, reply) => [frame < 60 ? reply : Replace(reply, field, value)] };
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        Assert.Contains(cause, Assert.Throws<LinkException>(() => Fly(physics, new(0.8f), 1)).Message);
    }

    [Fact]
    public void Steps_of_10_ms_may_carry_the_rounding_of_their_timestamps()
    {
        using var simulator = new OtherSimulator
        {
            StepSeconds = 0.01,
            Misbehave = (frame, reply) => [Replace(reply, "timestamp", $"{3000 + 0.01f * frame}")],
        };
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        Assert.InRange(Fly(physics, new(0.8f), 0.3).Position.Z, 0.05, 0.3);
    }

    [Fact]
    public void Steps_that_were_not_asked_for_do_not_delay_the_commands()
    {
        using var simulator = new OtherSimulator();
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        double began = simulator.Time;
        simulator.RunOn(steps: 10);
        Fly(physics, new(0.8f), 0.2);
        Assert.Equal(0.2, simulator.Time - began, 1e-6);
    }

    [Fact]
    public void A_simulator_that_flies_on_by_itself_is_told_to_wait()
    {
        using var simulator = new OtherSimulator();
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        simulator.RunOn(steps: 30);
        Assert.Contains("lock step", Assert.Throws<LinkException>(() => Fly(physics, new(0.8f), 0.2)).Message);
    }

    [Fact]
    public void A_simulator_that_would_take_hours_is_given_up()
    {
        string[] Dawdle(long frame, string reply)
        {
            Thread.Sleep(TimeSpan.FromSeconds(0.1));
            return [reply];
        }

        using var simulator = new OtherSimulator { StepSeconds = 0.0005, Misbehave = Dawdle };
        using var physics = new ExternalPhysics(simulator.Address, TimeSpan.FromSeconds(2));
        Assert.Contains("too slow", Assert.Throws<LinkException>(() => physics.Restart()).Message);
    }

    [Theory]
    [InlineData("accel_body", "[0, 0, 9.8]", "-9.8 m/s² at rest")]
    [InlineData("attitude", "[3.14, 0, 0]", "not upright")]
    [InlineData("velocity", "[0, 0, 1]", "a ground to stand on")]
    public void A_craft_that_does_not_rest_as_it_should_is_refused(string field, string value, string cause)
    {
        using var simulator = new OtherSimulator { Misbehave = (_, reply) => [Replace(reply, field, value)] };
        using var physics = new ExternalPhysics(simulator.Address);
        Assert.Contains(cause, Assert.Throws<LinkException>(() => physics.Restart()).Message);
    }

    [Theory]
    [InlineData(0.0005, false)]
    [InlineData(0.0025, true)]
    [InlineData(0.01, false)]
    public void The_front_left_motor_rolls_right_lifts_the_nose_and_yaws_left_at_any_step(double step, bool quaternion)
    {
        using var simulator = new OtherSimulator { StepSeconds = step, SendsQuaternion = quaternion };
        using var physics = new ExternalPhysics(simulator.Address);

        // The motors are unequal, so equal commands turn the craft too.
        physics.Restart();
        Motion equal = Fly(physics, new(0.8f), 0.3);
        physics.Restart();
        double began = simulator.Time;
        Fly(physics, new(0.8f), 0.2);
        Motion motion = Fly(physics, new(0.8f, 0.8f, 1, 0.8f), 0.1);

        Quaternion turn = Quaternion.Conjugate(equal.Attitude) * motion.Attitude;
        Vector3 rate = motion.Rate - equal.Rate;
        Assert.Equal([1, -1, 1, 1, -1, 1], new[] { turn.X, turn.Y, turn.Z, rate.X, rate.Y, rate.Z }.Select(MathF.Sign));
        Assert.InRange(motion.Position.Z, 0.05, 0.3);
        Assert.Equal(0.3, simulator.Time - began, 1e-6);
    }

    [Fact]
    public void A_lost_answer_is_asked_for_again_and_a_doubled_one_is_passed_over()
    {
        HashSet<long> seen = [];
        using var simulator = new OtherSimulator { Misbehave = (frame, reply) => seen.Add(frame) && frame == 60 ? [] : [reply, reply] };
        using var physics = new ExternalPhysics(simulator.Address);
        physics.Restart();
        double began = simulator.Time;
        Fly(physics, Vector4.Zero, 0.5);
        Assert.Equal(0.5, simulator.Time - began, 1e-6);
    }

    [Theory]
    [InlineData("9002")]
    [InlineData("127.0.0.1")]
    [InlineData("127.0.0.1:0")]
    [InlineData("127.0.0.1:70000")]
    [InlineData(":9002")]
    public void An_address_without_a_host_and_a_port_is_refused(string address) =>
        Assert.Contains("HOST:PORT", Assert.Throws<InputException>(() => new ExternalPhysics(address)).Message);

    private static string Replace(string reply, string field, string value) =>
        Regex.Replace(reply, $"(\"{field}\": )(\\[.*?\\]|[0-9.]+)", match => match.Groups[1].Value + value);

    private static Motion Fly(ExternalPhysics physics, Vector4 commands, double seconds) =>
        Enumerable.Range(0, (int)Math.Round(1000 * seconds)).Select(_ => physics.Advance(commands)).ToList()[^1];
}
