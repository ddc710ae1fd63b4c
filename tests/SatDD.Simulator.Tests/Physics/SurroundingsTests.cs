using System.Numerics;
using MathNet.Numerics.Statistics;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Tests.Physics;

public class SurroundingsTests
{
    private static readonly Airframe Bare = Airframe.Typical(0.1, 2, 0.06, 0.04) with { Drag = 0 };

    [Fact]
    public void Rotor_drag_and_lift_have_their_stated_sizes_at_hover()
    {
        Quadcopter craft = Hovering(Bare with { Aerodynamics = new() { RotorDrag = 0.5, TranslationalLift = 0.02 }, Surroundings = new() { Wind = 4 } });
        Hover(craft, 0.001);
        Assert.Equal(-0.5 * 4, craft.SpecificForce.X, 1e-3);
        Assert.Equal(Airframe.Gravity + 0.02 * 16, craft.SpecificForce.Z, 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_axis_is_damped_as_the_hover_model_says(int axis)
    {
        Airframe airframe = Bare with { Aerodynamics = new() { RotorDrag = 0.5, Inflow = 1.2, RotorHeight = 0.01 } };
        Quadcopter craft = Hovering(airframe);
        (craft.Velocity, craft.Rate) = axis == 0 ? (Vector3.UnitZ, Vector3.Zero) : (Vector3.Zero, Vector3.Zero.WithElement(axis - 1, 1));
        Hover(craft, 0.001);
        double acceleration = axis == 0 ? craft.SpecificForce.Z - Airframe.Gravity : craft.AngularAcceleration[axis - 1];
        Assert.Equal(-Linearisation.Of(airframe).Damping[axis], acceleration, 1e-3);
    }

    [Fact]
    public void A_dead_craft_falls_at_the_speed_that_body_drag_allows()
    {
        var craft = new Quadcopter(Bare with { Aerodynamics = new() { BodyDrag = 0.1, Inflow = 1 } }) { Height = 200 };
        Run(craft, Vector4.Zero, 6);
        Assert.Equal(-Math.Sqrt(Airframe.Gravity / 0.1), craft.Velocity.Z, 0.01);
    }

    [Fact]
    public void Half_the_ground_effect_is_left_two_arms_up()
    {
        Quadcopter craft = Hovering(Bare with { Aerodynamics = new() { GroundEffect = 0.1 } });
        craft.Height = 0.12f;
        Hover(craft, 0.001);
        Assert.Equal(1.05 * Airframe.Gravity, craft.SpecificForce.Z, 1e-3);
    }

    [Fact]
    public void The_wind_has_its_stated_mean_and_gusts()
    {
        var wind = new Wind(new() { Wind = 5, WindDirection = Math.PI / 2, Gusts = 1 }, seed: 1);
        double[] samples = new double[2_000_000];
        for (int step = 0; step < samples.Length; step++)
        {
            wind.Step();
            samples[step] = wind.Velocity.Y;
        }

        Assert.Equal(-5, samples.Mean(), 0.15);
        Assert.Equal(1, samples.StandardDeviation(), 0.1);
    }

    [Fact]
    public void A_craft_rests_along_a_slope()
    {
        var craft = new Quadcopter(Bare with { Surroundings = new() { Slope = 0.14 } });
        Run(craft, Vector4.Zero, 1);
        Assert.Equal(Airframe.Gravity * Math.Sin(0.14), craft.SpecificForce.X, 0.01);
        Assert.InRange(craft.Velocity.Length(), 0, 1e-3);
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(0.3f, true)]
    public void A_craft_passes_over_steps_or_strikes_their_sides(float height, bool strikes)
    {
        Quadcopter craft = Hovering(Bare with { Surroundings = new() { Steps = 2 } });
        (craft.Height, craft.Velocity) = (height, new(20, 0, 0));
        float least = height;
        for (int step = 0; step < 200; step++)
        {
            Hover(craft, 0.01);
            least = Math.Min(least, craft.Height);
        }

        Assert.Equal(strikes, craft.Crashed);
        Assert.Equal(height, craft.Position.Z, 0.05);
        Assert.InRange(least, strikes ? 0 : 3, strikes ? height : 4.8);
    }

    [Fact]
    public void A_branch_holds_a_craft_against_its_motors_and_the_accelerometer_feels_gravity()
    {
        var craft = new Quadcopter(Bare);
        craft.Hold(height: 2, roll: 0.7f);
        Run(craft, new(1, 0, 0, 1), 3);
        Assert.Equal(2, craft.Height, 0.05);
        Assert.Equal(0.7, craft.Angles.X, 0.15);
        Assert.InRange((craft.SpecificForce - (float)Airframe.Gravity * craft.Up).Length(), 0, 0.05);
    }

    [Fact]
    public void A_knock_turns_a_craft_on_the_ground_and_its_legs_put_it_back()
    {
        var craft = new SimulatedCraft(Bare, seed: 1);
        new Fault(FaultKind.Knock, 0.6f).Begin(craft);
        Run(craft.Body, Vector4.Zero, 0.06);
        Assert.Equal(0.6 * 0.06, craft.Body.Angles.X, 0.002);
        Run(craft.Body, Vector4.Zero, 0.5);
        Assert.Equal(0, craft.Body.Angles.X, 0.002);
    }

    [Fact]
    public void An_imu_off_the_centre_feels_the_craft_spin()
    {
        DeviceSet devices = new() { ImuPosition = (0.01, 0, 0), AccelerometerBias = 0, AccelerometerNoise = 0 };
        var errors = new ImuErrors(Bare with { Devices = devices }, new(1));
        Assert.Equal(-0.01 * 100, errors.Next(new(Bare) { Rate = new(0, 0, 10) }).Accelerometer.X, 1e-5);
    }

    [Fact]
    public void A_bias_wanders_by_its_stated_size_in_a_minute()
    {
        var body = new Quadcopter(Bare);
        List<double> biases = [];
        for (int seed = 0; seed < 20; seed++)
        {
            var errors = new ImuErrors(Bare with { Devices = new() { GyroBias = 0, GyroDrift = 0.01 } }, new(seed));
            for (int step = 0; step < 60_000; step++)
            {
                errors.Next(body);
            }

            biases.AddRange([errors.GyroBias.X, errors.GyroBias.Y, errors.GyroBias.Z]);
        }

        Assert.Equal(0.01, biases.RootMeanSquare(), 0.0025);
    }

    private static Quadcopter Hovering(Airframe airframe)
    {
        var craft = new Quadcopter(airframe) { Height = 100 };
        craft.Propulsion.Settle(Vectors.PerMotor(Linearisation.Of(airframe).Trim.At));
        return craft;
    }

    private static void Hover(Quadcopter craft, double seconds) => Run(craft, craft.Propulsion.LaggedCommands, seconds);

    private static void Run(Quadcopter craft, Vector4 commands, double seconds)
    {
        for (int step = 0; step < Math.Round(seconds / Quadcopter.StepSeconds); step++)
        {
            craft.Step(commands);
        }
    }
}
