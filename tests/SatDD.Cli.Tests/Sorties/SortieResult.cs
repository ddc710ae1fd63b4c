namespace SatDD.Sorties;

/// <summary>What must happen in no sortie.</summary>
internal enum Breach
{
    /// <summary>The craft went past 75° under power, clear of the ground and of branches.</summary>
    Flipped,

    /// <summary>The motors stopped above 0.5 m with no true tumble, dead IMU, branch or time limit to explain it.</summary>
    MotorsStopped,

    /// <summary>A failsafe rose 2 m higher than the craft would have coasted.</summary>
    FailsafeClimbed,

    /// <summary>A failsafe outlasted its time limit, or never began.</summary>
    FailsafeDidNotEnd,

    /// <summary>Full throttle stopped a fall later than on a twin with no height sensor.</summary>
    ThrottleLate,

    /// <summary>The board dropped a tuned gain before any crash.</summary>
    RolledBack,
}

/// <summary>What may stop the motors in the air, besides the arm switch, which the pilot uses only on the ground.</summary>
internal enum StopCause
{
    DeadImu,

    /// <summary>A branch holds the craft, so it does not fall.</summary>
    Caught,

    Tumble,
    TimeLimit,
}

/// <summary>How a craft was flying when its failsafe began.</summary>
/// <param name="Time">From power-up.</param>
/// <param name="Height">Above the ground, in m.</param>
/// <param name="Climb">In m/s.</param>
/// <param name="Ceiling">The altitude that it must not pass.</param>
internal sealed record FailsafeStart(double Time, float Height, float Climb, float Ceiling)
{
    /// <summary>Whether it could stop its fall at 2 m/s² with half a metre to spare.</summary>
    public bool HadRoom => Height > 0.5f + (Climb < 0 ? Climb * Climb / 4 : 0);
}

/// <summary>How a failsafe met the ground.</summary>
/// <param name="Speed">Downwards, in m/s.</param>
/// <param name="Start">How it began.</param>
/// <param name="Seconds">How long it took.</param>
internal sealed record TouchDown(float Speed, FailsafeStart Start, double Seconds)
{
    public override string ToString() => $"{Speed:0.0} m/s, {Seconds:0.0} s after {Start.Height:0.0} m and {Start.Climb:+0.0;-0.0} m/s at {Start.Time:0.0} s";
}

/// <summary>How a sortie went.</summary>
/// <param name="Plan">What was drawn.</param>
/// <param name="Breaches">The first of each kind, in words.</param>
/// <param name="Flew">Whether the craft armed and rose above 1 m.</param>
/// <param name="Crashed">Whether it struck the ground or a step at over 2.5 m/s, for which a rough pilot may be to blame.</param>
/// <param name="Failsafe">How a failsafe came down, if one did.</param>
/// <param name="Stop">Why the motors rightly stopped above 0.5 m, if they did.</param>
/// <param name="TimedOut">Whether a failsafe ran to its time limit.</param>
/// <param name="Races">How many falls were compared with a twin's.</param>
/// <param name="Seconds">From power-up.</param>
internal sealed record SortieResult(
    SortiePlan Plan, IReadOnlyDictionary<Breach, string> Breaches, bool Flew, bool Crashed, TouchDown? Failsafe,
    StopCause? Stop, bool TimedOut, int Races, double Seconds)
{
    public IEnumerable<string> Lines => Breaches.Select(breach => $"{breach.Key} {breach.Value}; {Plan}");
}
