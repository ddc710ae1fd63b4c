using System;

namespace SatDD.Shared;

/// <summary>The facts that the supervisor acts on. A status names those that block arming and those that ended the last flight.</summary>
[Flags]
public enum Conditions
{
    None = 0,
    NoGain = 1 << 0,
    ImuDead = 1 << 1,

    /// <summary>The gyro has not yet had a still second to calibrate in.</summary>
    NotCalibrated = 1 << 2,

    /// <summary>A height sensor is configured but sends nothing.</summary>
    HeightSensorSilent = 1 << 3,

    RadioLost = 1 << 4,
    BatteryLow = 1 << 5,
    ThrottleUp = 1 << 6,
    NotLevel = 1 << 7,
    SavingLog = 1 << 8,

    /// <summary>The arm switch was on when arming was not possible. Turn it off and on again.</summary>
    ArmSwitchStale = 1 << 9,

    ArmSwitchOff = 1 << 10,
    Tumbled = 1 << 11,
    NotFinite = 1 << 12,

    /// <summary>A tick threw an exception.</summary>
    Exception = 1 << 13,

    LiftedOff = 1 << 14,
    Landed = 1 << 15,
    MotorTestRequested = 1 << 16,
    HilRequested = 1 << 17,

    /// <summary>The board has not been told how its craft is built.</summary>
    NoSettings = 1 << 18,

    OutOfMemory = 1 << 19,

    /// <summary>The board has measured its tick, and it does not fit the period.</summary>
    TickTooSlow = 1 << 20,

    /// <summary>Arming now would drop a new gain at once.</summary>
    RollbackSwitchOn = 1 << 21,

    /// <summary>Something holds the craft at a tilt that its motors cannot undo.</summary>
    Stuck = 1 << 22,

    /// <summary>A failsafe's descent found no ground within its time limit.</summary>
    DescentTimedOut = 1 << 23,
}
