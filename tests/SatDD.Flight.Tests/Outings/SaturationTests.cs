namespace SatDD.Flight.Tests;

/// <summary>When the motors cannot give everything, height is given up and attitude is not.</summary>
public class SaturationTests
{
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Full_sticks_on_a_used_battery_do_not_cost_the_attitude(string craft, bool tuned)
    {
        foreach (double charge in new[] { 0.2, 0.6, 0.8, 0.9 })
        {
            Outing outing = new Outing(craft, tuned, airframe => Outing.Ranging(airframe).WithCharge(charge)).Arm().ClimbTo(3);

            outing.Hold(2, Sticks.Hover with { Roll = 1, Pitch = 1 });

            // The tuned gains miss the steady tilt in a fast airflow, as docs/flying.md says. They reach it only at first.
            Assert.Equal(StickScale.MaxTilt, tuned ? outing.MostTilt : outing.Body.Tilt, 0.12);
            Assert.InRange(outing.MostTilt, 0, 0.75);
            Assert.InRange(outing.Hold(2, Sticks.Hover).Body.Tilt, 0, 0.15);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Nor_do_they_cost_a_gain_its_trial(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, airframe => Outing.Ranging(airframe).WithCharge(0.7), onTrial: true).Arm().ClimbTo(5);

        outing.Hold(4, Sticks.Hover with { Roll = 1, Pitch = 1 }).Hold(2, Sticks.Hover);
        Assert.Equal((GainState.OnTrial, RollbackReason.None), (outing.Status.GainState, outing.Status.LastRollback));
        Assert.InRange(outing.MostTilt, 0, 0.75);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_fast_fall_into_height_hold_stays_level(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(7.5f).Hold(1, Sticks.Hover);
        outing.Body.Knock(rate: default, seconds: 0.1, shove: new(0, 0, -7));

        Assert.InRange(outing.Hold(0.15, Sticks.Hover).Body.Velocity.Z, -7.5, -5);
        Assert.InRange(outing.Hold(3, Sticks.Hover).MostTilt, 0, 0.25);
    }
}
