namespace SatDD.Logs;

/// <summary>How to read a flight, where its file does not say. What is left out is guessed if that is safe, and asked for if not.</summary>
public sealed record FlightReading
{
    /// <summary>For a Blackbox file: which of its logs to read, counted from 1. By default, all that are usable.</summary>
    public IReadOnlyList<int> Flights { get; init; } = [];

    /// <summary>For a table: the gyro's x, y and z columns. A minus sign before a name reverses it.</summary>
    public IReadOnlyList<string> Gyro { get; init; } = [];

    /// <summary>For a table: the accelerometer's x, y and z columns, in the same way.</summary>
    public IReadOnlyList<string> Accelerometer { get; init; } = [];

    /// <summary>For a table: the four motors' commands, in any order.</summary>
    public IReadOnlyList<string> Motors { get; init; } = [];

    /// <summary>For a table: its time column.</summary>
    public string? Time { get; init; }

    /// <summary><c>rad/s</c>, <c>deg/s</c>, or the counts in one degree per second.</summary>
    public string? GyroUnit { get; init; }

    /// <summary><c>m/s2</c>, <c>g</c>, <c>mg</c>, or the counts in one g.</summary>
    public string? AccelerometerUnit { get; init; }

    /// <summary>The commands that mean no thrust and full thrust.</summary>
    public (double Zero, double Full)? MotorRange { get; init; }

    /// <summary>Where x, y and z point, by the letters f, b, l, r, u and d: <c>flu</c> or <c>frd</c>, for instance.</summary>
    public string? Axes { get; init; }

    /// <summary>Whether anything is said that only a table can use.</summary>
    public bool DescribesTable => Gyro.Count + Accelerometer.Count + Motors.Count > 0 || MotorRange is not null || (GyroUnit ?? AccelerometerUnit ?? Axes) is not null;
}
