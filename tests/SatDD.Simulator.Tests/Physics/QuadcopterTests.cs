using System.Numerics;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Tests.Physics;

public class QuadcopterTests
{
    private static readonly Airframe Flix =
        AirframeFile.Load("flix") with { Battery = new() { Endurance = 1e9 }, Aerodynamics = new(), Surroundings = new() };

    [Fact]
    public void The_trims_hold_a_hover()
    {
        (Quadcopter craft, Vector4 trim) = Hovering(Flix);
        Run(craft, trim, 0.5);
        Assert.Equal(10, craft.Height, 1e-3);
        Assert.InRange(craft.Angles.Length(), 0, 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_hover_model_predicts_the_response_to_a_small_step(int motor)
    {
        const float Size = 0.002f;
        const double Seconds = 0.05;
        Linearisation model = Linearisation.Of(Flix);
        (Quadcopter craft, Vector4 trim) = Hovering(Flix);
        Run(craft, trim + Vectors.PerMotor(j => j == motor ? Size : 0), Seconds + Flix.Latency);

        // The integrals of v − f and of f over the step.
        double lead = Size * model.MotorLag * (1 - Math.Exp(-Seconds / model.MotorLag));
        double lagged = Size * Seconds - lead;
        float[] rates = [craft.Velocity.Z, craft.Rate.X, craft.Rate.Y, craft.Rate.Z];
        for (int axis = 0; axis < 4; axis++)
        {
            double predicted = model.PerLaggedCommand[axis, motor] * lagged + model.PerCommandLead[axis, motor] * lead;
            Assert.InRange(rates[axis] / predicted, 0.96, 1.04);
        }
    }

    [Fact]
    public void The_front_left_motor_rolls_right_lifts_the_nose_and_yaws_left()
    {
        (Quadcopter craft, Vector4 trim) = Hovering(Flix);
        Run(craft, trim + 0.05f * Vector4.UnitW, 0.1);
        Assert.Equal([1, -1, 1], new[] { craft.Angles.X, craft.Angles.Y, craft.Angles.Z }.Select(MathF.Sign));
    }

    [Fact]
    public void A_command_is_felt_only_after_the_latency()
    {
        (Quadcopter craft, Vector4 trim) = Hovering(Flix with { Latency = 0.0075 });
        Vector4 before = craft.Propulsion.Speed;
        Run(craft, 1.2f * trim, 0.007);
        Assert.InRange((craft.Propulsion.Speed - before).Length(), 0, 1e-6);
        Run(craft, 1.2f * trim, 0.001);
        Assert.InRange((craft.Propulsion.Speed - before).Length(), 1e-3, 1);
    }

    [Fact]
    public void A_tumbling_craft_keeps_its_angular_momentum()
    {
        var inertia = new Vector3((float)Flix.Inertia.Roll, (float)Flix.Inertia.Pitch, (float)Flix.Inertia.Yaw);
        var craft = new Quadcopter(Flix) { Height = 100, Rate = new(3, -4, 2) };
        Vector3 before = inertia * craft.Rate;
        Run(craft, Vector4.Zero, 1);
        Assert.InRange((Vector3.Transform(inertia * craft.Rate, craft.Attitude) - before).Length() / before.Length(), 0, 0.01);
    }

    [Theory]
    [InlineData(0.1f, 0.3f, false)]
    [InlineData(1, 0, true)]
    [InlineData(0.1f, 2, true)]
    public void A_dropped_craft_comes_to_rest_and_crashes_only_if_fast_or_tipped(float height, float roll, bool crashes)
    {
        var craft = new Quadcopter(Flix) { Height = height, Angles = new(roll, 0, 0) };
        Run(craft, Vector4.Zero, 2);
        Assert.Equal(crashes, craft.Crashed);
        Assert.Equal(Airframe.Gravity, Math.Abs(craft.SpecificForce.Z), 0.01);
    }

    [Fact]
    public void The_battery_sags_under_load_and_runs_down()
    {
        var propulsion = new Propulsion(Flix with { Battery = new() { Endurance = 10 } });
        propulsion.Settle(Vector4.One);
        float fresh = propulsion.Thrust.X;
        Assert.Equal(4.2 * 0.94, propulsion.Volts, 1e-6);
        for (int step = 0; step < 5000; step++)
        {
            propulsion.Step(Vector4.One);
        }

        Assert.Equal(0.5, propulsion.Charge, 1e-3);
        Assert.InRange(propulsion.Thrust.X / fresh, 0.85, 0.93);
    }

    private static (Quadcopter Craft, Vector4 Trim) Hovering(Airframe airframe)
    {
        var craft = new Quadcopter(airframe) { Height = 10 };
        Vector4 trim = Vectors.PerMotor(Linearisation.Of(airframe).Trim.At);
        craft.Propulsion.Settle(trim);
        return (craft, trim);
    }

    private static void Run(Quadcopter craft, Vector4 commands, double seconds)
    {
        for (int step = 0; step < Math.Round(seconds / Quadcopter.StepSeconds); step++)
        {
            craft.Step(commands);
        }
    }
}
