using SatDD.Simulator.Faults;

namespace SatDD.Flight.Tests;

/// <summary>Landing and lift-off are told from evidence that a fall or a knock cannot give.</summary>
public class LandingTests
{
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_steady_fall_is_not_a_landing(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(60);
        outing.Bench.AfterTick += () => Assert.True(outing.Status.State > FlightState.OnGround, $"{outing.Status.State} at {outing.Body.Height} m");

        outing.Fly(30, () => Sticks.Hover with { Throttle = 0.33f }, until: () => outing.Body.Height < 35).Hold(0.2, throttle: 0);
        outing.Suffer(FaultKind.RadioLost).Hold(0.7, throttle: 0).Bench.Craft.Receiver.OutOfRange = false;
        Assert.Equal(FlightState.Flying, outing.Hold(1, throttle: 0).Status.State);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Nor_is_a_descent_on_little_thrust_with_much_drag(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, airframe => Outing.Blind(airframe) with { Drag = 1.75 }).Arm().ClimbTo(30);

        Assert.InRange(outing.LoseRadio(), 10, 60);
        outing.AssertLanded(slowerThan: 2.5);
    }

    /// <summary>This craft has almost no sideways drag, so it gains speed until the flow through its rotors swallows all their thrust.</summary>
    [Fact]
    public void Nor_is_a_long_dash_at_full_throttle()
    {
        Airframe craft = RandomAirframe.Draw(15).Actual;
        GainRecord gain = StarterGain.For(craft);
        gain.MostCollective = 1.5f;
        Outing outing = new Outing(Outing.Blind(craft), gain).Arm().ClimbTo(30);
        outing.Bench.AfterTick += () => Assert.Equal(FlightState.Flying, outing.Status.State);

        Assert.InRange(outing.Fly(30, () => outing.Hands.Towards(30) with { Roll = 0, Pitch = 1 }).Lowest, 3, 30);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_knock_on_the_ground_winds_nothing_up(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned).Arm().Hold(1, throttle: 0.37f).Suffer(FaultKind.Knock, 0.6f);
        outing.Hold(5, new Sticks(Throttle: 0.37f, Roll: 0.3f, Arm: true)).Hold(0.5, throttle: 0.37f);
        Assert.Equal(FlightState.OnGround, outing.Status.State);

        Assert.InRange(outing.Mark().Hold(2, throttle: 0.65f).MostTilt, 0, 0.25);
        Assert.InRange(outing.Body.Height, 0.3, 10);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void In_the_hand_a_closed_throttle_idles(string craft, bool tuned)
    {
        foreach (float throttle in new[] { 0.25f, 0.5f })
        {
            Outing outing = new Outing(craft, tuned, Outing.Ranging).Hold(2, default(Sticks)).Suffer(FaultKind.InHand, 1).Arm();

            outing.Hold(2, throttle).Hold(3, Outing.Armed);
            Assert.Equal(FlightState.OnGround, outing.Status.State);
            Assert.InRange(outing.Bench.Craft.Commands.Length() / 2, 0.01, 0.12);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_pilot_s_landing_is_recognised_with_a_range_and_without(string craft, bool tuned)
    {
        foreach (bool ranging in new[] { true, false })
        {
            Outing outing = new Outing(craft, tuned, ranging ? Outing.Ranging : Outing.Blind).Arm().ClimbTo(2).Land();

            Assert.Equal(FlightState.OnGround, outing.Status.State);
            Assert.Equal(FlightState.Flying, outing.ClimbTo(1).Status.State);
        }
    }
}
