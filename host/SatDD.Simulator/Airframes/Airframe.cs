using System.Collections.Immutable;
using SatDD.Flight;

namespace SatDD.Simulator.Airframes;

/// <summary>A quadcopter's physical description. SI units; x forward, y left, z up.</summary>
public sealed record Airframe
{
    /// <summary>In m/s².</summary>
    public const double Gravity = 9.80665;

    internal const double UsualDrag = 0.35;
    internal const double UsualThrustCurvature = 0.42;
    internal const double UsualLatency = 0.004;

    public required string Name { get; init; }

    public required double Mass { get; init; }

    /// <summary>About the centre of mass, in kg·m².</summary>
    public required (double Roll, double Pitch, double Yaw) Inertia { get; init; }

    /// <summary>From the point that the motors' positions are measured from.</summary>
    public (double X, double Y) CentreOfMass { get; init; }

    /// <summary>Deceleration per unit of airspeed in any direction and at any rotor speed, in 1/s. <see cref="Aerodynamics"/> adds to it.</summary>
    public double Drag { get; init; } = UsualDrag;

    /// <summary>Four, in the order of the board's outputs.</summary>
    public required ImmutableArray<Motor> Motors { get; init; }

    /// <summary>Of one motor of strength 1, with all four at full command on a full battery.</summary>
    public required double MaxThrust { get; init; }

    /// <summary>c in thrust ∝ (1 − c)·s + c·s², s being the motor's speed from 0 to 1.</summary>
    public double ThrustCurvature { get; init; } = UsualThrustCurvature;

    /// <summary>The time constant from command to speed.</summary>
    public required double MotorLag { get; init; }

    /// <summary>From the board's reading its sensors until the motors feel the command.</summary>
    public double Latency { get; init; } = UsualLatency;

    /// <summary>A propeller's drag torque per unit of thrust, in m.</summary>
    public required double YawTorqueArm { get; init; }

    /// <summary>One rotor's angular momentum at full speed, in N·m·s.</summary>
    public required double RotorMomentum { get; init; }

    public Battery Battery { get; init; } = new();

    public DeviceSet Devices { get; init; } = new();

    public Aerodynamics Aerodynamics { get; init; } = new();

    public Surroundings Surroundings { get; init; } = new();

    public double ThrustToWeight => MaxThrust * Motors.Sum(motor => motor.Strength) / (Mass * Gravity);

    /// <summary>The mean distance from the centre to a motor.</summary>
    internal double Arm => Motors.Average(motor => double.Hypot(motor.X, motor.Y));

    /// <summary>
    /// A symmetric X with equal motors in flix's order, whose inertia and propellers suit its size.
    /// </summary>
    /// <param name="arm">From the centre to a motor.</param>
    public static Airframe Typical(double mass, double thrustToWeight, double arm, double motorLag)
    {
        // The ratios lie between those of the two built-in airframes.
        const double GyrationPerArm = 0.52;
        const double YawTorquePerArm = 0.145;
        const double MomentumPerTorque = 0.115;

        double side = arm / Math.Sqrt(2);
        double inertia = mass * Math.Pow(GyrationPerArm * arm, 2);
        double maxThrust = thrustToWeight * mass * Gravity / 4;
        return new Airframe
        {
            Name = "typical",
            Mass = mass,
            Inertia = (inertia, inertia, 1.9 * inertia),
            Motors =
            [
                new(-side, side, Spin.CounterClockwise),
                new(-side, -side, Spin.Clockwise),
                new(side, -side, Spin.CounterClockwise),
                new(side, side, Spin.Clockwise),
            ],
            MaxThrust = maxThrust,
            MotorLag = motorLag,
            YawTorqueArm = YawTorquePerArm * arm,

            // A rotor's momentum is what its motor's torque builds up in about two lags.
            RotorMomentum = MomentumPerTorque * (motorLag / 0.06) * YawTorquePerArm * arm * maxThrust,
        };
    }

    /// <summary>As designed: equal motors and a centred mass, which is all that is known before a flight.</summary>
    public Airframe Balanced() => WithMotorStrengths(1, 1, 1, 1) with { CentreOfMass = (0, 0) };

    public Airframe WithInertiaScaled(double factor) =>
        this with { Inertia = (Inertia.Roll * factor, Inertia.Pitch * factor, Inertia.Yaw * factor) };

    public Airframe WithMotorStrengths(params double[] strengths) =>
        this with { Motors = [.. Motors.Select((motor, index) => motor with { Strength = strengths[index] })] };

    public Airframe WithoutRangeSensor() => this with { Devices = Devices with { RangeSensor = HeightSensorKind.None } };

    /// <summary>A fault: the motor, counted from 0, gives only a fraction of its thrust.</summary>
    public Airframe WithWeakMotor(int index, double fraction) =>
        WithMotor(index, Motors[index] with { Strength = Motors[index].Strength * fraction });

    /// <summary>A fault: the motor and its propeller turn the other way.</summary>
    public Airframe WithReversedMotor(int index) =>
        WithMotor(index, Motors[index] with { Spin = (Spin)(-(int)Motors[index].Spin) });

    /// <summary>A fault: two motors are plugged into each other's outputs.</summary>
    public Airframe WithSwappedMotors(int first, int second) =>
        WithMotor(first, Motors[second]).WithMotor(second, Motors[first]);

    /// <summary>With a battery that holds this share of its charge at switch-on.</summary>
    public Airframe WithCharge(double charge) => this with { Battery = Battery with { Charge = charge } };

    /// <summary>The rotor speed that gives a share y of full thrust: the root of (1 − c)s + cs² = y, in the form that also holds at c = 0.</summary>
    internal double SpeedFor(double share)
    {
        double c = ThrustCurvature;
        return 2 * share / (1 - c + Math.Sqrt((1 - c) * (1 - c) + 4 * c * share));
    }

    private Airframe WithMotor(int index, Motor motor) => this with { Motors = Motors.SetItem(index, motor) };
}
