using MathNet.Numerics.LinearAlgebra;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Simulator.Airframes;

/// <summary>
/// An airframe linearised at hover. With v the commands less trim and f those through the motor lag,
/// acceleration = <see cref="PerLaggedCommand"/>·f + <see cref="PerCommandLead"/>·(v − f).
/// Rows are climb, roll, pitch and yaw; columns are motors.
/// </summary>
/// <param name="Trim">The commands that hold a hover, on the battery's charge at switch-on.</param>
/// <param name="MotorLag">In s.</param>
/// <param name="PerLaggedCommand">From thrust and propeller drag.</param>
/// <param name="PerCommandLead">From the rotors' own inertia, which turns the craft in yaw only.</param>
public sealed record Linearisation(Vector<double> Trim, double MotorLag, Matrix<double> PerLaggedCommand, Matrix<double> PerCommandLead)
{
    private const int Size = StateLayout.Motors;

    /// <summary>The air's deceleration on each axis per unit of that axis's own rate, in 1/s.</summary>
    public Vector<double> Damping { get; init; } = CreateVector.Dense<double>(Size);

    /// <exception cref="InputException">No commands between 0 and 1 hold the airframe still.</exception>
    public static Linearisation Of(Airframe airframe)
    {
        Matrix<double> perThrust = AccelerationPerThrust(airframe);
        Vector<double> thrust = perThrust.Solve(CreateVector.Dense([Airframe.Gravity, 0, 0, 0]));
        if (!thrust.ForAll(newtons => newtons > 0))
        {
            throw new InputException($"The airframe {airframe.Name} cannot hover in balance. Check its motors' positions and spins.");
        }

        double c = airframe.ThrustCurvature;
        Vector<double> full = CreateVector.Dense(Size, j => airframe.MaxThrust * airframe.Motors[j].Strength);
        Vector<double> speed = (thrust / full).Map(airframe.SpeedFor);
        Vector<double> trim = CommandsFor(speed, airframe.Battery);
        if (!trim.ForAll(command => command < 1))
        {
            throw new InputException($"The airframe {airframe.Name} is too heavy for its motors. Check its mass (kg) and max_thrust (N).");
        }

        Matrix<double> speedPerCommand = SpeedPerCommand(trim, airframe.Battery);
        var thrustPerSpeed = CreateMatrix.Diagonal(Size, Size, j => full[j] * (1 - c + 2 * c * speed[j]));
        double reaction = airframe.RotorMomentum / (airframe.MotorLag * airframe.Inertia.Yaw);
        var perSpeedLead = CreateMatrix.Dense(Size, Size, (axis, j) => axis == StateLayout.Yaw ? (int)airframe.Motors[j].Spin * reaction : 0);
        return new(trim, airframe.MotorLag, perThrust * thrustPerSpeed * speedPerCommand, perSpeedLead * speedPerCommand)
        {
            Damping = DampingOf(airframe),
        };
    }

    /// <summary>The acceleration on each axis from one newton at each motor.</summary>
    internal static Matrix<double> AccelerationPerThrust(Airframe airframe) =>
        CreateMatrix.DenseOfColumnArrays(airframe.Motors.Select(motor => new[]
        {
            1 / airframe.Mass,
            (motor.Y - airframe.CentreOfMass.Y) / airframe.Inertia.Roll,
            (airframe.CentreOfMass.X - motor.X) / airframe.Inertia.Pitch,
            (int)motor.Spin * airframe.YawTorqueArm / airframe.Inertia.Yaw,
        }));

    private static Vector<double> DampingOf(Airframe airframe)
    {
        Aerodynamics air = airframe.Aerodynamics;
        double xx = airframe.Mass * airframe.Motors.Average(motor => Math.Pow(motor.X - airframe.CentreOfMass.X, 2));
        double yy = airframe.Mass * airframe.Motors.Average(motor => Math.Pow(motor.Y - airframe.CentreOfMass.Y, 2));
        double zz = airframe.Mass * air.RotorHeight * air.RotorHeight;
        return CreateVector.Dense(
        [
            airframe.Drag + air.Inflow,
            (air.Inflow * yy + air.RotorDrag * zz) / airframe.Inertia.Roll,
            (air.Inflow * xx + air.RotorDrag * zz) / airframe.Inertia.Pitch,
            air.RotorDrag * (xx + yy) / airframe.Inertia.Yaw,
        ]);
    }

    // Speed is command × voltage, and the voltage sags with the commands: iterate to their fixed point.
    private static Vector<double> CommandsFor(Vector<double> speed, Battery battery)
    {
        Vector<double> commands = speed;
        for (int round = 0; round < 30; round++)
        {
            commands = speed / Supply(commands.PointwiseMinimum(1), battery);
        }

        return commands;
    }

    private static Matrix<double> SpeedPerCommand(Vector<double> trim, Battery battery)
    {
        double supplyPerLoad = (battery.Volts(battery.Charge, 1) - battery.Volts(battery.Charge, 0)) / battery.RatedVolts;
        return Supply(trim, battery) * CreateMatrix.DenseIdentity<double>(Size) + trim.OuterProduct(trim) * (2 * supplyPerLoad / Size);
    }

    private static double Supply(Vector<double> commands, Battery battery) =>
        battery.Volts(battery.Charge, commands * commands / Size) / battery.RatedVolts;
}
