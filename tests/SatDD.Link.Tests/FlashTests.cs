using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Link.Tests;

public class FlashTests
{
    private static readonly int Old = Rig.Checksum(Rig.OldGain());
    private static readonly int New = Rig.Checksum(Rig.NewGain());

    private readonly Rig _rig = new();

    public static TheoryData<Action<GainRecord>, ResultCode> BadGains => new()
    {
        { gain => gain.K[1][2] = float.NaN, ResultCode.GainNotFinite },
        { gain => gain.E[0][0] = float.PositiveInfinity, ResultCode.GainNotFinite },
        { gain => gain.K = [.. gain.K.Select(row => row[..12])], ResultCode.GainWrongSize },
        { gain => gain.PeriodMicroseconds = 5000, ResultCode.GainWrongPeriod },
        { gain => gain.LayoutVersion++, ResultCode.GainWrongLayout },
    };

    [Fact]
    public void A_gain_that_is_flashed_flown_and_committed_survives_a_power_cycle()
    {
        Assert.Equal(GainState.AwaitingTrial, _rig.Client.Flash(Rig.NewGain()).GainState);
        Assert.True(_rig.Client.AwaitTrial(New).Passed);
        Assert.Equal(GainState.Committed, _rig.Client.Commit(New).GainState);
        _rig.Board.PowerCycle();
        Assert.Equal(Rig.NewGain().Encode(), _rig.Client.ReadGain()!.Encode());
        Assert.Equal(Old, _rig.Client.RollBack(New).GainChecksum);
    }

    [Fact]
    public void A_change_of_battery_after_the_trial_s_landing_still_allows_the_commit()
    {
        _rig.Client.Flash(Rig.NewGain());
        _rig.Client.AwaitTrial(New);
        _rig.Board.PowerCycle();
        Assert.Equal(GainState.Committed, _rig.Client.Commit(New).GainState);
    }

    [Fact]
    public void A_reset_while_armed_puts_the_old_gain_back_and_the_commit_says_so()
    {
        _rig.Client.Flash(Rig.NewGain());
        _rig.Cable.Carry = message =>
        {
            if (message.Type == MessageType.Status && BoardStatus.Decode(message.Payload)!.IsArmed())
            {
                _rig.Cable.Carry = FaultyCable.Intact;
                _rig.Board.PowerCycle();
            }

            return FaultyCable.Intact(message);
        };
        _rig.Client.AwaitTrial(New);
        Assert.Contains("another gain is in use", Assert.Throws<LinkException>(() => _rig.Client.Commit(New)).Message);
        Assert.False(_rig.Client.AwaitTrial(New).Passed);
        Assert.Equal((Old, RollbackReason.Reset), (_rig.Client.Status().GainChecksum, _rig.Client.Status().LastRollback));
    }

    [Fact]
    public void A_gain_that_oscillates_fails_its_trial()
    {
        TrialResult trial = _rig.Client.AwaitTrial(_rig.Client.Flash(StarterGain.For(Rig.Flix.WithInertiaScaled(8))).GainChecksum);
        Assert.Equal((false, Old, RollbackReason.Oscillation), (trial.Passed, trial.Status.GainChecksum, trial.Status.LastRollback));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_link_cut_at_any_message_leaves_the_old_gain_or_the_new_one_whole(bool unplugged, bool powerCycled)
    {
        HashSet<int> survivors = [];
        for (int frame = 0; ; frame++)
        {
            var rig = new Rig();
            rig.CutAt(frame, unplugged);
            Exception? trouble = Record.Exception(() => rig.Client.Commit(rig.Client.Flash(Rig.NewGain()).GainChecksum));
            rig.Mend();
            if (powerCycled)
            {
                rig.Board.PowerCycle();
            }

            int inUse = Rig.Checksum(rig.Client.ReadGain()!);
            Assert.Equal(inUse, rig.Client.Status().GainChecksum);
            if (trouble is null)
            {
                Assert.Equal(New, inUse);
                break;
            }

            Assert.IsType<LinkException>(trouble);
            Assert.True(inUse == Old || trouble.Message.Contains("'satdd status' says which"), trouble.Message);
            survivors.Add(inUse);
        }

        Assert.Equal(new[] { Old, New }.Order(), survivors.Order());
    }

    [Fact]
    public void The_loss_of_any_one_message_changes_no_outcome()
    {
        for (int lost = 0, carried = 1; lost < carried; lost++)
        {
            var rig = new Rig();
            carried = 0;
            rig.Cable.Carry = message => carried++ == lost ? [] : FaultyCable.Intact(message);
            Assert.Equal(Old, rig.Client.Flash(Rig.NewGain()).PreviousGainChecksum);
            Assert.Equal(GainState.Committed, rig.Client.Commit(New).GainState);
            Assert.Equal(Old, rig.Client.RollBack(New).GainChecksum);
        }
    }

    [Fact]
    public void A_gain_that_reads_back_wrong_is_dropped()
    {
        _rig.Cable.Carry = message => FaultyCable.Intact(
            message.Type == MessageType.Gain ? message with { Payload = Rig.OldGain().Encode() } : message);
        Assert.Contains("did not read back", Assert.Throws<LinkException>(() => _rig.Client.Flash(Rig.NewGain())).Message);
        Assert.Equal(Old, _rig.Client.Status().GainChecksum);
    }

    [Theory]
    [MemberData(nameof(BadGains))]
    public void Host_and_board_both_refuse_a_bad_gain_with_a_good_checksum(Action<GainRecord> spoil, ResultCode verdict)
    {
        GainRecord gain = Rig.NewGain();
        spoil(gain);
        Assert.Contains(BoardWords.Of(verdict), Assert.Throws<InputException>(() => _rig.Client.Flash(gain)).Message);
        Assert.Equal(verdict, new Conversation(_rig.Cable).Ask(MessageType.WriteGain, gain.Encode()).Result);
        Assert.Equal(Old, _rig.Client.Status().GainChecksum);
    }

    [Fact]
    public void A_gain_for_another_order_of_motors_needs_the_user_s_word()
    {
        GainRecord other = StarterGain.For(AirframeFile.Load("crazyflie"));
        Assert.Contains("--rewired", Assert.Throws<InputException>(() => _rig.Client.Flash(other)).Message);
        Assert.Equal(Old, _rig.Client.Status().GainChecksum);
        Assert.Equal(Rig.Checksum(other), _rig.Client.Flash(other, rewired: true).GainChecksum);
    }

    [Fact]
    public void Nothing_changes_while_the_craft_is_armed()
    {
        CancellationToken flying = _rig.CancelWhen(progress => progress.Fraction > 0);
        Record.Exception(() => _rig.Client.Record(cancellation: flying));

        Assert.Contains("armed", Assert.Throws<LinkException>(() => _rig.Client.Flash(Rig.NewGain())).Message);
        Assert.Contains("armed", Assert.Throws<LinkException>(() => _rig.Client.RollBack(Old)).Message);
        Assert.Contains("armed", Assert.Throws<LinkException>(() => _rig.Client.TestMotor(0, 10, TimeSpan.FromSeconds(1))).Message);
    }

    [Fact]
    public void A_board_s_first_gain_is_committed_and_cannot_be_rolled_back()
    {
        using BoardClient client = BoardClient.Connect(new VirtualBoard(Rig.Flix, gain: null, seed: 1).Connect());
        Assert.Null(client.ReadGain());
        Assert.Equal(GainState.Committed, client.Flash(Rig.NewGain()).GainState);
        Assert.Contains("no earlier gain", Assert.Throws<LinkException>(() => client.RollBack(New)).Message);
    }
}
