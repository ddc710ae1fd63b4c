namespace SatDD.Simulator.Faults;

/// <summary>What can go wrong. Each says what the size of a <see cref="Fault"/> means for it.</summary>
internal enum FaultKind
{
    RadioLost,

    /// <summary>The cell drops to a resting voltage of the size, in V.</summary>
    BatteryFlat,

    RangeUnplugged,
    RangeNoEcho,

    /// <summary>The range stays at its last value plus the size, in m.</summary>
    RangeStuck,

    /// <summary>The range reads long by the size, in m.</summary>
    RangeOffset,

    /// <summary>The ground under the craft rises by the size, in m.</summary>
    GroundStep,

    ImuUnplugged,

    /// <summary>The IMU restarts, as after a dip in its supply, and loses all its settings.</summary>
    ImuReset,

    /// <summary>The IMU goes back to its narrowest ranges, and goes on measuring.</summary>
    ImuRangesReset,

    /// <summary>The gyro's bias steps by the size, in rad/s.</summary>
    GyroStep,

    /// <summary>The gyro's bias grows by the size in every minute, in rad/s.</summary>
    GyroDrift,

    /// <summary>The accelerometer's bias steps by the size, in m/s².</summary>
    AccelerometerStep,

    /// <summary>A motor gives only the size as a share of its thrust.</summary>
    WeakMotor,

    /// <summary>A blow turns the craft at the size, in rad/s, for 60 ms.</summary>
    Knock,

    /// <summary>A branch holds the craft where it is, rolled to the size, in rad.</summary>
    Caught,

    /// <summary>A hand carries the craft to a height of the size, in m.</summary>
    InHand,

    /// <summary>A hand turns the craft steadily at the size, in rad/s.</summary>
    Turned,
}
