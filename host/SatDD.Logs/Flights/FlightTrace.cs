namespace SatDD.Logs;

/// <summary>Signals of a flight, one sample every <see cref="Recording.Period"/>. Axes: x forward, y left, z up.</summary>
public record FlightTrace
{
    /// <summary>Seconds on the craft's own clock at the first sample.</summary>
    public required double StartTime { get; init; }

    /// <summary>[motor][k] on 0 to 1: the mean command held from sample k to sample k + 1.</summary>
    public required double[][] Commands { get; init; }

    /// <summary>[motor][k]: the excitation that was added to those commands, or null if the log has none.</summary>
    public double[][]? Excitation { get; init; }

    /// <summary>[roll, pitch, yaw][k]: body rates at sample k, rad/s.</summary>
    public required double[][] Gyro { get; init; }

    /// <summary>The accelerometer's body-z reading at sample k, m/s²: about +9.81 at rest and in hover.</summary>
    public required double[] AccelerationZ { get; init; }

    /// <summary>[x, y][k]: the accelerometer's other two readings, or null if the log has none.</summary>
    public double[][]? Sideways { get; init; }

    /// <summary>[motor][k]: the rotors' measured speeds at sample k, in the log's own unit, or null if it has none.</summary>
    public double[][]? RotorSpeeds { get; init; }

    /// <summary>The number of samples.</summary>
    public int Length => AccelerationZ.Length;

    /// <summary>Seconds on the craft's own clock at the end of the last sample.</summary>
    public double EndTime => TimeOf(Length);

    /// <summary>Seconds on the craft's own clock at a sample.</summary>
    public double TimeOf(int sample) => StartTime + sample * FlightGrid.Period;
}

/// <summary>An unbroken stretch of free flight: every sample is finite and follows the one before it.</summary>
public sealed record FlightSegment : FlightTrace
{
    /// <summary>The index of the first sample in <see cref="Recording.Flight"/>.</summary>
    public int Start { get; init; }
}
