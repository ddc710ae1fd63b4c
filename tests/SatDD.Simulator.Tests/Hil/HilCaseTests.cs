using System.Text;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Hil;
using SatDD.Simulator.Hil.Cases;

namespace SatDD.Simulator.Tests.Hil;

public class HilCaseTests
{
    private static readonly string Sample = File.ReadAllText(Repository.PathOf("tests/SatDD.Simulator.Tests/Samples/hil-case-v1.toml"));

    [Fact]
    public void The_frozen_sample_opens_whole()
    {
        HilCase read = HilCaseFile.Parse(Sample, "folder/a.toml");
        Assert.Equal(("a", "a sample", 2, 6, true), (read.Id, read.Name, read.TakeOff, read.Seconds, read.MayCrash));
        Assert.Equal((RangeSensorUse.Needed, 0.5, 1.1, 0.2, 0.6), (read.RangeSensor, read.Charge, read.MassFactor, read.Drag, read.RotorDrag));
        Assert.Equal([new(1, 0.6f, 0.1f, -0.2f, 0.3f, 3, Arm: false, Manual: true)], read.Sticks);
        Assert.Equal([new(2, new() { Wind = 4, WindDirection = 1, Gusts = 0.5 })], read.Winds);
        Assert.Equal([new(3, 4, new(FaultKind.GyroStep, 0.02f, 1)), new(3, double.PositiveInfinity, new(FaultKind.WeakMotor, 0.9f, 3))], read.Faults);
        Assert.Equal(
            [
                new() { From = 1, Until = 5, Once = false, Quantity = "height", Relative = true, Min = -1, Max = 2 },
                new() { From = 0, Until = 6, Once = true, State = FlightState.OnGround, Cause = Conditions.RadioLost, Settled = true },
            ],
            read.Expectations);
    }

    [Fact]
    public void Repeated_tables_may_be_written_as_a_list()
    {
        HilCase read = HilCaseFile.Parse("version = 1\nseconds = 3\nexpect = [{ state = 'disarmed' }, { of = 'tilt', max = 1 }]", "a.toml");
        Assert.Equal([(FlightState.Disarmed, null), (null, "tilt")], read.Expectations.Select(expectation => (expectation.State, expectation.Quantity)));
    }

    [Theory]
    [InlineData("stuck", Conditions.Stuck)]
    [InlineData("descent-timed-out", Conditions.DescentTimedOut)]
    public void A_board_that_gives_up_may_be_expected_to_say_why(string word, Conditions cause) =>
        Assert.Equal(cause, HilCaseFile.Parse($"version = 1\nseconds = 3\nexpect = [{{ cause = '{word}' }}]", "a.toml").Expectations[0].Cause);

    [Theory]
    [InlineData("version = 1", "version = 2", "Update SatDD")]
    [InlineData("throttle = 0.6", "throttel = 0.6", "Did you mean sticks.1.throttle?")]
    [InlineData("throttle = 0.6", "throttle = 60", "from 0 to 1")]
    [InlineData("by = 6", "by = 7", "from 0 to 6")]
    [InlineData("until = 4", "until = 2", "from 3 to 6")]
    [InlineData("by = 6", "by = 6\nuntil = 6", "both by and until")]
    [InlineData("of = \"height\"", "of = \"hight\"", "\"height\"")]
    [InlineData("of = \"height\"\n", "", "needs 'of'")]
    [InlineData("min = -1", "min = 3", "min above max")]
    [InlineData("\"gyro-step\"", "\"gyro\"", "\"gyro-step\"")]
    [InlineData("axis = \"y\"\n", "", "no fault.1.axis")]
    [InlineData("[[wind]]", "[wind]", "with double brackets")]
    [InlineData("[[wind]]", "[[wind]]\n[[wind]]", "leave none empty")]
    [InlineData("[craft]", "[upset]\nroll = 1\n[craft]", "both take_off and [upset]")]
    public void A_mistake_is_refused_with_its_remedy(string from, string to, string remedy)
    {
        Assert.Contains(from, Sample);
        Assert.Contains(remedy, Assert.Throws<InputException>(() => HilCaseFile.Parse(Sample.Replace(from, to), "a.toml")).Message);
    }

    [Fact]
    public void A_mutated_file_is_refused_or_expects_something()
    {
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            try
            {
                Assert.NotEmpty(HilCaseFile.Parse(Encoding.UTF8.GetString(Mutation.Of(Encoding.UTF8.GetBytes(Sample), random)), "a.toml").Expectations);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 300, 499);
    }

    [Theory]
    [InlineData("of = 'roll'\nmin = 0.15\nby = 1.5", null)]
    [InlineData("of = 'roll'\nmin = 0.15\nby = 0.9", "at 0.90 s roll was")]
    [InlineData("of = 'roll'\nmax = 0.1\nuntil = 0.9", null)]
    [InlineData("of = 'roll'\nmax = 0.1", "over 0.1")]
    [InlineData("of = 'height'\nrelative = true\nmax = 0.5", null)]
    [InlineData("of = 'height'\nmax = 0.5", "at 0.00 s height was")]
    [InlineData("state = 'descending'\nby = 2", "it was flying, not descending")]
    [InlineData("cause = 'radio-lost'\nby = 2", "another reason")]
    [InlineData("settled = true\nfrom = 1.5", "had not settled")]
    public void Each_kind_of_expectation_can_pass_and_fail(string expectation, string? failure)
    {
        HilResult result = Fly($"version = 1\ntake_off = 2\nseconds = 2\n[[sticks]]\nat = 1\nroll = 0.5\n[[expect]]\n{expectation}");
        Assert.Equal(failure is null, result.Passed);
        Assert.Contains(failure ?? "", result.Failure ?? "");
    }

    [Fact]
    public void A_craft_that_stops_its_motors_in_the_air_is_judged_down_to_the_ground()
    {
        const string Drop = "version = 1\ntake_off = 3\nseconds = 5\nmay_crash = true\nsticks = [{ at = 0, arm = false }]\n";
        Assert.Contains("touch_down_speed was", Fly(Drop + "expect = [{ of = 'touch_down_speed', max = 2.5 }]").Failure);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("ends_at_rest = true\n", true)]
    public void A_craft_at_rest_is_judged_to_the_end_unless_the_case_says_otherwise(string setting, bool passes)
    {
        const string Stop = "version = 1\nseconds = 5\nsticks = [{ at = 2, throttle = 0 }, { at = 3, throttle = 0, arm = false }]\n";
        Assert.Equal(passes, Fly(Stop + setting + "expect = [{ of = 'time', max = 4.5 }]").Passed);
    }

    private static HilResult Fly(string text)
    {
        Airframe flix = AirframeFile.Load("flix");
        using BoardClient client = BoardClient.Connect(new VirtualBoard(flix, flix, seed: 1).Connect());
        var run = new HilRun(client, flix);
        run.Fly([HilCaseFile.Parse(text, "a.toml")], seed: 1, progress: null, CancellationToken.None);
        return run.Results[0];
    }
}
