using SatDD.Simulator.Faults;

namespace SatDD.Flight.Tests;

/// <summary>A craft that has lost its radio or its battery comes down, and its motors stop.</summary>
public class FailsafeTests
{
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_lands_from_above_a_range_that_read_short_at_its_end(string craft, bool tuned)
    {
        var outing = new Outing(craft, tuned, Outing.Ranging);
        outing.Bench.Craft.RangeSensor.Distortion = range => range > 7.8f ? range - 0.1f : range;

        Assert.InRange(outing.Arm().ClimbTo(12).LoseRadio(), 5, 30);
        Assert.InRange(outing.Highest, 0, 14.5);
        outing.AssertLanded(slowerThan: 1);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_lands_blind_after_the_accelerometer_has_shifted(string craft, bool tuned)
    {
        foreach (float shift in new[] { -0.2f, 0.3f })
        {
            Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().Hold(0.3, throttle: 0.3f).Suffer(FaultKind.AccelerometerStep, shift, axis: 2).ClimbTo(3);

            Assert.InRange(outing.LoseRadio(), 1, 40);
            Assert.InRange(outing.Highest, 0, 5);

            // The upward shift misses the aim of 2.5 m/s, as docs/flying.md says.
            outing.AssertLanded(slowerThan: shift < 0 ? 2.5 : 3.5);
        }
    }

    /// <summary>A long climb on little drag hides the shift, and a filter that then mislearns the drag takes a climb for a fall.</summary>
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Nor_does_a_shift_send_it_up_after_a_long_climb(string craft, bool tuned)
    {
        Airframe Slippery(Airframe airframe) => Outing.Blind(airframe) with { Aerodynamics = airframe.Aerodynamics with { Inflow = 0.05 } };
        Outing outing = new Outing(craft, tuned, Slippery).Arm().Hold(0.3, throttle: 0.3f).Suffer(FaultKind.AccelerometerStep, 0.3f, axis: 2);
        float height = outing.ClimbTo(33).Hold(1.5, throttle: 0.33f).Body.Height;

        Assert.InRange(outing.LoseRadio(), 3, 60);
        Assert.InRange(outing.Highest, 0, height + 2);
        Assert.True(outing.Body.OnGround);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_stops_a_blind_climb_and_comes_down(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(2).Hold(3, throttle: 0.7f);
        (float height, float climb) = (outing.Body.Height, outing.Body.Velocity.Z);

        // The sticks stand for the half second that it takes to miss the radio.
        Assert.InRange(outing.LoseRadio(), 3, 45);
        Assert.InRange(outing.Highest, height, height + (0.7 * climb) + (climb * climb / (2 * Airframe.Gravity)) + 1);
        outing.AssertLanded(slowerThan: 2.5);
    }

    /// <summary>The boost then rises though the cell is sound, so the thrust that hovers keeps falling.</summary>
    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_battery_reading_that_fades_does_not_send_it_up(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(3);
        float faded = 0;
        outing.Bench.AfterTick += () => faded += 0.05f * StateLayout.PeriodSeconds / outing.Bench.Craft.Settings.BatteryFullScaleVolts;
        outing.Bench.Tamper = (source, bytes) => source == Source.Battery ? BitConverter.GetBytes(BitConverter.ToSingle(bytes) - faded) : bytes;

        outing.Fly(60, () => outing.Hands.Towards(3), until: () => outing.Status.State == FlightState.Descending).Mark();
        outing.Fly(30, () => Sticks.Hover, until: () => outing.Status.State == FlightState.Disarmed).AssertLanded(slowerThan: 2.5);
        Assert.InRange(outing.Highest, 0, 5.5);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void Nor_does_a_load_that_was_dropped(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(4);
        outing.Body.Propulsion.Health = new(1.25f);

        Assert.InRange(outing.Fly(10, () => outing.Hands.Towards(4)).LoseRadio(), 1, 30);
        Assert.InRange(outing.Highest, 0, 6.5);
        outing.AssertLanded(slowerThan: 2.5);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_slows_a_blind_fall(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(50).Hold(4, throttle: 0.33f);
        Assert.InRange(outing.Body.Velocity.Z, -15, -2);

        Assert.InRange(outing.LoseRadio(), 10, 60);
        outing.AssertLanded(slowerThan: 2.5);
    }

    [Theory]
    [InlineData("flix")]
    [InlineData("crazyflie")]
    [InlineData("litewing")]
    public void A_version_1_gain_takes_off_holds_its_height_and_is_landed_too(string craft)
    {
        Airframe airframe = Outing.Ranging(AirframeFile.Load(craft));
        Outing outing = new Outing(airframe, StarterGain.FirstVersion(airframe)).Arm().ClimbTo(3).Hold(5, Sticks.Hover);
        Assert.InRange(outing.Highest - outing.Lowest, 0, 0.3);

        Assert.InRange(outing.LoseRadio(), 4, 10);
        outing.AssertLanded(slowerThan: 1);
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void It_stops_its_motors_in_a_tree(string craft, bool tuned)
    {
        foreach ((float roll, bool ranging) in new[] { (0.7f, true), (0.7f, false), (0.1f, true), (0.1f, false) })
        {
            Outing outing = new Outing(craft, tuned, ranging ? Outing.Ranging : Outing.Blind).Arm().ClimbTo(2).Suffer(FaultKind.Caught, roll);

            Assert.InRange(outing.LoseRadio(), 0.5, 5);
        }
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void A_descent_that_finds_no_ground_ends_at_its_time_limit(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Blind).Arm().ClimbTo(2);
        outing.Body.Terrain.Level -= 1000;

        Assert.Equal(Failsafe.TimeLimitSeconds, outing.LoseRadio(), 1.0);
        Assert.True(outing.Status.LastStop.HasFlag(Conditions.DescentTimedOut));
    }

    [Theory]
    [MemberData(nameof(Outing.All), MemberType = typeof(Outing))]
    public void On_a_low_battery_full_throttle_stops_the_descent_but_does_not_climb_away(string craft, bool tuned)
    {
        Outing outing = new Outing(craft, tuned, Outing.Ranging).Arm().ClimbTo(5);
        byte[] low = BitConverter.GetBytes(3.1f / outing.Bench.Craft.Settings.BatteryFullScaleVolts);
        outing.Bench.Tamper = (source, bytes) => source == Source.Battery ? low : bytes;
        Assert.Equal(FlightState.Descending, outing.Hold(4, throttle: 0.5f).Status.State);

        float height = outing.Body.Height;
        Assert.Equal(height, outing.Hold(4, throttle: 1).Body.Height, 1.0);
        outing.Mark().Hold(15, throttle: 0.5f).AssertLanded(slowerThan: 1);
    }
}
