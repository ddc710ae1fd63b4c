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

/// <summary>One signal of a loop times a factor, and any more of that loop's that are added to it.</summary>
internal sealed record Source(Loop From, Signal Signal, double Size)
{
    public (Signal Signal, double Size)[] Plus { get; init; } = [];

    public IEnumerable<(Signal Signal, double Size)> Terms => Plus.Prepend((Signal, Size));
}

/// <summary>A disturbance w on a loop. At every instant |w|² is at most the sum of its sources' squares.</summary>
/// <param name="Name">Its name in the design file.</param>
/// <param name="On">The loop that it acts on.</param>
/// <param name="Entry">Where.</param>
/// <param name="Sources">What bounds it.</param>
internal sealed record Bound(string Name, Loop On, Entry Entry, Source[] Sources)
{
    /// <summary>|w| ≤ size·|signal|.</summary>
    public Bound(string name, Loop on, Entry entry, Loop from, Signal signal, double size)
        : this(name, on, entry, [new(from, signal, size)])
    {
    }

    /// <summary>Whether w is at right angles to the tilt.</summary>
    public bool AcrossTilt { get; init; }

    /// <summary>Whether w = −D·source for its one source, with 0 ⪯ D ⪯ I, so that w·(w + source) ≤ 0. That replaces the bound on |w|.</summary>
    public bool Opposes { get; init; }

    /// <summary>If given, |w·rate| ≤ this·|rate|².</summary>
    public double? AlongRate { get; init; }

    /// <summary>The end of the collective's range at which alone it holds; null for both.</summary>
    public int? End { get; init; }

    public bool AtTick => Entry == Entry.Output;

    public string AcrossName => $"{Name}, across the tilt";

    public string FeedingName => $"{Name}, feeding the spin";

    public string DrainingName => $"{Name}, draining the spin";

    public bool Touches(Loop loop) => On == loop || SourcesIn(loop).Any();

    public IEnumerable<Source> SourcesIn(Loop loop) => Sources.Where(source => source.From == loop);
}
