namespace SatDD.Shared;

/// <summary>The order of x in u = trim + sat(Kx). SI units; x forward, y left, z up.</summary>
/// <remarks>
/// The attitude is a turn by yaw about the vertical, then a tilt by the rotation vector (roll, pitch, 0).
/// A pure roll or pitch equals the Euler angle; together they have no singularity and add no yaw.
/// </remarks>
public static class StateLayout
{
    /// <summary>Changes whenever the order or meaning of a state does.</summary>
    public const int Version = 1;

    public const int PeriodMicroseconds = 10_000;
    public const float PeriodSeconds = PeriodMicroseconds / 1e6f;
    public const int TicksPerSecond = 1_000_000 / PeriodMicroseconds;

    /// <summary>How late after its place on the grid a tick may start, and still be covered by a rigid-body certificate.</summary>
    public const int ToleratedLatenessMicroseconds = 1_000;

    public const int Motors = 4;

    /// <summary>Height, roll, pitch and yaw. Each group of four states below keeps this order.</summary>
    public const int Axes = 4;

    public const int Height = 0;
    public const int Roll = 1;
    public const int Pitch = 2;
    public const int Yaw = 3;
    public const int Climb = 4;
    public const int RollRate = 5;
    public const int PitchRate = 6;
    public const int YawRate = 7;

    /// <summary>
    /// The first of four inputs through the motor lag: f⁺ = a f + (1 − a) sat(u). The inputs are the axes under a version 2 gain,
    /// and the motors under version 1.
    /// </summary>
    public const int MotorLag = 8;

    /// <summary>The first of four integrals, one per axis: i⁺ = i + T·error + E dz(u).</summary>
    public const int Integral = 12;

    public const int Count = 16;

    public static string[] Names() =>
    [
        "height", "roll", "pitch", "yaw",
        "climb", "roll_rate", "pitch_rate", "yaw_rate",
        "motor1_lag", "motor2_lag", "motor3_lag", "motor4_lag",
        "height_integral", "roll_integral", "pitch_integral", "yaw_integral",
    ];
}
