namespace SatDD.Cli.Tests.Physics;

/// <summary>
/// A 120 g quadcopter in physics that shares no code and few choices with the simulator: Euler angles in north-east-down axes,
/// thrust as the square of rotor speed, motors that slow down later than they speed up, blade flapping, and a rigid ground.
/// </summary>
internal sealed class OtherCraft
{
    /// <summary>What its owner would write: near the truth, and no nearer.</summary>
    public const string AirframeFile = """
        version = 2
        body = { mass = 0.11, inertia = [1.4e-4, 1.4e-4, 2.6e-4] }
        propulsion = { max_thrust = 0.7, thrust_curvature = 1, lag = 0.04, yaw_torque_arm = 0.012, rotor_momentum = 0 }
        battery = { sag = 0, endurance = 1000 }
        devices = { imu = "mpu6500", range_sensor = "tf-luna-uart", receiver = "crsf" }
        [[motor]]
        position = [0.05, -0.05]
        spin = "ccw"
        [[motor]]
        position = [-0.05, 0.05]
        spin = "ccw"
        [[motor]]
        position = [0.05, 0.05]
        spin = "cw"
        [[motor]]
        position = [-0.05, -0.05]
        spin = "cw"
        """;

    public const double Mass = 0.12;
    public const double RollInertia = 1.5e-4;
    public const double Side = 0.05;
    public const double FullThrust = 0.75;
    public const double G = 9.81;

    private const double PitchInertia = 1.7e-4;
    private const double YawInertia = 2.9e-4;
    private const double Substep = 0.0005;

    // Forward, right, and the sign of the torque about the down axis.
    private static readonly (double X, double Y, double Turn, double Strength)[] Rotors =
        [(Side, Side, 1, 1.02), (-Side, -Side, 1, 0.99), (Side, -Side, -1, 0.98), (-Side, Side, -1, 1.01)];

    private readonly double[] _spin = new double[4];

    public double[] Position { get; } = [3, -2, -40];

    public double[] Velocity { get; } = new double[3];

    /// <summary>Roll, pitch and yaw.</summary>
    public double[] Euler { get; } = [0, 0, 2];

    public double[] Gyro { get; } = new double[3];

    public double[] Accelerometer { get; } = [0, 0, -G];

    public double[] Quaternion()
    {
        (double sr, double cr) = Math.SinCos(Euler[0] / 2);
        (double sp, double cp) = Math.SinCos(Euler[1] / 2);
        (double sy, double cy) = Math.SinCos(Euler[2] / 2);
        return [cr * cp * cy + sr * sp * sy, sr * cp * cy - cr * sp * sy, cr * sp * cy + sr * cp * sy, cr * cp * sy - sr * sp * cy];
    }

    public void Step(double[] throttles, double seconds)
    {
        for (int step = 0; step < Math.Round(seconds / Substep); step++)
        {
            Step(throttles);
        }
    }

    private void Step(double[] throttles)
    {
        (double sr, double cr) = Math.SinCos(Euler[0]);
        (double sp, double cp) = Math.SinCos(Euler[1]);
        (double sy, double cy) = Math.SinCos(Euler[2]);
        ReadOnlySpan<double> toWorld =
        [
            cp * cy, sr * sp * cy - cr * sy, cr * sp * cy + sr * sy,
            cp * sy, sr * sp * sy + cr * cy, cr * sp * sy - sr * cy,
            -sp, sr * cp, cr * cp,
        ];
        Span<double> air = [0, 0, 0];
        for (int i = 0; i < 9; i++)
        {
            air[i % 3] += toWorld[i] * Velocity[i / 3];
        }

        (double lift, double roll, double pitch, double yaw, double wash) = (0, 0, 0, 0, 0);
        for (int j = 0; j < 4; j++)
        {
            _spin[j] += (throttles[j] - _spin[j]) * Substep / (throttles[j] > _spin[j] ? 0.032 : 0.04);
            double thrust = FullThrust * Rotors[j].Strength * _spin[j] * _spin[j];
            (lift, wash) = (lift + thrust, wash + _spin[j] / 4);
            (roll, pitch, yaw) = (roll - Rotors[j].Y * thrust, pitch + Rotors[j].X * thrust, yaw + 0.011 * Rotors[j].Turn * thrust);
        }

        Accelerometer[0] = -0.7 * wash * air[0];
        Accelerometer[1] = -0.7 * wash * air[1];
        Accelerometer[2] = -lift / Mass - 0.04 * air[2] * Math.Abs(air[2]) - 0.5 * wash * air[2];
        for (int i = 0; i < 3; i++)
        {
            double push = toWorld[3 * i] * Accelerometer[0] + toWorld[3 * i + 1] * Accelerometer[1] + toWorld[3 * i + 2] * Accelerometer[2];
            Velocity[i] += (push + (i == 2 ? G : 0)) * Substep;
            Position[i] += Velocity[i] * Substep;
        }

        (double p, double q, double r) = (Gyro[0], Gyro[1], Gyro[2]);
        Gyro[0] += Substep * (roll - 3e-4 * wash * air[1] + (PitchInertia - YawInertia) * q * r) / RollInertia;
        Gyro[1] += Substep * (pitch + 3e-4 * wash * air[0] + (YawInertia - RollInertia) * p * r) / PitchInertia;
        Gyro[2] += Substep * (yaw + (RollInertia - PitchInertia) * p * q) / YawInertia;
        Euler[0] += Substep * (p + (q * sr + r * cr) * sp / cp);
        Euler[1] += Substep * (q * cr - r * sr);
        Euler[2] += Substep * (q * sr + r * cr) / cp;
        if (Position[2] >= -40)
        {
            Land();
        }
    }

    // The ground stops the craft dead, and the accelerometer never feels the blow.
    private void Land()
    {
        Position[2] = -40;
        Array.Clear(Velocity);
        Array.Clear(Gyro);
        (Euler[0], Euler[1]) = (0, 0);
        (Accelerometer[0], Accelerometer[1], Accelerometer[2]) = (0, 0, -G);
    }
}
