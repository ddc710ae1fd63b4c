using System;

namespace SatDD.Flight;

/// <summary>The facts that choose the vertical mode.</summary>
[Flags]
internal enum Cues
{
    None = 0,

    /// <summary>In the air, or armed with the throttle up.</summary>
    Powered = 1 << 0,

    Airborne = 1 << 1,
    Failsafe = 1 << 2,

    /// <summary>The range is good enough to hold a height by.</summary>
    Ranging = 1 << 3,

    ManualSwitch = 1 << 4,

    /// <summary>The throttle is full and the craft is sinking.</summary>
    Rescue = 1 << 5,

    /// <summary>The stick has rested at its centre, or has just been pushed to full: either can become thrust with no surprise.</summary>
    StickReady = 1 << 6,
}
