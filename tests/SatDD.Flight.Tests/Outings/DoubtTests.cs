using SatDD.Simulator.Faults;

namespace SatDD.Flight.Tests;

/// <summary>The estimators learn what they were wrong about, and notice a sensor that misleads them.</summary>
public class DoubtTests
{
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_craft_that_was_turned_at_power_up_learns_its_gyro_again(string craft, bool tuned)
    {
        foreach ((float rate, int axis) in new[] { (0.1f, 0), (0.2f, 0), (-0.1f, 1), (0.2f, 2) })
        {
            var turn = new Fault(FaultKind.Turned, rate, axis);
            var outing = new Outing(craft, tuned, Outing.Ranging);
            turn.Begin(outing.Bench.Craft);
            outing.Hold(1.3, default(Sticks));
            turn.End(outing.Bench.Craft);

            outing.Hold(10, default(Sticks)).Arm().ClimbTo(2).Hold(5, Sticks.Hover);
            Assert.InRange(outing.MostTilt, 0, 0.12);
            Assert.Equal(0, outing.Body.Rate.Z, 0.08);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_gyro_bias_that_steps_or_drifts_in_flight_is_learnt(string craft, bool tuned)
    {
        foreach ((FaultKind fault, float size) in new[] { (FaultKind.GyroStep, 0.03f), (FaultKind.GyroDrift, 0.035f) })
        {
            Outing outing = new Outing(craft, tuned, Outing.Ranging).Hold(2, default(Sticks));
            outing.Bench.Command(MessageType.CalibrateLevel);
            outing.Arm().ClimbTo(2).Suffer(fault, size);

            Assert.InRange(outing.Hold(40, Sticks.Hover).MostTilt, 0, 0.12);
            Assert.InRange(outing.Mark().Hold(20, Sticks.Hover).MostTilt, 0, 0.05);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Height_is_held_through_hard_reversals_whatever_the_drag(string craft, bool tuned)
    {
        foreach (double drag in new[] { 0.05, 0.6, 1.2 })
        {
            Outing outing = new Outing(craft, tuned, airframe => Outing.Ranging(airframe) with { Drag = drag, Aerodynamics = new() }).Arm().ClimbTo(1.5f);

            outing.Hold(3, Sticks.Hover with { Roll = 1, Pitch = 1 }).Hold(3, Sticks.Hover with { Roll = -1, Pitch = -1 }).Hold(3, Sticks.Hover);
            Assert.InRange(outing.Lowest, 0.9, 2);
            Assert.InRange(outing.Highest, 1, 2.3);
            Assert.Equal(outing.Body.Height, outing.Bench.Program.LastTick().State[StateLayout.Height], 0.1);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_leap_of_the_accelerometer_does_not_discredit_a_good_range(string craft, bool tuned)
    {
        foreach (float leap in new[] { -1.5f, 1.2f })
        {
            Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(2).Suffer(FaultKind.AccelerometerStep, leap, axis: 2).Hold(12, Sticks.Hover);

            Assert.True(outing.Status.HoldingHeight);
            Assert.InRange(outing.Highest - outing.Lowest, 0, 1.3);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_range_that_gives_random_numbers_is_not_flown_on(string craft, bool tuned)
    {
        (Outing outing, var random) = (new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(4).Hold(3, Sticks.Hover), new Random(1));
        outing.Bench.Craft.RangeSensor.Distortion = _ => 8 * random.NextSingle();

        Assert.False(outing.Mark().Hold(10, Sticks.Hover).Status.HoldingHeight);
        Assert.InRange(outing.Highest - outing.Lowest, 0, 3);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void An_IMU_that_resets_is_set_up_again_in_the_air(string craft, bool tuned)
    {
        foreach (FaultKind fault in new[] { FaultKind.ImuRangesReset, FaultKind.ImuReset })
        {
            Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(2).Suffer(fault).Hold(5, Sticks.Hover);

            Assert.Equal(FlightState.Flying, outing.Status.State);
            Assert.InRange(outing.Highest - outing.Lowest, 0, 0.4);
            Assert.InRange(outing.MostTilt, 0, 0.2);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Lost_ranges_are_noticed_on_a_closed_throttle_too(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(10).Hold(0.3, Outing.Armed).Hold(0.1, Outing.Armed with { Roll = 1 });

        outing.Suffer(FaultKind.ImuRangesReset).Hold(0.4, Outing.Armed with { Roll = 1 });
        Assert.Equal(outing.Body.Angles.X, outing.Bench.Program.LastTick().State[StateLayout.Roll], 0.1);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_step_in_the_ground_moves_neither_the_craft_nor_what_it_does_without_an_echo(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(3).Hold(3, Sticks.Hover);
        float altitude = outing.Body.Position.Z;

        foreach (float step in new[] { 0.8f, -0.3f, 0.12f })
        {
            Assert.Equal(altitude, outing.Suffer(FaultKind.GroundStep, step).Hold(0.5, Sticks.Hover).Body.Position.Z, 0.1);
        }

        Assert.Equal(altitude, outing.Suffer(FaultKind.RangeNoEcho).Hold(3, Sticks.Hover).Body.Position.Z, 0.6);
    }
}
