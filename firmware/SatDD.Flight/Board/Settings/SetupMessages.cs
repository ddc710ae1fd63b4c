using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The messages by which a host sets a disarmed board up. Each is safe to repeat.</summary>
public static class SetupMessages
{
    /// <summary>A <see cref="SettingsRecord"/>. It is stored at once and used from the next start; until then the craft will not arm.</summary>
    public const MessageType WriteSettings = (MessageType)0x20;

    /// <summary>No payload. Answered by <see cref="Settings"/>.</summary>
    public const MessageType ReadSettings = (MessageType)0x21;

    /// <summary>No payload. The board answers, and then starts afresh.</summary>
    public const MessageType Restart = (MessageType)0x22;

    /// <summary>No payload. Answered by <see cref="Readings"/>.</summary>
    public const MessageType GetReadings = (MessageType)0x23;

    /// <summary>No payload, and only during a motor test. The board answers, and then hangs for <see cref="HangMilliseconds"/>.</summary>
    public const MessageType TestHang = (MessageType)0x24;

    /// <summary>The <see cref="SettingsRecord"/> that storage holds, or no payload if it holds none.</summary>
    public const MessageType Settings = (MessageType)0xA1;

    /// <summary>A <see cref="SetupReadings"/>.</summary>
    public const MessageType Readings = (MessageType)0xA3;

    public const int HangMilliseconds = 3000;
}
