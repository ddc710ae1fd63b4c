using SatDD.Simulator.Faults;

namespace SatDD.Flight.Tests;

/// <summary>The trial and the arming rules, as they are met away from the bench.</summary>
public class FieldTests
{
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_good_gain_is_kept_on_a_used_battery_and_with_a_load(string craft, bool tuned)
    {
        foreach ((double charge, double mass) in new[] { (0.4, 1), (0.8, 1.12) })
        {
            Outing outing = new Outing(craft, tuned, airframe => Outing.Ranging(airframe).WithCharge(charge) with { Mass = mass * airframe.Mass }, onTrial: true);

            Assert.Equal(GainState.OnTrial, outing.Arm().ClimbTo(2).Hold(15, Sticks.Hover).Status.GainState);
            Assert.InRange(outing.Status.TrialSeconds, 15, 30);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Time_in_the_hand_is_not_a_trial_flight(string craft, bool tuned)
    {
        foreach (bool ranging in new[] { true, false })
        {
            Outing outing = new Outing(craft, tuned, ranging ? Outing.Ranging : Outing.Blind, onTrial: true).Hold(2, default(Sticks));
            outing.Suffer(FaultKind.InHand, 0.5f).Arm().Hold(1, Sticks.Hover).Suffer(FaultKind.InHand, 1.2f).Hold(12, Sticks.Hover);
            Assert.Equal(0, outing.Status.TrialSeconds);

            Assert.Equal(GainState.OnTrial, outing.Hold(3, new Sticks(Yaw: 1)).Status.GainState);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_trial_outlasts_the_battery_once_it_has_landed_and_not_otherwise(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, onTrial: true).Arm().ClimbTo(1.5f).Land().Hold(0.5, default(Sticks));
        int flown = outing.Status.TrialSeconds;
        outing.Bench.PowerCycle();
        Assert.Equal((GainState.OnTrial, flown), (outing.Status.GainState, outing.Status.TrialSeconds));

        // This time the pilot disarms at the moment of touching down.
        outing.Arm().ClimbTo(1.5f).Fly(20, outing.Hands.Landing, until: () => outing.Body.OnGround).Hold(1, default(Sticks)).Bench.PowerCycle();
        Assert.Equal(GainState.OnTrial, outing.Status.GainState);
        Assert.InRange(outing.Status.TrialSeconds, flown + 3, 60);

        outing.Arm().ClimbTo(2).Hold(2, default(Sticks)).Bench.PowerCycle();
        Assert.Equal((GainState.Committed, RollbackReason.Reset), (outing.Status.GainState, outing.Status.LastRollback));
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_will_not_arm_with_the_rollback_switch_on(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, onTrial: true).Hold(2, new Sticks(RollBack: true));
        Assert.Equal(Conditions.RollbackSwitchOn, outing.Status.ArmingBlockers);

        outing.Hold(1, new Sticks(Arm: true, RollBack: true));
        Assert.Equal((FlightState.Disarmed, GainState.AwaitingTrial), (outing.Status.State, outing.Status.GainState));
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void The_yaw_stick_alone_does_not_store_a_slope_as_level(string craft, bool tuned)
    {
        var outing = new Outing(craft, tuned, airframe => airframe with { Surroundings = new() { Slope = 0.14 } });

        outing.Hold(3, default(Sticks)).Hold(4, new Sticks(Yaw: -1));
        Assert.DoesNotContain("level", outing.Bench.Flash.Files.Keys);

        List<bool> light = [];
        outing.Bench.AfterTick = () => light.Add(outing.Bench.Lit);
        outing.Hold(4, new Sticks(Yaw: -1, Pitch: -1, Excite: true));
        Assert.Contains("level", outing.Bench.Flash.Files.Keys);
        Assert.Equal(3, light.Zip(light[1..]).Count(pair => !pair.First && pair.Second));
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_will_not_arm_on_a_cell_that_has_sunk_since_power_up(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned).Hold(2, default(Sticks)).Suffer(FaultKind.BatteryFlat, 3.25f).Hold(1, default(Sticks));

        Assert.Equal(Conditions.BatteryLow, outing.Status.ArmingBlockers);
        Assert.Equal(FlightState.Disarmed, outing.Hold(0.5, Outing.Armed).Status.State);
    }
}
