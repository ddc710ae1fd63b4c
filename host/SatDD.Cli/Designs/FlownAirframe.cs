using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Designs;

/// <summary>
/// A physical craft that answers its commands as a hover model does. A log shows accelerations only, so the mass and the size
/// are free: whatever they are, the thrust and the inertia are scaled to match.
/// </summary>
internal static class FlownAirframe
{
    /// <summary>Seconds in the gyro's filter, which the simulator adds to an airframe's latency.</summary>
    private const double GyroFilterDelay = 0.0059;

    /// <summary>In 1/s: the middle of what published small craft have. A flight near hover does not show it.</summary>
    private const double UsualRotorDrag = 0.4;

    /// <summary>Volts of a cell in mid-flight, for a log that has none; and the least that the file starts with, so that it can arm.</summary>
    private const double UsualCellVolts = 3.8;

    /// <summary>From the centre to a motor, in m, if the radius of gyration is the usual 0.52 of that.</summary>
    public static double LikelyArm(HoverModel model) =>
        Math.Clamp(Math.Sqrt(0.5) / (0.52 * 0.52) * Authority(model, 0) / Math.Sqrt(Authority(model, 1) * Authority(model, 2)), 0.02, 0.5);

    /// <summary>In kg: 27 g at 4 cm, and 1.2 kg at 22 cm.</summary>
    public static double LikelyMass(double arm) => 0.027 * Math.Pow(arm / 0.04, 2.2);

    /// <param name="model">The craft near hover.</param>
    /// <param name="cellVolts">A cell's volts in the flight that the model is of.</param>
    /// <param name="arm">From the centre to a motor, in m; by default what the model suggests.</param>
    /// <param name="mass">In kg; by default what the arm suggests.</param>
    public static Airframe Of(HoverModel model, double? cellVolts = null, double? arm = null, double? mass = null)
    {
        arm ??= LikelyArm(model);
        double kilograms = mass ?? LikelyMass(arm.Value), side = arm.Value * Math.Sqrt(0.5);

        // The battery's sag is already in the measured slopes.
        var battery = new Battery { Charge = Battery.ChargeAt(cellVolts ?? UsualCellVolts), Sag = 0 };
        Vector<double> trim = CreateVector.DenseOfEnumerable(model.Trim);
        Vector<double> speed = trim * battery.Volts(battery.Charge, 0) / battery.RatedVolts;

        // Thrust ∝ (1 − c) s + c s² goes as the power n of s at hover. Slope × command is then n × each motor's share of the weight.
        Vector<double> lift = model.Effectiveness.Row(0).PointwiseMultiply(trim);
        double excess = Math.Clamp(lift.Sum() / Airframe.Gravity - 1, 0, 1), hover = speed.Average();
        double curvature = excess / (hover + excess * (1 - hover));

        // The propellers' torques must cancel at the trims.
        Vector<double> spin = model.Mixer.Column(3), share = lift / lift.Sum();
        share -= spin * (spin * share) / StateLayout.Motors;
        Vector<double> full = share.MapIndexed((motor, part) =>
            part * kilograms * Airframe.Gravity / (speed[motor] * (1 - curvature + curvature * speed[motor])));
        Vector<double> x = -side * model.Mixer.Column(2), y = side * model.Mixer.Column(1);
        Airframe craft = Airframe.Typical(kilograms, thrustToWeight: 2, arm.Value, model.MotorLag) with
        {
            Name = "identified",
            Motors = [.. full.Select((thrust, motor) => new Motor(x[motor], y[motor], (Spin)(int)spin[motor], thrust / full.Average()))],
            CentreOfMass = (share * x, share * y),
            MaxThrust = full.Average(),
            ThrustCurvature = curvature,
            Latency = Math.Max(0, model.Delay - GyroFilterDelay),
            Drag = 0,
            Aerodynamics = new() { RotorDrag = UsualRotorDrag, Inflow = Math.Min(5, model.Damping?[0] ?? 0) },
            Battery = battery,
        };
        return Turning(craft, model) with { Battery = battery with { Charge = Math.Max(battery.Charge, Battery.ChargeAt(UsualCellVolts)) } };
    }

    /// <summary>Each of these is in proportion, or inverse proportion, to one term of the model.</summary>
    private static Airframe Turning(Airframe craft, HoverModel model)
    {
        var linear = Linearisation.Of(craft);
        double Excess(int axis) => linear.PerLaggedCommand.Row(axis) * model.Mixer.Column(axis) / Authority(model, axis);
        (double roll, double pitch) = (craft.Inertia.Roll * Excess(1), craft.Inertia.Pitch * Excess(2));

        // A flat craft's yaw inertia is the sum of the other two.
        double yaw = 0.95 * (roll + pitch), heavier = yaw / craft.Inertia.Yaw;

        // The model's lead is κ × the effectiveness, for what a rotor gains within a tick, and 1 − κ times the rotors' reaction.
        double within = 1 - model.MotorLag / HoverModel.Period * (1 - model.LagPole);
        Vector<double> spin = model.Mixer.Column(3);
        double reaction = Math.Max(0, model.Lead.Row(3) * spin - within * Authority(model, 3)) / (1 - within);
        return craft with
        {
            Inertia = (roll, pitch, yaw),
            YawTorqueArm = craft.YawTorqueArm * heavier / Excess(3),
            RotorMomentum = craft.RotorMomentum * heavier * reaction / (linear.PerCommandLead.Row(3) * spin),
        };
    }

    private static double Authority(HoverModel model, int axis) => model.Effectiveness.Row(axis) * model.Mixer.Column(axis);
}
