namespace SatDD.Design.Quadcopter;

/// <summary>Where a disturbance acts.</summary>
internal enum Entry
{
    /// <summary>Between ticks, on angle′.</summary>
    Angle,

    /// <summary>Between ticks, on rate′.</summary>
    Rate,

    /// <summary>Between ticks, on the command that the motors feel.</summary>
    Supply,

    /// <summary>At a tick, on the command after its saturation.</summary>
    Output,
}

/// <summary>What bounds a disturbance.</summary>
internal enum Signal
{
    Angle,
    Rate,
    Motor,

    /// <summary>Between ticks, the command that has reached the motors; at a tick, the one that is given.</summary>
    Command,

    /// <summary>What the motors feel, less what they have followed.</summary>
    Gap,

    /// <summary>Nothing: its energy is what the proof prices.</summary>
    Free,
}

/// <summary>A disturbance w on a loop, with |w| ≤ Size·|Signal| at every instant.</summary>
/// <param name="Name">Its name in the design file.</param>
/// <param name="On">The loop that it acts on.</param>
/// <param name="Entry">Where.</param>
/// <param name="From">The loop whose signal bounds it.</param>
/// <param name="Signal">That signal.</param>
/// <param name="Size">The factor.</param>
internal sealed record Bound(string Name, Loop On, Entry Entry, Loop From, Signal Signal, double Size)
{
    /// <summary>Whether w is at right angles to the tilt.</summary>
    public bool AcrossTilt { get; init; }

    /// <summary>Whether w = −D·signal with 0 ⪯ D ⪯ Size, so that w·(w + Size·signal) ≤ 0. That replaces the bound on |w|.</summary>
    public bool Opposes { get; init; }

    /// <summary>If given, |w·rate| ≤ this·|rate|².</summary>
    public double? AlongRate { get; init; }

    /// <summary>The end of the collective's range at which alone it holds; null for both.</summary>
    public int? End { get; init; }

    public bool AtTick => Entry == Entry.Output;

    public string AcrossName => $"{Name}, across the tilt";

    public string FeedingName => $"{Name}, feeding the spin";

    public string DrainingName => $"{Name}, draining the spin";

    public bool Touches(Loop loop) => On == loop || From == loop;
}
