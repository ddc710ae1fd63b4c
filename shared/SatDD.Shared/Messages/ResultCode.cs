namespace SatDD.Shared;

/// <summary>How a request, or the check of a gain record, ended.</summary>
public enum ResultCode
{
    Ok = 0,
    UnknownRequest = 1,
    MalformedRequest = 2,

    /// <summary>Not while the craft is armed.</summary>
    Armed = 3,

    /// <summary>Not during a motor test or a HIL run; or, for a HIL step, not outside one.</summary>
    WrongState = 4,

    StorageFailed = 5,
    NoGain = 6,

    /// <summary>The gain that the request names is not the one in use.</summary>
    OtherGain = 7,

    NoPreviousGain = 8,
    NoLog = 9,

    /// <summary>The craft is moving, or is too far from level to call it level.</summary>
    NotStill = 10,

    /// <summary>The record's CRC or mark is wrong.</summary>
    GainDamaged = 11,

    GainNewerVersion = 12,
    GainWrongSize = 13,
    GainWrongLayout = 14,
    GainWrongPeriod = 15,
    GainNotFinite = 16,

    /// <summary>A trim, limit, lag pole or mixer that no craft could have.</summary>
    GainOutOfRange = 17,

    OutOfMemory = 18,

    /// <summary>The flight program threw an exception as it started, and can only give its status.</summary>
    NotStarted = 19,
}
