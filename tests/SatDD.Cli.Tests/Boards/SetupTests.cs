using System.Text.Json;
using SatDD.Cli.Setup;
using SatDD.Cli.Shell;
using SatDD.Flight;
using SatDD.Link;
using SatDD.Link.Setup;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Wirings;

namespace SatDD.Cli.Tests.Boards;

public class SetupTests
{
    private static readonly string DShotCraft = Repository.PathOf("tests/SatDD.Cli.Tests/Samples/dshot-500g.toml");
    private static readonly Airframe LiteWing = AirframeFile.Load("litewing");

    public static IEnumerable<object[]> Mountings =>
        from forward in Enum.GetValues<ChipAxis>()
        from up in Enum.GetValues<ChipAxis>()
        where new Mounting(forward, up).IsPossible
        select new object[] { forward, up };

    [Fact]
    public void A_blank_LiteWing_ends_ready_to_fly()
    {
        JsonElement result = Satdd.Run("setup", "--port", "sim", "--airframe", "litewing", "--json").Exits(0).Json;

        Assert.True(result.GetProperty("ready").GetBoolean());
        Assert.Equal("-y", result.GetProperty("imu").GetProperty("forward").GetString());
        Assert.Equal("committed", result.GetProperty("gain").GetProperty("state").GetString());
    }

    [Fact]
    public void A_user_s_own_craft_and_wiring_are_set_up() => Assert.Contains(
        "Motors 1 to 4 are on GPIO 25, 26, 27, 14",
        Satdd.Run("setup", "--port", "sim", "--airframe", DShotCraft, "--wiring", Repository.PathOf("tests/SatDD.Simulator.Tests/Samples/wiring-v1.toml"))
            .Exits(0).Output);

    [Fact]
    public void A_half_kilogram_DShot_craft_is_tuned_to_a_committed_gain()
    {
        using var folder = new TemporaryFolder();

        JsonElement tuned = Satdd.Run("tune", "--port", "sim", "--airframe", DShotCraft, "--out", folder.Root, "--json").Exits(0).Json;

        Assert.Equal("committed", tuned.GetProperty("trial").GetString());
    }

    [Theory]
    [MemberData(nameof(Mountings))]
    public void Every_mounting_is_found(ChipAxis forward, ChipAxis up)
    {
        using var bench = new SetupBench(LiteWing.Devices with { Mounting = new(forward, up) });

        BoardSettings found = bench.Run().Settings;

        Assert.Equal((forward, up), (found.ImuForward, found.ImuUp));
    }

    [Fact]
    public void A_craft_with_an_odd_radio_and_crossed_motor_pins_flies_after_setup()
    {
        using var bench = new SetupBench(LiteWing.Devices with { Radio = new() { Order = "TAER", Reversed = "ET", Travel = 0.7 } });

        SetupResult result = bench.Run(settings => Array.Reverse(settings.Pins, 0, 3));

        Assert.Equal([1, 2, 0, 3, 4, 5, 6, 7], result.Settings.Channels());
        Assert.Equal((1565, 418), (result.Settings.LowEnds[0], result.Settings.HighEnds[0]));
        Assert.Equal([5, 6, 3, 4], result.Settings.Pins[..4]);
        Assert.True(bench.Board.Fly(RequestedFlight.Recording));
        Assert.InRange(bench.Client.Status().LogRows, 1900, 2000);
    }

    [Fact]
    public void The_meter_corrects_a_divider_that_is_a_tenth_out()
    {
        using var bench = new SetupBench(LiteWing.Devices);

        SetupResult result = bench.Run(settings => settings.BatteryFullScaleVolts *= 0.9f);

        Assert.Equal(bench.Owner.ReadMeter(), result.Status.BatteryMillivolts / 1000.0, 0.05);
    }

    [Theory]
    [InlineData("no cut-off", "ran on while the program hung")]
    [InlineData("imu", "The IMU does not answer")]
    [InlineData("receiver", "hears no SBUS receiver")]
    [InlineData("battery", "battery.pin")]
    [InlineData("motor", "No motor was seen to spin on GPIO 13")]
    [InlineData("spin", "the front right motor must turn clockwise")]
    [InlineData("right side up", "do not fit together")]
    [InlineData("failsafe", "still sends sticks")]
    [InlineData("one switch", "No new channel moved")]
    public void A_fault_is_named_and_the_craft_will_not_arm(string fault, string message)
    {
        using var bench = new SetupBench(LiteWing.Devices);
        bench.Described = fault != "spin" ? LiteWing : LiteWing with { Motors = [.. LiteWing.Motors.Select(motor => motor with { Spin = (Spin)(-(int)motor.Spin) })] };
        bench.User = new Careless(bench.Owner, task => (fault, task) switch
        {
            ("right side up", SetupTask.PointLeftSideUp) => SetupTask.PointNoseUp,
            ("failsafe", SetupTask.TransmitterOff) => SetupTask.RestSticks,
            ("one switch", SetupTask.RollbackOn) => SetupTask.ExciteOn,
            _ => task,
        });

        LinkException trouble = Assert.Throws<LinkException>(() => bench.Run(settings =>
        {
            settings.Motors = fault == "no cut-off" ? MotorOutput.Pwm : settings.Motors;
            settings.Receiver = fault == "receiver" ? ReceiverKind.Sbus : settings.Receiver;
            Pin moved = fault switch { "imu" => Pin.ImuData, "battery" => Pin.Battery, "motor" => Pin.Motor3, _ => Pin.Heartbeat };
            settings.Pins[(int)moved] = (byte)(moved == Pin.Battery ? 1 : 13);
        }));

        Assert.Contains(message, trouble.Message);
        Assert.True(bench.Client.Status().ArmingBlockers.HasFlag(Conditions.NoSettings));
    }

    [Fact]
    public void Setting_up_again_keeps_the_gain_and_giving_up_keeps_the_settings()
    {
        using var bench = new SetupBench(LiteWing.Devices);
        int gain = bench.Run().Status.GainChecksum;
        bench.Described = LiteWing with { Mass = 1.1 * LiteWing.Mass };
        Assert.Equal(gain, bench.Run().Status.GainChecksum);

        bench.User = new Careless(bench.Owner, task => task == SetupTask.PitchBack ? throw new OperationCanceledException() : task);
        Assert.Throws<OperationCanceledException>(() => bench.Run());
        Assert.Throws<InputException>(() => bench.Run(settings => settings.Chip = ChipKind.Esp32));

        Assert.Equal(Conditions.None, bench.Client.Status().ArmingBlockers);
    }

    [Fact]
    public void A_height_sensor_that_is_not_fitted_can_be_left_out()
    {
        using var bench = new SetupBench(LiteWing.Devices);

        SetupResult result = bench.Run(settings => (settings.HeightSensor, settings.Pins[(int)Pin.RangeData]) = (HeightSensorKind.TfLunaUart, 13));

        Assert.Equal((false, Conditions.None), (result.Status.HasHeightSensor, result.Status.ArmingBlockers));
    }

    [Theory]
    [InlineData(null, "--airframe litewing", "at a terminal")]
    [InlineData("no", "--airframe litewing", "propellers")]
    [InlineData("yes", "--props-off", "Say which craft")]
    [InlineData("yes", "--airframe crazyflie", "names no wiring")]
    [InlineData("yes", "--wiring litwing", "litewing")]
    public void A_real_board_is_not_touched_without_all_that_is_needed(string? answers, string options, string message)
    {
        using var folder = new TemporaryFolder();

        Assert.Contains(message, Satdd.Run(CommandList.Create(), ["setup", "--port", folder.PathOf("port"), .. options.Split(' ')], answers).Exits(1).Error);
    }

    [Fact]
    public void A_person_s_answers_are_understood_or_asked_for_again()
    {
        using var typed = new StringReader("about four\n3,92 v\nleft\nRear Left\ncounter-clockwise\nfr\nnone\n\nN\n");
        var person = new PersonAtKeyboard(new Terminal(new(typed, TextWriter.Null, TextWriter.Null) { InputIsTerminal = true }, json: false), default);

        Assert.Equal(3.92, person.ReadMeter());
        Assert.Equal(new SeenMotor(Front: false, Left: true, Clockwise: false), person.NameMotor());
        Assert.Null(person.NameMotor());
        Assert.False(person.SawMotorsStop());
        Assert.Throws<OperationCanceledException>(() => person.Perform(SetupTask.StandLevel));
    }

    private sealed class SetupBench : IDisposable
    {
        public SetupBench(DeviceSet devices)
        {
            Airframe actual = LiteWing with { Devices = devices };
            Board = VirtualBoard.Blank(actual, seed: 1);
            Client = BoardClient.Connect(Board.Connect());
            User = Owner = new(Board, actual);
        }

        public VirtualBoard Board { get; }

        public BoardClient Client { get; }

        public SimulatedOwner Owner { get; }

        public ISetupUser User { get; set; }

        /// <summary>What setup is told of the craft, which says nothing true of its mounting or its radio.</summary>
        public Airframe Described { get; set; } = LiteWing;

        /// <param name="miswrite">Makes the wiring differ from the craft's.</param>
        public SetupResult Run(Action<BoardSettings>? miswrite = null)
        {
            BoardSettings settings = WiringFile.Load("litewing").Settings();
            miswrite?.Invoke(settings);
            return new BoardSetup(new(Client, default), User, _ => { }).Run(new Wiring("test", settings), Described);
        }

        public void Dispose() => Client.Dispose();
    }

    /// <summary>Does something other than what it is asked.</summary>
    private sealed class Careless(ISetupUser user, Func<SetupTask, SetupTask> instead) : ISetupUser
    {
        public void Perform(SetupTask task) => user.Perform(instead(task));

        public double ReadMeter() => user.ReadMeter();

        public SeenMotor? NameMotor() => user.NameMotor();

        public bool SawMotorsStop() => user.SawMotorsStop();

        public bool HasNoHeightSensor() => user.HasNoHeightSensor();
    }
}
