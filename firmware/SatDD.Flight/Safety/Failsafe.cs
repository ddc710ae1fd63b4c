namespace SatDD.Flight;

/// <summary>What a craft does when it must come down by itself.</summary>
public static class Failsafe
{
    /// <summary>Metres a second, with a range.</summary>
    public const float DescentRate = 0.6f;

    /// <summary>Metres a second, with none. It is faster, so that it stays a descent when the estimate is wrong.</summary>
    public const float BlindDescentRate = 1.2f;

    /// <summary>A descent that has found no ground in this time stops the motors.</summary>
    public const int TimeLimitSeconds = 90;
}
