using SatDD.Shared;

namespace SatDD.Link;

/// <summary>What a board reports, in a pilot's words.</summary>
public static class BoardWords
{
    /// <summary>What a board reports only because it has opened no devices, or that setup mends.</summary>
    private const Conditions BeforeSetup =
        Conditions.NoGain | Conditions.ImuDead | Conditions.NotCalibrated | Conditions.RadioLost | Conditions.BatteryLow;

    private static readonly (Conditions Condition, string Words)[] ConditionWords =
    [
        (Conditions.NoSettings, "it has not been set up for its craft (run 'satdd setup')"),
        (Conditions.OutOfMemory, "it has run out of memory"),
        (Conditions.TickTooSlow, "its tick takes longer than its period"),
        (Conditions.NoGain, "it has no gain"),
        (Conditions.ImuDead, "the IMU does not answer"),
        (Conditions.NotCalibrated, "it has not yet been still for a second"),
        (Conditions.HeightSensorSilent, "the height sensor is silent"),
        (Conditions.RadioLost, "there is no radio signal"),
        (Conditions.BatteryLow, "the battery is low"),
        (Conditions.ThrottleUp, "the throttle is not closed"),
        (Conditions.NotLevel, "it is not level"),
        (Conditions.SavingLog, "it is saving its recording"),
        (Conditions.RollbackSwitchOn, "the rollback switch is on"),
        (Conditions.ArmSwitchStale, "the arm switch must go off and on again"),
        (Conditions.ArmSwitchOff, "the arm switch is off"),
        (Conditions.Tumbled, "it tumbled"),
        (Conditions.Stuck, "it was caught on something"),
        (Conditions.DescentTimedOut, "its failsafe found no ground in time"),
        (Conditions.NotFinite, "its controller met a number that is not finite"),
        (Conditions.Exception, "its firmware threw an exception"),
    ];

    /// <summary>The craft's motors may turn at any moment.</summary>
    public static bool IsArmed(this BoardStatus status) => status.State >= FlightState.OnGround;

    /// <summary>A clause for each condition that holds, or null if none does. What follows from a lack of settings is left out.</summary>
    public static string? Of(Conditions conditions)
    {
        Conditions told = conditions.HasFlag(Conditions.NoSettings) ? conditions & ~BeforeSetup : conditions;
        return string.Join(", and ", ConditionWords.Where(entry => told.HasFlag(entry.Condition)).Select(entry => entry.Words)) is [_, ..] words ? words : null;
    }

    /// <summary>A clause for why the last seconds of a flight were kept.</summary>
    public static string OfCrash(Conditions cause) => Trouble(cause) ?? "the pilot disarmed after a hard knock or a steep tilt";

    /// <summary>The conditions that hold, one by one.</summary>
    public static Conditions[] Each(Conditions conditions) => [.. Enum.GetValues<Conditions>().Where(flag => (conditions & flag) != 0)];

    /// <summary>A clause, to follow "because".</summary>
    public static string Of(RollbackReason reason) => reason switch
    {
        RollbackReason.Host => "a host asked for it",
        RollbackReason.PilotSwitch => "the pilot used the rollback switch",
        RollbackReason.Oscillation => "the craft oscillated",
        RollbackReason.LeftRegion => "the craft stayed outside the certified region",
        RollbackReason.Reset => "the board was reset or lost power while armed",
        RollbackReason.Crash => "the flight ended in a crash",
        RollbackReason.StorageFailed => "the board could not write to its storage",
        _ => "another gain took its place",
    };

    /// <summary>A gain's name: its checksum in hexadecimal.</summary>
    public static string GainName(int checksum) => $"{checksum:x8}";

    /// <summary>The conditions other than the arm switch's being off, which is how every flight should end.</summary>
    internal static string? Trouble(Conditions conditions) => Of(conditions & ~Conditions.ArmSwitchOff);

    /// <summary>The cause as a clause, then the remedy.</summary>
    internal static string Of(ResultCode refusal) => refusal switch
    {
        ResultCode.Armed => "the craft is armed. Land it and turn the arm switch off.",
        ResultCode.WrongState => "a motor test or a HIL run is under way, or has timed out. Wait five seconds and try again.",
        ResultCode.StorageFailed => "it cannot write to its storage. Power it off and on, and try again.",
        ResultCode.NoGain => "it has no gain. Make one with 'satdd starter' and flash that.",
        ResultCode.OtherGain => "another gain is in use now. Run 'satdd status' to see which, and why.",
        ResultCode.NoPreviousGain => "it holds no earlier gain. Flash the design that you want.",
        ResultCode.OutOfMemory => "it has too little memory. Use a runtime build that leaves a larger heap; 'satdd status' shows what is free.",
        ResultCode.NotStarted => "its firmware could not start. Check the wiring of its sensors, then power it off and on.",
        ResultCode.NoLog => "it holds no recording. Fly with the excite switch on.",
        ResultCode.NotStill => "the craft is moving or far from level. Leave it on a level surface for two seconds.",
        ResultCode.GainDamaged => "the gain's checksum is wrong. Flash it again.",
        ResultCode.GainNewerVersion =>
            "its firmware is older than this gain. Flash this SatDD's firmware (see hardware/README.md) and run 'satdd setup'; the board keeps its gain.",
        ResultCode.GainNotFinite => "it holds a number that is not finite. Design it again.",
        ResultCode.GainOutOfRange => "its trims, limits, lag or mixer fit no craft. Design it again.",
        ResultCode.GainWrongSize =>
            $"it is not for {StateLayout.Motors} motors and {StateLayout.Count} states. Design it from a quadcopter's flight.",
        ResultCode.GainWrongPeriod => "the gain was made for another loop period. Design it again from a flight of this board.",
        ResultCode.GainWrongLayout => "the gain was made for another state layout. Design it again from a flight of this board.",
        _ => "it does not understand the request. Use firmware and SatDD of the same version.",
    };
}
