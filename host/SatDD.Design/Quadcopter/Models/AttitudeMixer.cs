using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>How a version 2 law turns its axes' commands into the motors'. Commands are shares of the hover command.</summary>
public sealed record AttitudeMixer
{
    /// <summary>A row per motor, columns roll, pitch and yaw: what a unit of that axis's command adds to the motor.</summary>
    public required Matrix Share { get; init; }

    /// <summary>The least collective in the air.</summary>
    public required double LeastCollective { get; init; }

    /// <summary>The most collective.</summary>
    public required double MostCollective { get; init; }

    /// <summary>The least that any motor gets in the air.</summary>
    public required double Idle { get; init; }

    /// <summary>The voltage of a cell at which the trims hover. Every command is boosted by this over the present voltage.</summary>
    public required double TrimCellVolts { get; init; }

    /// <summary>The boost on a full battery.</summary>
    public required double LeastBoost { get; init; }

    /// <summary>The boost at the failsafe.</summary>
    public required double MostBoost { get; init; }

    /// <summary><see cref="Share"/> with the collective's column of ones before it.</summary>
    internal Matrix ToMotors => Matrix.Build.Dense(StateLayout.Motors, 1, 1).Append(Share);
}
