using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The life of a new gain, from its first arming until it is kept or dropped.</summary>
internal sealed class Trial(FlightLoop loop, GainStore gains)
{
    private const int MaxFlownRounds = 255 * Chores.RoundsPerSecond;

    /// <summary>A pilot can keep only a gain that has flown this long.</summary>
    public const int MinFlownRounds = 5 * Chores.RoundsPerSecond;

    /// <summary>A pilot may disarm before the landing is recognised. The craft was down if it then falls for less than this: 0.3 m.</summary>
    private const int MaxFallingTicks = StateLayout.TicksPerSecond / 4;

    private const int SettlingTicks = StateLayout.TicksPerSecond / 2;

    /// <summary>Of free flight, over all batteries. Time in a hand does not count.</summary>
    public int FlownRounds;

    private readonly TrialMonitor _monitor = new(loop);
    private GainSlot? _flying;
    private int _settlingTicks, _fallingTicks;
    private bool _wasAirborne;

    /// <summary>Gives the loop the gain that the store has chosen; false if it has it already.</summary>
    public bool Follow()
    {
        if (_flying == gains.Active)
        {
            return false;
        }

        _flying = gains.Active;
        _settlingTicks = 0;
        FlownRounds = _flying is null ? 0 : _flying.FlownSeconds * Chores.RoundsPerSecond;
        loop.WantsProofOfFlight = false;
        loop.Use(_flying?.Law, gently: gains.LastRollback == RollbackReason.PilotSwitch);
        return true;
    }

    /// <summary>Call before a motor turns.</summary>
    public void OnArming()
    {
        gains.BeginTrial();
        Follow();
        _monitor.Restart();
        _settlingTicks = 0;
        loop.WantsProofOfFlight = _flying is { State: GainState.OnTrial };
    }

    public void OnDisarming()
    {
        Conditions stop = loop.Supervisor.LastStop;
        if ((stop & Supervisor.Crash) != 0)
        {
            gains.RollBackNow(RollbackReason.Crash);
        }

        Follow();
        _fallingTicks = 0;
        _settlingTicks = (stop & Supervisor.GiveUp) != 0 ? 0 : _wasAirborne && (stop & Conditions.Landed) == 0 ? SettlingTicks : 1;
    }

    /// <summary>Every disarmed tick. Once the flight is known to have ended on the ground, the trial outlasts the battery.</summary>
    public void Settle()
    {
        if (_settlingTicks == 0)
        {
            return;
        }

        _fallingTicks += loop.Vertical.Felt < 0.7f * Scalar.Gravity ? 1 : 0;
        _settlingTicks--;
        if (_settlingTicks == 0 && _fallingTicks < MaxFallingTicks)
        {
            gains.RestTrial(FlownRounds / Chores.RoundsPerSecond);
        }
    }

    /// <summary>Once a round while armed: the cheap part of the watch.</summary>
    public void WatchPilot()
    {
        if (_flying is not { State: GainState.OnTrial })
        {
            return;
        }

        _wasAirborne = loop.Supervisor.State > FlightState.OnGround;
        FlownRounds += _wasAirborne && loop.Ground.Free && FlownRounds < MaxFlownRounds ? 1 : 0;
        if ((loop.Sticks.Switches & Sticks.Rollback) != 0)
        {
            gains.RollBackNow(RollbackReason.PilotSwitch);
            loop.Excitation.Interrupt();
        }
    }

    /// <summary>Once a round while armed and not excited.</summary>
    public void WatchFlight()
    {
        if (_flying is not { State: GainState.OnTrial } || loop.Supervisor.State == FlightState.OnGround)
        {
            _monitor.Restart();
            return;
        }

        RollbackReason reason = _monitor.Update();
        if (reason != RollbackReason.None)
        {
            gains.RollBackNow(reason);
        }
    }

    /// <summary>Call as a run of excitation ends: what the shaking did is not the gain's fault.</summary>
    public void Excuse() => _monitor.Restart();

    /// <summary>The pilot's way to keep the gain, with no host at hand; true if it was kept.</summary>
    public bool KeepIfFlown() =>
        gains.Active is { State: GainState.OnTrial } && FlownRounds >= MinFlownRounds && gains.Commit(gains.Active.Checksum) == ResultCode.Ok;
}
