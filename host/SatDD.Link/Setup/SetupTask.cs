namespace SatDD.Link.Setup;

/// <summary>What setup asks a person to do with the craft or the transmitter.</summary>
public enum SetupTask
{
    StandLevel,
    PointNoseUp,
    PointLeftSideUp,

    /// <summary>Transmitter on, sticks centred, throttle closed, switches off.</summary>
    RestSticks,

    RollRight,
    RollLeft,
    PitchForward,
    PitchBack,
    ThrottleFull,
    ThrottleClosed,
    YawRight,
    YawLeft,
    ArmOn,
    ExciteOn,
    RollbackOn,
    ManualOn,
    TransmitterOff,

    /// <summary>The next motor to spin is to be watched.</summary>
    WatchMotor,

    /// <summary>Each motor will spin, and should stop while the program hangs.</summary>
    WatchStops,
}
