using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Does the <see cref="Chores"/> in turn, and puts one off that would make the next tick's motors late.</summary>
internal sealed class Rota(FlightLoop loop, IClock clock, Pacer pacer, Recorders recorders, LogStore logs, Trial trial)
{
    /// <summary>In a round. The supervisor's timers count rounds, so on any board they run at most 40% slow.</summary>
    public const int MostDeferrals = 2;

    /// <summary>How often a chore was put off, or the link went unserved, since the craft was last armed.</summary>
    public int Shed;

    /// <summary>The microseconds that each chore took when it was last done.</summary>
    private readonly int[] _cost = new int[Chores.Count];

    private int _next;
    private int _deferrals;

    /// <summary>Gives the radio time for a fresh frame before the sticks are next read.</summary>
    public void ResumeAfterSticks() => _next = Chores.Supervise;

    public void ForgetFigures() => Shed = 0;

    /// <summary>Gives the time at which it ended.</summary>
    public long DoArmed(HostLink link)
    {
        int chore = _next;
        long began = clock.Microseconds();
        bool fits = began + _cost[chore] - pacer.Due <= StateLayout.PeriodMicroseconds;
        if (!fits)
        {
            Shed++;
            if (_deferrals < MostDeferrals)
            {
                _deferrals++;
                return began;
            }
        }

        _next = (chore + 1) % Chores.Count;
        loop.Do(chore);
        switch (chore)
        {
            case Chores.ReadSticks:
                trial.WatchPilot();
                recorders.Crash.Watch();
                break;
            case Chores.ServeHost:
                bool wasQuick = recorders.FileRound();

                // Setting an IMU up again takes the calls that the link would need.
                if (wasQuick && fits && loop.Imu.StaleTicks == 0)
                {
                    link.ServeArmed();
                }

                break;
            case Chores.Excite:
                _deferrals = 0;
                ExciteOrWatch();
                break;
        }

        long ended = clock.Microseconds();
        _cost[chore] = (int)(ended - began);
        return ended;
    }

    /// <summary>Gives the chore that it did.</summary>
    public int DoDisarmed()
    {
        int chore = _next;
        long began = clock.Microseconds();
        _next = (chore + 1) % Chores.Count;
        _deferrals = 0;
        loop.Do(chore);
        if (chore == Chores.Excite)
        {
            loop.Excite();
        }

        _cost[chore] = (int)(clock.Microseconds() - began);
        return chore;
    }

    /// <summary>A rollback, a round of excitation or a round of the trial's monitor: only one of them fits a tick.</summary>
    private void ExciteOrWatch()
    {
        bool wasRecording = loop.Excitation.Recording;
        if (wasRecording || !trial.Follow())
        {
            if (loop.Excite())
            {
                recorders.Recording.Begin(loop.Controller.Law.Gain, logs.Find(0) is { } newest ? newest.Id : 0);
            }
            else if (!wasRecording && !loop.Excitation.Recording)
            {
                trial.WatchFlight();
            }
            else if (!loop.Excitation.Recording)
            {
                trial.Excuse();
            }
        }

        recorders.Packer.PackRound();
    }
}
