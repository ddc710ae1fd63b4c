namespace SatDD.Sorties;

/// <summary>What must happen in no sortie.</summary>
internal enum Breach
{
    /// <summary>The craft went past 90° under power, clear of the ground and of branches.</summary>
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

/// <summary>How a failsafe met the ground.</summary>
/// <param name="Speed">Downwards, in m/s.</param>
/// <param name="HadRoom">Whether it began high enough to stop its fall at 2 m/s².</param>
internal sealed record TouchDown(float Speed, bool HadRoom);

/// <summary>How a sortie went.</summary>
/// <param name="Plan">What was drawn.</param>
/// <param name="Breaches">The first of each kind, in words.</param>
/// <param name="Flew">Whether the craft armed and rose above 1 m.</param>
/// <param name="Crashed">Whether it struck the ground or a step at over 2.5 m/s, for which a rough pilot may be to blame.</param>
/// <param name="Failsafe">How a failsafe came down, if one did.</param>
/// <param name="TimedOut">Whether a failsafe ran to its time limit.</param>
/// <param name="Races">How many falls were compared with a twin's.</param>
/// <param name="Seconds">From power-up.</param>
internal sealed record SortieResult(
    SortiePlan Plan, IReadOnlyDictionary<Breach, string> Breaches, bool Flew, bool Crashed, TouchDown? Failsafe, bool TimedOut, int Races, double Seconds)
{
    public IEnumerable<string> Lines => Breaches.Select(breach => $"{breach.Key} {breach.Value}; {Plan}");
}
