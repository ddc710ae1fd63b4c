using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Starts ticks on a fixed grid of the microsecond clock, so that they do not drift, and measures how well that goes.</summary>
internal sealed class Pacer(IClock clock)
{
    private const int Period = StateLayout.PeriodMicroseconds;

    /// <summary>Periods since power-up. It skips those that a stall swallowed, so a log shows the gap.</summary>
    public int Ticks = -1;

    /// <summary>This tick's place on the grid.</summary>
    public long Due;

    /// <summary>When this tick began.</summary>
    public long Started;

    /// <summary>From <see cref="Due"/> to <see cref="Started"/>: under a period.</summary>
    public int Lateness;

    public long TotalWork;
    public int WorstWork, WorstJitter;
    public int Measured, Overruns;

    /// <summary>Ticks that began later than a certificate allows for.</summary>
    public int LateTicks;

    /// <summary>How long the motors waited past their time, swallowed periods included.</summary>
    private int _jitter;

    /// <summary>Makes the first tick due now.</summary>
    public void Restart() => Due = clock.Microseconds() - Period;

    public void Begin()
    {
        long due = Due + Period;
        clock.WaitUntil(due);
        long started = clock.Microseconds();
        int late = (int)(started - due);
        Due = due;
        Started = started;
        Lateness = late;
        Ticks++;
        if (late >= Period)
        {
            SkipTo(started);
            Lateness = late % Period;
        }

        _jitter = late;
    }

    /// <summary>Counts the tick, whose work ended at the given time, into the timing figures.</summary>
    public void Measure(long ended)
    {
        int work = (int)(ended - Started);
        TotalWork += work;
        Measured++;
        if (work > WorstWork)
        {
            WorstWork = work;
        }

        int jitter = _jitter;
        if (jitter > WorstJitter)
        {
            WorstJitter = jitter;
        }

        if (jitter > StateLayout.ToleratedLatenessMicroseconds)
        {
            LateTicks++;
        }

        if (jitter + work > Period)
        {
            Overruns++;
        }
    }

    public void MeasureUntilNow() => Measure(clock.Microseconds());

    /// <summary>Moves the grid on past a stall that was meant, such as a write to flash, so that it does not count as lateness.</summary>
    public void Forgive() => SkipTo(clock.Microseconds());

    public void ForgetFigures()
    {
        TotalWork = 0;
        WorstWork = 0;
        WorstJitter = 0;
        Measured = 0;
        Overruns = 0;
        LateTicks = 0;
    }

    private void SkipTo(long now)
    {
        long skipped = (now - Due) / Period;
        Due += skipped * Period;
        Ticks += (int)skipped;
    }
}
