using System.Numerics;
using SatDD.Link;

namespace SatDD.Flight.Tests;

public class TrialTests
{
    private static readonly int Old = Gains.Starter().Checksum();
    private static readonly int New = Gains.Candidate().Checksum();

    [Fact]
    public void A_flashed_gain_waits_through_power_cycles_and_then_a_reset_while_armed_ends_its_trial()
    {
        Bench bench = Flashed(Gains.Candidate());
        bench.PowerCycle();
        AssertGain(bench, New, GainState.AwaitingTrial);
        Assert.Equal(Old, bench.Status.PreviousGainChecksum);

        bench.Sortie(RequestedFlight.Trial);
        AssertGain(bench, New, GainState.OnTrial);
        Assert.InRange(bench.Status.TrialSeconds, 10, 20);

        bench.Run(0.3, new(Arm: true)).PowerCycle();
        AssertGain(bench, Old, GainState.Committed, RollbackReason.Reset);
    }

    [Fact]
    public void The_pilot_s_gesture_keeps_only_a_gain_that_has_flown()
    {
        Bench bench = Flashed(Gains.Candidate()).Run(0.3, new(Arm: true)).Run(3, new(Yaw: 1));
        AssertGain(bench, New, GainState.OnTrial);

        bench.Sortie(RequestedFlight.Trial).Run(2.5, new(Yaw: 1)).PowerCycle();
        AssertGain(bench, New, GainState.Committed);
    }

    [Fact]
    public void Commit_and_rollback_name_their_gain_and_are_safe_to_repeat()
    {
        Bench bench = Flashed(Gains.Candidate());
        ResultCode Ask(MessageType request, int gain) => bench.Command(request, Requests.NameGain(gain));

        Assert.Equal(ResultCode.OtherGain, Ask(MessageType.CommitGain, Old));
        Assert.Equal([ResultCode.Ok, ResultCode.Ok], [Ask(MessageType.CommitGain, New), Ask(MessageType.CommitGain, New)]);
        Assert.Equal([ResultCode.Ok, ResultCode.Ok], [Ask(MessageType.RollBack, New), Ask(MessageType.RollBack, New)]);
        Assert.Equal(ResultCode.NoPreviousGain, Ask(MessageType.RollBack, Old));
        bench.PowerCycle();
        AssertGain(bench, Old, GainState.Committed, RollbackReason.Host);
    }

    [Fact]
    public void The_pilot_s_switch_brings_the_old_gain_back_without_a_bump()
    {
        Bench bench = Flashed(Gains.Starter(gain => gain.Trim = [.. gain.Trim.Select(trim => trim - 0.08f)])).Airborne().Run(4);
        Vector4 last = bench.Craft.Commands;
        bench.AfterTick = () =>
        {
            Assert.InRange(Math.Abs(Vector4.Sum(bench.Craft.Commands - last)) / 4, 0, 0.03);
            last = bench.Craft.Commands;
        };

        bench.Run(3, Sticks.Hover with { RollBack = true });

        Assert.Equal((Old, RollbackReason.PilotSwitch), (bench.Status.GainChecksum, bench.Status.LastRollback));
        Assert.Equal(3, bench.Body.Height, 0.1);
    }

    [Theory]
    [InlineData(StateLayout.RollRate, 0.15f)]
    [InlineData(StateLayout.PitchRate, 7)]
    [InlineData(StateLayout.YawRate, 30)]
    public void An_oscillating_gain_is_dropped_in_flight_and_the_reason_outlasts_the_battery(int state, float factor)
    {
        Bench bench = Flashed(Gains.Scaled(factor, state)).Airborne(5, 0, 0.1f, 0.1f);

        Assert.InRange(bench.RunUntil(() => bench.Status.GainChecksum == Old, 6), 0.2, 5);
        Assert.Equal(FlightState.Flying, bench.Run(3).Status.State);
        Assert.InRange(bench.Body.Rate.Length(), 0, 0.5);

        bench.Ready().PowerCycle();
        AssertGain(bench, Old, GainState.Committed, RollbackReason.Oscillation);
    }

    [Theory]
    [InlineData(0.01f, RollbackReason.LeftRegion)]
    [InlineData(0.6f, RollbackReason.None)]
    public void Leaving_the_region_ends_a_trial_only_if_it_lasts(float radius, RollbackReason reason)
    {
        Bench bench = Flashed(Gains.Candidate(radius)).Airborne(3, 0, 0.8f).Run(5);

        Assert.Equal(reason, bench.Status.LastRollback);
    }

    [Fact]
    public void A_pilot_who_rocks_the_sticks_is_not_an_oscillation()
    {
        Bench bench = Flashed(Gains.Candidate()).Airborne();

        bench.Fly(Enumerable.Range(0, 600).Select(tick => Sticks.Hover with { Roll = 0.6f * MathF.Sin(0.19f * tick) }));

        Assert.Equal(GainState.OnTrial, bench.Status.GainState);
    }

    [Fact]
    public void A_sign_flipped_gain_is_gone_before_the_next_flight()
    {
        Bench bench = Flashed(Gains.Scaled(-1, StateLayout.Roll, StateLayout.RollRate)).Airborne(50, 0, 0.05f).Run(2);

        Assert.Equal(Old, bench.Status.GainChecksum);
    }

    [Fact]
    public void A_trial_that_cannot_be_stored_is_not_flown()
    {
        Bench bench = Flashed(Gains.Candidate());
        bench.Flash.BytesUntilCut = -1;

        bench.Run(0.3, new(Arm: true));

        Assert.Equal((Old, RollbackReason.StorageFailed), (bench.Status.GainChecksum, bench.Status.LastRollback));
    }

    private static Bench Flashed(GainRecord gain)
    {
        Bench bench = new Bench().Ready();
        bench.Flash.Writing = () => Assert.Equal(Vector4.Zero, bench.Craft.Commands);
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.WriteGain, gain.Encode()));
        return bench;
    }

    private static void AssertGain(Bench bench, int checksum, GainState state, RollbackReason reason = RollbackReason.None)
    {
        Assert.Equal((checksum, state, reason), (bench.Status.GainChecksum, bench.Status.GainState, bench.Status.LastRollback));
        Assert.Equal(checksum, GainRecord.Checksum(bench.Ask(MessageType.ReadGain, GainRecord.AttitudeFirstVersion).Payload));
    }
}
