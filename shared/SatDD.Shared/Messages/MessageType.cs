namespace SatDD.Shared;

/// <summary>
/// What a frame carries. The host asks, one request at a time, and the board's answer repeats the request's sequence
/// number. Any request may be answered by a <see cref="Result"/> that refuses it, and all but <see cref="HilStep"/>
/// are safe to repeat. An armed board serves only <see cref="GetStatus"/> and <see cref="ReadLog"/>, within 1.5 s.
/// </summary>
public enum MessageType
{
    None = 0,

    /// <summary>Answered by <see cref="Status"/>, with its details if the payload is <see cref="Requests.InFull"/>.</summary>
    GetStatus = 0x01,

    /// <summary>A <see cref="GainRecord"/>. It is stored for trial; a board's first gain is committed at once.</summary>
    WriteGain = 0x02,

    /// <summary>Answered by <see cref="Gain"/>: in its own version for <see cref="Requests.InFull"/>, and with no payload as version 1.</summary>
    ReadGain = 0x03,

    /// <summary><see cref="Requests.NameGain"/>: ends that gain's trial and keeps it.</summary>
    CommitGain = 0x04,

    /// <summary><see cref="Requests.NameGain"/>: drops that gain, on trial or committed, for the one before it.</summary>
    RollBack = 0x05,

    /// <summary>
    /// One byte, a recording's age or <see cref="Requests.CrashLog"/>. Answered by <see cref="LogHeader"/>. With no payload it is
    /// the newest recording's, with its gain as version 1.
    /// </summary>
    GetLogHeader = 0x06,

    /// <summary>
    /// <see cref="Requests.ReadLog(int, int, int)"/>. Answered by a <see cref="LogRow"/> for each row, as soon as it is recorded and
    /// the link is free: about 200 a second when disarmed, one or two when armed. It replaces the last such request.
    /// </summary>
    ReadLog = 0x07,

    /// <summary><see cref="Requests.TestMotor"/>: spins one motor of a disarmed craft, slowly and briefly.</summary>
    TestMotor = 0x08,

    /// <summary>No payload. Stores the present attitude as level; the craft must have been still for a second.</summary>
    CalibrateLevel = 0x09,

    /// <summary>A <see cref="Shared.HilStart"/>. Holds the motors off and starts a fresh flight loop that the host feeds.</summary>
    HilStart = 0x0A,

    /// <summary>
    /// A <see cref="HilReadings"/>: runs one tick. Answered by <see cref="HilOutput"/>; a repeated sequence number only
    /// repeats the answer.
    /// </summary>
    HilStep = 0x0B,

    /// <summary>No payload. Five seconds without a step do the same.</summary>
    HilStop = 0x0C,

    /// <summary>One byte, a <see cref="ResultCode"/>: the answer to every request that names no other.</summary>
    Result = 0x80,

    /// <summary>A <see cref="BoardStatus"/>.</summary>
    Status = 0x81,

    /// <summary>The <see cref="GainRecord"/> that the next flight would use, read back from storage.</summary>
    Gain = 0x83,

    /// <summary>A <see cref="Shared.LogHeader"/>.</summary>
    LogHeader = 0x86,

    /// <summary>The row's index in two bytes, then a <see cref="TickRecord"/>.</summary>
    LogRow = 0x87,

    /// <summary>A <see cref="Shared.HilOutput"/>.</summary>
    HilOutput = 0x8B,
}
