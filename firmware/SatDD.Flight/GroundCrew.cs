using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>What a disarmed board does between ticks of the loop: the pilot's gestures and the light.</summary>
internal sealed class GroundCrew(FlightLoop loop, Trial trial, GainStore gains, LevelStore level, ILight? light)
{
    private const int GestureTicks = 2 * StateLayout.TicksPerSecond;
    private const float GestureStick = 0.9f;

    private int _gestureTicks;

    public void Work(int ticks)
    {
        gains.SaveRollback();
        WatchGestures();

        // Steady: ready. Slow blink: not ready, or saving. Fast flicker: ready, with a gain that is not yet committed.
        bool blocked = (loop.Watch.Now & Supervisor.ArmingBlockers) != 0;
        light?.Show(blocked ? ticks % 100 < 50 : gains.Active is { State: GainState.Committed } || ticks % 20 < 10);
    }

    private void WatchGestures()
    {
        Sticks sticks = loop.Sticks;
        bool held = !sticks.Lost && sticks.Throttle < StickScale.ThrottleClosed && GestureStick * GestureStick < sticks.Yaw * sticks.Yaw;
        _gestureTicks = held ? _gestureTicks + 1 : 0;
        if (_gestureTicks != GestureTicks)
        {
            return;
        }

        if (sticks.Yaw < 0)
        {
            level.Calibrate();
        }
        else
        {
            trial.KeepIfFlown();
        }
    }
}
