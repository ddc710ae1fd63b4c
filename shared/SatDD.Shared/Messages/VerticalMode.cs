namespace SatDD.Shared;

/// <summary>What sets the thrust.</summary>
public enum VerticalMode
{
    /// <summary>Disarmed, or on the ground with the throttle closed.</summary>
    Idle = 0,

    /// <summary>The stick is the thrust, with hover at its middle.</summary>
    Manual = 1,

    /// <summary>The stick is a rate of climb, and its middle holds the height that the range gives.</summary>
    Hold = 2,

    /// <summary>The range has gone, and the stick stays a rate of climb until it is centred.</summary>
    Coast = 3,

    /// <summary>The failsafe, with a range.</summary>
    Descent = 4,

    /// <summary>The failsafe, with none.</summary>
    BlindDescent = 5,
}
