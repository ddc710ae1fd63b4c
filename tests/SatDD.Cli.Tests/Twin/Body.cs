using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace SatDD.Twin;

/// <summary>A rigid quadcopter in free air, by Euler's equations and a quaternion. A rotor's speed σ is a share of its speed in hover.</summary>
/// <param name="collectiveOf">
/// Finds the part of the rotors' speeds that they have in common. The torque of that part alone, which comes from motors that
/// are not alike, is stated to be outside the proof and is left out. With zeros, nothing is left out.
/// </param>
internal sealed class Body(Four collectiveOf)
{
    private const double Gravity = 9.80665;
    private const double LongestStep = 0.003;

    /// <summary>For thrust, roll, pitch and yaw: the acceleration per unit of each rotor's σ, at hover.</summary>
    public Four[] Push { get; } = new Four[4];

    /// <summary>The same per unit of the command less σ: what it takes to speed a rotor up.</summary>
    public Four[] Reaction { get; } = new Four[4];

    /// <summary>A rotor's thrust changes as (σ − 1) + bend·(σ − 1)².</summary>
    public Four Bend { get; set; }

    /// <summary>For climb, roll, pitch and yaw, in 1/s.</summary>
    public Four Damping { get; set; }

    public double MotorLag { get; set; }

    public (double X, double Y, double Z) Inertia { get; set; }

    /// <summary>Holds the commands for a time, by the classical Runge-Kutta rule.</summary>
    public Motion Fly(Motion now, Four commands, double seconds)
    {
        int steps = (int)Math.Ceiling(seconds / LongestStep);
        for (int step = 0; step < steps; step++)
        {
            double h = seconds / steps;
            Motion k1 = Slope(now, commands), k2 = Slope(now.Plus(h / 2, k1), commands);
            Motion k3 = Slope(now.Plus(h / 2, k2), commands), k4 = Slope(now.Plus(h, k3), commands);
            now = now.Plus(h / 6, k1).Plus(h / 3, k2).Plus(h / 3, k3).Plus(h / 6, k4);
        }

        return now;
    }

    private Motion Slope(in Motion now, Four commands)
    {
        Four off = now.Speeds - Four.One, thrusts = off + Bend * off * off, unfollowed = commands - now.Speeds;
        Four common = Vector256.Create(Vector256.Dot(collectiveOf, off));
        Four unevenThrusts = thrusts - common - Bend * common * common;
        Four unevenGaps = unfollowed - Vector256.Create(Vector256.Dot(collectiveOf, unfollowed));
        double Motors(int axis) => Vector256.Sum(Push[axis] * unevenThrusts + Reaction[axis] * unevenGaps);
        (double w, double x, double y, double z) = (now.Turn[0], now.Turn[1], now.Turn[2], now.Turn[3]);
        (double climb, double p, double q, double r) = (now.Rates[0], now.Rates[1], now.Rates[2], now.Rates[3]);

        // What the rotors gain in momentum the body loses, so their reaction on yaw tells how much they hold.
        double rotors = -Inertia.Z * MotorLag * Vector256.Dot(Reaction[3], now.Speeds);
        (double hx, double hy, double hz) = (Inertia.X * p, Inertia.Y * q, Inertia.Z * r + rotors);
        Four accelerations = Vector256.Create(
            (Gravity + Vector256.Sum(Push[0] * thrusts + Reaction[0] * unfollowed)) * (1 - 2 * (x * x + y * y)) - Gravity,
            Motors(1) - (q * hz - r * hy) / Inertia.X,
            Motors(2) - (r * hx - p * hz) / Inertia.Y,
            Motors(3) - (p * hy - q * hx) / Inertia.Z);
        return new(
            Vector256.Create(-x * p - y * q - z * r, w * p + y * r - z * q, w * q + z * p - x * r, w * r + x * q - y * p) / 2,
            accelerations - Damping * now.Rates,
            unfollowed / MotorLag,
            climb);
    }
}

/// <summary>The body's state.</summary>
/// <param name="Turn">The attitude as a quaternion, w first.</param>
/// <param name="Rates">The climb, and the rates about the body's axes.</param>
/// <param name="Speeds">Each rotor's σ.</param>
/// <param name="Height">Above the hover.</param>
internal readonly record struct Motion(Four Turn, Four Rates, Four Speeds, double Height)
{
    /// <summary>Height, roll, pitch and yaw. The attitude is a turn by yaw about the vertical, then a tilt by the vector (roll, pitch).</summary>
    public Four Pose
    {
        get
        {
            double level = double.Hypot(Turn[0], Turn[3]), cos = Turn[0] / level, sin = Turn[3] / level;
            double x = cos * Turn[1] + sin * Turn[2], y = cos * Turn[2] - sin * Turn[1], lean = double.Hypot(x, y);
            double scale = lean == 0 ? 0 : 2 * Math.Atan2(lean, level) / lean;
            return Vector256.Create(Height, scale * x, scale * y, 2 * Math.Atan2(sin, cos));
        }
    }

    public static Motion At(Four pose, Four rates, Four speeds)
    {
        double tilt = double.Hypot(pose[1], pose[2]), level = Math.Cos(tilt / 2), scale = tilt == 0 ? 0 : Math.Sin(tilt / 2) / tilt;
        (double sin, double cos) = Math.SinCos(pose[3] / 2);
        (double x, double y) = (scale * pose[1], scale * pose[2]);
        return new(Vector256.Create(cos * level, cos * x - sin * y, cos * y + sin * x, sin * level), rates, speeds, pose[0]);
    }

    public Motion Plus(double time, in Motion slope) =>
        new(Turn + time * slope.Turn, Rates + time * slope.Rates, Speeds + time * slope.Speeds, Height + time * slope.Height);
}
