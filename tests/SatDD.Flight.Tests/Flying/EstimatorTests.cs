using System.Numerics;

namespace SatDD.Flight.Tests;

public class EstimatorTests
{
    [Theory]
    [InlineData(0, 0.7f, 0.7f, 0, 0, 0, 0, 0)]
    [InlineData(0, -0.3f, 0.2f, 0, 0, 14, -14, 3)]
    [InlineData(1.5f, 0.5f, -0.5f, 1.5f, -3, 0, 0, 5)]
    [InlineData(-1.5f, 0, 0.3f, -1.5f, 3, -10, 0, -8)]
    public void The_estimate_follows_the_craft_through_an_upset(
        float height, float roll, float pitch, float yaw, float climb, float p, float q, float r)
    {
        Bench bench = new Bench().Ready();
        bench.Command(MessageType.CalibrateLevel);
        bench.Airborne(4, height, roll, pitch, yaw, climb, p, q, r);
        bench.AfterTick = () =>
        {
            // The chip's filter makes every reading 6 ms old.
            float[] estimate = bench.Program.LastTick().State;
            Assert.InRange(Vector3.Distance(new(estimate.AsSpan(StateLayout.Roll)), bench.Body.Angles), 0, 0.05 + (0.008 * bench.Body.Rate.Length()));
            Assert.Equal(bench.Body.Height, estimate[StateLayout.Height], 0.12);
            Assert.Equal(bench.Body.Velocity.Z, estimate[StateLayout.Climb], 0.3);
        };

        Assert.True(bench.Run(4).Status.HoldingHeight);
    }

    [Fact]
    public void Speeding_up_at_a_steady_tilt_does_not_fool_the_attitude()
    {
        Bench bench = new Bench().Ready();
        bench.Command(MessageType.CalibrateLevel);
        bench.Airborne().Run(1, Sticks.Hover with { Pitch = 0.75f });
        bench.AfterTick = () => Assert.Equal(bench.Body.Angles.Y, bench.Program.LastTick().State[StateLayout.Pitch], 0.02);

        Assert.True(bench.Run(6).Body.Velocity.Length() > 5);
    }

    [Fact]
    public void An_accelerometer_that_shifts_in_flight_leaves_no_error_in_height_or_climb()
    {
        Bench bench = new Bench().Ready().Airborne();
        bench.Tamper = (source, bytes) => source == Source.Imu ? [.. bytes[..5], (byte)(bytes[5] + 1), .. bytes[6..]] : bytes;

        bench.Run(6);

        Assert.Equal(3, bench.Body.Height, 0.03);
        Assert.Equal(0, bench.Program.LastTick().State[StateLayout.Climb], 0.04);
    }

    [Fact]
    public void A_short_loss_of_range_is_coasted_through()
    {
        Bench bench = new Bench().Ready().Airborne().Run(3);
        bench.Craft.RangeSensor.Unplugged = true;
        bench.AfterTick = () => Assert.True(bench.Status.HoldingHeight);

        Assert.Equal(3, bench.Run(0.8).Body.Height, 0.05);
    }

    [Fact]
    public void Flying_over_a_table_does_not_throw_the_craft_upwards()
    {
        Bench bench = new Bench().Ready().Airborne().Run(3);
        bench.Body.Height -= 0.8f;

        Assert.Equal(2.2, bench.Run(4).Body.Height, 0.15);
        Assert.True(bench.Status.HoldingHeight);
    }
}
