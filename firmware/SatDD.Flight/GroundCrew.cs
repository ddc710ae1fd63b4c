using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>What a disarmed board does between ticks of the loop: the end of a trial flight, the pilot's gestures and the light.</summary>
internal sealed class GroundCrew(FlightLoop loop, Trial trial, GainStore gains, LevelStore level, ILight? light)
{
    private const int GestureTicks = 2 * StateLayout.TicksPerSecond;
    private const float GestureStick = 0.9f;

    /// <summary>A gesture that has taken effect is answered by three winks.</summary>
    private const int WinkTicks = 40, AnswerTicks = 3 * WinkTicks;

    private int _keepTicks, _levelTicks, _answerTicks;

    public void Work(int ticks)
    {
        gains.SaveRollback();
        trial.Settle();
        WatchGestures();

        // Steady: ready. Slow blink: not ready, or saving. Fast flicker: ready, with a gain that is not yet committed.
        bool blocked = (loop.Watch.Now & Supervisor.ArmingBlockers) != 0;
        light?.Show(
            _answerTicks > 0 ? _answerTicks % WinkTicks < WinkTicks / 4
            : blocked ? ticks % 100 < 50
            : gains.Active is { State: GainState.Committed } || ticks % 20 < 10);
    }

    /// <summary>A wrong level tilts every later flight, so storing one takes both sticks and a switch.</summary>
    private void WatchGestures()
    {
        Sticks sticks = loop.Sticks;
        bool listening = !sticks.Lost && sticks.Throttle < StickScale.ThrottleClosed && (loop.Watch.Now & Conditions.NoSettings) == 0;
        bool levelling = sticks.Yaw < -GestureStick && sticks.Pitch < -GestureStick && (sticks.Switches & Sticks.Excite) != 0;
        _keepTicks = listening && GestureStick < sticks.Yaw ? _keepTicks + 1 : 0;
        _levelTicks = listening && levelling ? _levelTicks + 1 : 0;

        bool done = (_keepTicks == GestureTicks && trial.KeepIfFlown()) || (_levelTicks == GestureTicks && level.Calibrate() == ResultCode.Ok);
        _answerTicks = done ? AnswerTicks : _answerTicks > 0 ? _answerTicks - 1 : 0;
    }
}
