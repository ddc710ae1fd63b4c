namespace SatDD.Flight.Tests;

/// <summary>Rotor drag above the centre of mass makes a fast climb unstable, and the board then eases the thrust.</summary>
public class FastClimbTests
{
    [Fact]
    public void A_wobble_at_full_throttle_dies_out_while_the_craft_climbs_on()
    {
        Outing outing = Climbing().Mark().Hold(3, throttle: 1);

        Assert.InRange(outing.MostTilt, 0, 0.15);
        Assert.InRange(outing.Body.Velocity.Z, 1, 8);
    }

    [Fact]
    public void The_eased_thrust_is_all_back_for_the_next_fall()
    {
        Outing outing = Climbing();
        float eased = MeanCommand(outing);

        outing.Hold(4, throttle: 0).Hold(0.3, throttle: 1);

        Assert.InRange(MeanCommand(outing) / eased, 1.08, 1.4);
    }

    [Fact]
    public void A_craft_that_does_not_wobble_keeps_its_thrust_however_the_sticks_are_thrown()
    {
        Outing outing = new Outing("flix", tuned: true, Outing.Blind).Arm().ClimbTo(3).Hold(3, throttle: 1);
        float full = MeanCommand(outing);

        for (int turn = 0; turn < 8; turn++)
        {
            outing.Hold(0.7, Sticks.Hover with { Throttle = 1, Roll = turn % 2 == 0 ? 0.5f : -0.5f });
        }

        Assert.InRange(MeanCommand(outing.Hold(1, throttle: 1)) / full, 0.98, 1.1);
    }

    private static Outing Climbing() => new Outing("crazyflie", tuned: true, WithHighRotors).Arm().ClimbTo(3).Hold(15, throttle: 1);

    private static Airframe WithHighRotors(Airframe airframe) =>
        Outing.Blind(airframe) with { Aerodynamics = airframe.Aerodynamics with { RotorDrag = 0.8, RotorHeight = 0.01, BodyDrag = 0.02 } };

    private static float MeanCommand(Outing outing) => System.Numerics.Vector4.Sum(outing.Bench.Craft.Commands) / 4;
}
