using SatDD.Shared;

namespace SatDD.Link.Tests;

public class RecordTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void A_flight_is_asked_for_once_and_then_only_downloaded_until_a_fresh_one_is_wanted()
    {
        RecordedFlight first = _rig.Client.Record();
        _rig.Board.PowerCycle();
        RecordedFlight again = _rig.Client.Record();
        RecordedFlight fresh = _rig.Client.Record(fresh: true);

        Assert.Equal([false, true, false], [first.WasHeld, again.WasHeld, fresh.WasHeld]);
        Assert.All([first, again, fresh], AssertWhole);
        Assert.Equal(Rolls(first), Rolls(again));
        Assert.NotEqual(Rolls(first), Rolls(fresh));
        Assert.InRange(first.Log.Rows.Count(row => row.Flags.HasFlag(TickMarks.Exciting)), 1980, 2000);
    }

    [Fact]
    public void A_flight_can_be_asked_for_the_moment_that_a_trial_ends()
    {
        Assert.True(_rig.Client.AwaitTrial(_rig.Client.Flash(Rig.NewGain()).GainChecksum).Passed);
        Assert.Equal(Rig.NewGain().Encode(), _rig.Client.Record().Log.Gain!.Encode());
    }

    [Fact]
    public void Lost_damaged_and_repeated_frames_and_noise_cost_no_row()
    {
        var random = new Random(1);
        _rig.Cable.Carry = message => (random.Next(100), FaultyCable.Intact(message)) switch
        {
            (0, _) => [],
            (1, var frame) => Mutation.Of(frame, random),
            (2, var frame) => [.. frame, .. frame],
            (3, var frame) => [.. "rst:0x1 (POWERON_RESET) ~}"u8, .. frame],
            (_, var frame) => frame,
        };
        RecordedFlight flight = _rig.Client.Record();
        _rig.Mend();
        AssertWhole(flight);
        Assert.Equal(Rolls(_rig.Client.Record()), Rolls(flight));
    }

    [Theory]
    [InlineData("Recording")]
    [InlineData("Downloading")]
    public void Ctrl_C_keeps_what_has_arrived_and_the_board_keeps_the_rest(string step)
    {
        RecordedFlight part = _rig.Client.Record(cancellation: _rig.CancelWhen(progress => progress.Text == step && progress.Fraction > 0.5));
        Assert.Throws<OperationCanceledException>(part.ThrowIfInterrupted);
        Assert.InRange(part.Log.Rows.Count, 1, 1500);

        RecordedFlight whole = _rig.Client.Record();
        AssertWhole(whole);
        Assert.Equal(Rolls(part), Rolls(whole).Take(part.Log.Rows.Count));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_port_that_goes_silent_or_away_keeps_what_has_arrived(bool unplugged)
    {
        _rig.Board.Fly(RequestedFlight.Recording);
        _rig.CutAt(500, unplugged);
        _rig.PassForRealBoard();
        RecordedFlight part = _rig.Client.Record();
        Assert.Throws<LinkException>(part.ThrowIfInterrupted);
        Assert.InRange(part.Log.Rows.Count, 480, 500);
        Assert.Contains("record again", Assert.Single(part.Warnings));
    }

    [Fact]
    public void A_reset_during_the_download_costs_nothing()
    {
        int resets = 0;
        _rig.OnProgress = progress =>
        {
            if (progress is { Text: "Downloading", Fraction: > 0.5 } && resets++ == 0)
            {
                _rig.Board.PowerCycle();
            }
        };
        AssertWhole(_rig.Client.Record());
        Assert.NotEqual(0, resets);
    }

    [Fact]
    public void Rows_of_a_flight_that_a_reset_cut_short_do_not_join_the_next()
    {
        _rig.DisguiseAsReal();
        bool reset = false;
        _rig.OnProgress = progress =>
        {
            if (progress.Fraction is null)
            {
                CallPilot(1);
            }
            else if (progress.Fraction > 0.5 && !reset)
            {
                reset = true;
                _rig.Board.PowerCycle();
            }
        };
        Func<Message, byte[]> disguise = _rig.Cable.Carry;
        _rig.Cable.Carry = message =>
        {
            if (reset && message.Type == MessageType.GetStatus)
            {
                CallPilot(2);
            }

            return disguise(message);
        };
        AssertWhole(_rig.Client.Record());
        Assert.True(reset);

        void CallPilot(int call) => _rig.Wire.Write(Frame.Encode(PilotCall.Type, 0, new PilotCall(RequestedFlight.Recording, call).Encode()));
    }

    [Fact]
    public void A_row_that_never_arrives_costs_only_itself()
    {
        _rig.Cable.Carry = message => message.Type == MessageType.LogRow && message.Payload is [7, 1 or 3, ..] ? [] : FaultyCable.Intact(message);
        RecordedFlight flight = _rig.Client.Record();
        Assert.Equal(_rig.Client.Status().LogRows - 2, flight.Log.Rows.Count);
        Assert.Contains("2 rows were lost", Assert.Single(flight.Warnings));
    }

    [Fact]
    public void A_simulated_craft_that_cannot_fly_is_reported_instead_of_waited_for()
    {
        var flat = new Rig(Rig.Flix with { Battery = new() { Charge = 0.01 } });
        Assert.Contains("the battery is low", Assert.Throws<LinkException>(() => flat.Client.Record()).Message);
    }

    [Fact]
    public void A_real_board_is_sent_no_pilot_call_and_its_pilot_is_told_what_to_fly()
    {
        _rig.DisguiseAsReal();
        _rig.OnProgress = progress => Assert.True(!progress.Text.Contains("turn the excite switch on") || _rig.Board.Fly(RequestedFlight.Recording));
        AssertWhole(_rig.Client.Record());
    }

    [Fact]
    public void A_real_board_that_hears_nothing_while_armed_is_waited_for()
    {
        _rig.PassForRealBoard();
        Func<Message, byte[]> disguise = _rig.Cable.Carry;
        bool deaf = false;
        _rig.Cable.Carry = message => deaf ? [] : disguise(message);
        _rig.OnProgress = progress =>
        {
            deaf = progress.Text.Contains("turn the excite switch on");
            Assert.True(!progress.Text.Contains("is silent") || _rig.Board.Fly(RequestedFlight.Recording));
        };
        AssertWhole(_rig.Client.Record());
    }

    private static IEnumerable<float> Rolls(RecordedFlight flight) => flight.Log.Rows.Select(row => row.State[StateLayout.Roll]);

    private static void AssertWhole(RecordedFlight flight)
    {
        flight.ThrowIfInterrupted();
        Assert.Empty(flight.Warnings);
        Assert.InRange(flight.Log.Rows.Count, 1990, 2000);
        Assert.Equal(Enumerable.Range(flight.Log.Rows[0].Tick, flight.Log.Rows.Count), flight.Log.Rows.Select(row => row.Tick));
    }
}
