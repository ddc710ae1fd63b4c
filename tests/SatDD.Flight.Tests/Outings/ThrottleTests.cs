using SatDD.Simulator.Faults;

namespace SatDD.Flight.Tests;

/// <summary>What the throttle means never changes with a jump, and full throttle always wins.</summary>
public class ThrottleTests
{
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Full_throttle_stops_a_fall_as_soon_with_a_range_as_without(string craft, bool tuned)
    {
        float Drop(Func<Airframe, Airframe> build)
        {
            // The switch gives both craft the same fall, and is thrown back as the throttle opens.
            var outing = new Outing(craft, tuned, build);
            outing.Hands.Manual = true;
            outing.Arm().Fly(20, () => outing.Hands.Towards(10, speed: 2) with { Manual = true });
            float start = outing.Body.Height;
            return start - outing.Mark().Hold(0.8, Outing.Armed with { Manual = true }).Hold(4, throttle: 1).Lowest;
        }

        Assert.InRange(Drop(Outing.Ranging), 1, Drop(Outing.Blind) + 0.3);
    }

    [Fact]
    public void Full_throttle_gets_more_than_the_gain_s_range_when_the_air_takes_all_of_that()
    {
        Outing outing = new Outing(Outing.Blind(Bench.Flix), Gains.Starter(narrow => narrow.MostCollective = 1.15f)).Arm().ClimbTo(5).Hold(20, Sticks.Hover);
        outing.Body.Terrain.Level -= 100;
        outing.Body.Wind.Steady = new(0, 0, -3.5f);

        Assert.InRange(outing.Hold(2.5, throttle: 1).Body.Velocity.Z, 0, 2);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_stick_that_is_down_stays_a_gentle_descent_when_the_echo_goes(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(3).Hold(0.6, Outing.Armed).Mark().Suffer(FaultKind.RangeNoEcho);

        Assert.InRange(outing.Hold(1.5, Outing.Armed).LargestStep, 0, 0.06);
        Assert.InRange(outing.Hold(6, Outing.Armed).Impact, 0.3, 1.6);
        Assert.Equal(FlightState.OnGround, outing.Status.State);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_stick_that_is_up_stays_a_gentle_climb_past_the_end_of_the_range(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(6).Hold(1, Sticks.Hover).Hold(1, throttle: 1).Mark().Hold(6, throttle: 1);

        Assert.InRange(outing.Body.Height, 11, 17);
        Assert.InRange(outing.FastestClimb, 0.8, 2);
        Assert.InRange(outing.LargestStep, 0, 0.08);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Mid_stick_keeps_a_used_battery_up_without_an_echo(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, airframe => Outing.Ranging(airframe).WithCharge(0.3) with { Mass = 1.05 * airframe.Mass });
        outing.Arm().ClimbTo(2).Hold(3, Sticks.Hover).Mark().Suffer(FaultKind.RangeNoEcho).Hold(5, Sticks.Hover);

        Assert.False(outing.Status.HoldingHeight);
        Assert.InRange(outing.Lowest, 1.2, 3);
        Assert.InRange(outing.Highest, 1.2, 3);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_stuck_range_is_distrusted_even_if_it_stays_noisy(string craft, bool tuned)
    {
        foreach (float noise in new[] { 0, 0.03f })
        {
            Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(1.5f).Hold(2, Sticks.Hover);
            (float stuck, var random) = (outing.Body.Height - 0.05f, new Random(1));
            outing.Bench.Craft.RangeSensor.StuckAt = stuck;

            outing.Mark().Fly(10, () =>
            {
                outing.Bench.Craft.RangeSensor.StuckAt = stuck + (noise * (random.NextSingle() - 0.5f));
                return Sticks.Hover;
            });
            Assert.False(outing.Status.HoldingHeight);
            Assert.InRange(outing.Highest, 1, noise == 0 ? 3 : 4.5);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void The_switch_gives_the_pilot_the_thrust_and_takes_it_back_without_a_bump(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, airframe => Outing.Ranging(airframe) with { Mass = 1.1 * airframe.Mass }).Arm().ClimbTo(3).Hold(3, Sticks.Hover);
        float ripple = outing.Mark().Hold(2, Sticks.Hover).LargestStep;

        Assert.False(outing.Hold(2, Sticks.Hover with { Manual = true }).Status.HoldingHeight);
        Assert.True(outing.Hold(2, Sticks.Hover).Status.HoldingHeight);
        Assert.InRange(outing.LargestStep, 0, ripple + 0.02);
        Assert.InRange(outing.Highest - outing.Lowest, 0, 0.7);
    }
}
