using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>What the pilot's radio is told: the battery, and a text with the mode or with what blocks arming.</summary>
internal sealed class PilotReadout(FlightLoop loop, Trial trial, GainStore gains, CrsfTelemetry? telemetry)
{
    /// <summary>In the order of <see cref="VerticalMode"/>, of <see cref="Text"/> and of the blockers.</summary>
    public const string Texts =
        "ARMED      MANUAL     HOLD       COAST      !LANDING   !LAND BLIND"
        + "READY      TEST       RECORDING  ON TRIAL   TRIAL FLOWN!OLD GAIN  !BATTERY   "
        + "!SETUP     !MEMORY    !SLOW TICK !FIRMWARE  !NO GAIN   !IMU       !RANGE     !RADIO     "
        + "!BATTERY   !KEEP STILL!NOT LEVEL !SAVING    !ROLLBK SW !THROTTLE  !ARM SWITCH";

    /// <summary>A text and the battery take turns, each twice a second: about as much as the slowest radio links carry.</summary>
    private const int RoundsPerFrame = 5;

    /// <summary>A note takes the text's place for one second in every three.</summary>
    private const int RoundsPerCycle = 3 * Chores.RoundsPerSecond;

    private const int FlownRounds = 5 * Chores.RoundsPerSecond;
    private const int EmptyCellMillivolts = 3200;
    private const int MillivoltsPerPercent = 10;

    /// <summary>What the pilot has to mend first comes first.</summary>
    private readonly int[] _blockers =
    [
        (int)Conditions.NoSettings, (int)Conditions.OutOfMemory, (int)Conditions.TickTooSlow, (int)Conditions.Exception,
        (int)Conditions.NoGain, (int)Conditions.ImuDead, (int)Conditions.HeightSensorSilent, (int)Conditions.RadioLost,
        (int)Conditions.BatteryLow, (int)Conditions.NotCalibrated, (int)Conditions.NotLevel, (int)Conditions.SavingLog,
        (int)Conditions.RollbackSwitchOn, (int)Conditions.ThrottleUp, (int)Conditions.ArmSwitchStale,
    ];

    private int _round;

    private enum Text
    {
        None = -1,
        Ready = VerticalMode.BlindDescent + 1,
        Test,
        Recording,
        OnTrial,
        TrialFlown,
        OldGain,
        BatteryLow,
        FirstBlocker,
    }

    /// <summary>Call once a round. It does nothing for a receiver that takes no telemetry.</summary>
    public void Step()
    {
        _round = (_round + 1) % RoundsPerCycle;
        if (telemetry is null || _round % RoundsPerFrame != 0)
        {
            return;
        }

        if (_round % (2 * RoundsPerFrame) == 0)
        {
            telemetry.SendBattery(loop.Battery.Millivolts, BatteryPercent());
            return;
        }

        Text note = _round < Chores.RoundsPerSecond ? Note() : Text.None;
        telemetry.SendText((int)(note == Text.None ? Standing() : note));
    }

    /// <summary>From a cell's voltage as it is now, so it reads low under load; 0 is where the failsafe begins.</summary>
    private int BatteryPercent()
    {
        Battery battery = loop.Battery;
        int percent = battery.Cells == 0 ? 0 : ((battery.Millivolts / battery.Cells) - EmptyCellMillivolts) / MillivoltsPerPercent;
        return percent < 0 ? 0 : percent > 100 ? 100 : percent;
    }

    private Text Standing()
    {
        FlightState state = loop.Supervisor.State;
        if (state >= FlightState.OnGround)
        {
            return loop.Excitation.Recording ? Text.Recording : (Text)loop.Mode;
        }

        return state == FlightState.Disarmed ? FirstBlocker() : Text.Test;
    }

    private Text FirstBlocker()
    {
        int now = (int)loop.Watch.Now;
        for (int i = 0; i < _blockers.Length; i++)
        {
            if ((now & _blockers[i]) != 0)
            {
                return Text.FirstBlocker + i;
            }
        }

        return Text.Ready;
    }

    private Text Note()
    {
        if (loop.Supervisor.State == FlightState.Descending)
        {
            return (loop.Watch.Now & Conditions.BatteryLow) != 0 ? Text.BatteryLow : Text.None;
        }

        if (gains.Active is { State: GainState.AwaitingTrial or GainState.OnTrial })
        {
            return trial.FlownRounds >= FlownRounds ? Text.TrialFlown : Text.OnTrial;
        }

        return gains.LastRollback is RollbackReason.None or RollbackReason.Host ? Text.None : Text.OldGain;
    }
}
