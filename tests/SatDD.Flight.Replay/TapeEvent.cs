namespace SatDD.Flight.Replay;

/// <summary>
/// A tape is a list of entries, each a two-byte length and its bytes. An event's entry is followed by one entry for
/// each answer that a device gave during it.
/// </summary>
public enum TapeEvent
{
    /// <summary>With a settings record.</summary>
    PowerUp,

    Tick,

    /// <summary>With a HilStart.</summary>
    StartAirborne,

    /// <summary>With the kind of chip: a start from the settings in storage, as on a board.</summary>
    Boot,

    /// <summary>With the bytes that nanoCLR is to have free from here on.</summary>
    LimitHeap,
}
