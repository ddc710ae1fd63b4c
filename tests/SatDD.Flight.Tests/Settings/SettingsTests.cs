using System.Numerics;
using SatDD.Link;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Wirings;

namespace SatDD.Flight.Tests;

public class SettingsTests
{
    /// <summary>A LiteWing with a TAER radio, as the first version of the record has it.</summary>
    private const string FirstVersion =
        "010101010501040200000105060304FF0A0BFFFF120FFFFFFF02090203010405060700"
        + "AC00AC00AC00AC00AC00AC00AC00AC00130713071307130713071307130713070000C8400000000082BE1B06";

    private static readonly Airframe LiteWing = AirframeFile.Load("litewing");

    public static TheoryData<string> Faults => [.. Spoilers.Keys];

    private static Dictionary<string, Action<BoardSettings>> Spoilers => new()
    {
        ["another chip"] = settings => settings.Chip = ChipKind.Esp32,
        ["a flash pin"] = settings => settings.Pins[(int)Pin.Motor2] = 30,
        ["the link's pin"] = settings => settings.Pins[(int)Pin.Motor1] = SettingsCheck.HostTx,
        ["a pin used twice"] = settings => settings.Pins[(int)Pin.ReceiverTx] = settings.Pins[(int)Pin.Motor3],
        ["PWM with no cut-off"] = settings => settings.Motors = MotorOutput.Pwm,
        ["an unknown output"] = settings => settings.Motors = (MotorOutput)9,
        ["no mounting"] = settings => settings.ImuUp = settings.ImuForward,
        ["a channel used twice"] = settings => settings.ModeChannel = settings.ArmChannel,
        ["no travel"] = settings => settings.HighEnds[2] = settings.LowEnds[2],
        ["no battery scale"] = settings => settings.BatteryFullScaleVolts = float.NaN,
    };

    [Fact]
    public void A_record_of_the_first_version_opens_whole()
    {
        byte[] record = Convert.FromHexString(FirstVersion);

        BoardSettings settings = SettingsRecord.Decode(record)!;

        Assert.Equal((ChipKind.Esp32S3, MotorOutput.Brushed, ChipAxis.MinusY, true), (settings.Chip, settings.Motors, settings.ImuForward, settings.Checked));
        Assert.Equal([5, 6, 3, 4], settings.Pins[..4]);
        Assert.Equal([1, 2, 0, 3, 4, 5, 6, -1], settings.Channels());
        Assert.Equal(6.25f, settings.BatteryFullScaleVolts);
        Assert.True(SettingsCheck.IsSound(settings));
        Assert.Equal(record, SettingsRecord.Encode(settings));
    }

    [Fact]
    public void Stored_settings_of_the_first_version_start_a_board()
    {
        var board = VirtualBoard.Blank(LiteWing, seed: 1);
        board.Chip.Storage.Write("settings0", Samples.Storage(version: 2)["settings0"]);
        board.PowerCycle();

        using var client = BoardClient.Connect(board.Connect());
        Assert.Equal(Conditions.NoGain, client.Status().ArmingBlockers);
        Assert.Equal([5, 6, 3, 4], board.Chip.MotorPinsOpened);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_owner_of_a_board_with_no_settings_is_told_only_to_run_setup(bool hasGain)
    {
        using var client = BoardClient.Connect(VirtualBoard.Blank(LiteWing, seed: 1).Connect());
        if (hasGain)
        {
            client.Flash(StarterGain.For(LiteWing));
        }

        const string Advice = "it has not been set up for its craft (run 'satdd setup')";
        Assert.Equal(Advice, BoardWords.Of(client.Status().ArmingBlockers));
        Assert.Equal($"The craft cannot fly: {Advice}.", Assert.Throws<LinkException>(() => client.Record()).Message);
        Assert.Equal($"Refused: {Advice}.", Assert.Throws<LinkException>(() => client.RequireDevices("Refused")).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_power_cut_at_any_byte_leaves_the_old_settings_or_the_new(bool inPlace)
    {
        byte[][] records = [.. Enumerable.Range(0, 4).Select(idle => SettingsRecord.Encode(new() { IdlePercent = idle }))];
        for (int written = 1; written < records.Length; written++)
        {
            for (int cut = 0; cut < SettingsRecord.Size + 12; cut++)
            {
                var flash = new Flash { WritesInPlace = inPlace };
                Assert.All(records[..written], record => Assert.True(SettingsStore.Write(flash, record)));
                flash.BytesUntilCut = cut;

                bool stored = SettingsStore.Write(flash, records[written]);

                Assert.Equal(records[stored ? written : written - 1], SettingsStore.Read(flash));
            }
        }
    }

    [Fact]
    public void A_blank_board_opens_no_motor_pin_whatever_it_is_asked()
    {
        var board = VirtualBoard.Blank(LiteWing, seed: 1);
        using var client = BoardClient.Connect(board.Connect());
        client.Flash(StarterGain.For(LiteWing));
        client.TestMotor(0, 20, TimeSpan.FromSeconds(0.2));
        board.Fly(RequestedFlight.Trial);

        Assert.True(client.Status().ArmingBlockers.HasFlag(Conditions.NoSettings));
        Assert.Empty(board.Chip.MotorPinsOpened);
        Assert.Equal(Vector4.Zero, board.Craft.Motors.StepsDriven);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void Unsound_settings_are_neither_stored_nor_started_on(string fault)
    {
        var board = VirtualBoard.Blank(LiteWing, seed: 1);
        using var client = BoardClient.Connect(board.Connect());
        BoardSettings settings = WiringFile.Load("litewing").Settings();
        Spoilers[fault](settings);
        byte[] record = SettingsRecord.Encode(settings);

        Assert.Throws<LinkException>(() => client.Request(SetupMessages.WriteSettings, record, "Refused"));
        Assert.Null(SettingsStore.Read(board.Chip.Storage));

        SettingsStore.Write(board.Chip.Storage, record);
        board.PowerCycle();
        Assert.Empty(board.Chip.MotorPinsOpened);
        Assert.True(client.Status().ArmingBlockers.HasFlag(Conditions.NoSettings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void New_settings_block_arming_until_a_restart_and_for_good_if_unchecked(bool isChecked)
    {
        var board = new VirtualBoard(LiteWing, LiteWing, seed: 1);
        using var client = BoardClient.Connect(board.Connect());
        Assert.Equal(Conditions.None, client.Status().ArmingBlockers);
        board.Craft.Settings.Checked = isChecked;

        client.Request(SetupMessages.WriteSettings, SettingsRecord.Encode(board.Craft.Settings), "Refused");
        Assert.Equal(Conditions.NoSettings, client.Status().ArmingBlockers);

        client.Request(SetupMessages.Restart, [], "Refused");
        client.Wait(TimeSpan.FromSeconds(2), default);
        Assert.Equal(isChecked ? Conditions.None : Conditions.NoSettings, client.Status().ArmingBlockers);
    }

    [Fact]
    public void A_hang_is_tried_only_in_a_motor_test_and_an_armed_board_serves_no_setup()
    {
        Bench bench = new Bench().Ready();
        Assert.Equal(ResultCode.WrongState, bench.Command(SetupMessages.TestHang));

        bench.Airborne();
        Assert.All(
            new[] { SetupMessages.TestHang, SetupMessages.Restart, SetupMessages.ReadSettings },
            request => Assert.Equal(ResultCode.Armed, bench.Command(request)));
    }
}
