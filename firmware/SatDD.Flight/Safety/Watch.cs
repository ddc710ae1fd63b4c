using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Gathers the conditions that the supervisor acts on.</summary>
internal sealed class Watch(Sensors sensors, ImuCalibration calibration, Sticks sticks, Steering steering, AttitudeEstimator attitude, Errors errors)
{
    /// <summary>The cosine of 120°.</summary>
    private const float InvertedUpZ = -0.5f;

    /// <summary>The cosine of 75°: a craft that stays so for a second is lying on its side.</summary>
    private const float SidewaysUpZ = 0.25f;

    /// <summary>The cosine of 25°.</summary>
    private const float LevelUpZ = 0.9f;

    /// <summary>Stuck is tilted past 17°, that far from where it is asked to be, and hardly turning.</summary>
    private const float StuckUpZ = 0.955f, StuckError = 0.3f, StuckRate = 1;

    /// <summary>A strong wind can do that to a free craft, so one that is not felt to touch anything has longer.</summary>
    private const int TouchingLimitRounds = 2 * Chores.RoundsPerSecond, StuckLimitRounds = 4 * Chores.RoundsPerSecond;

    /// <summary>A chip that has just lost its ranges reads 8 g at rest.</summary>
    private const float MaxRestingForce = 4 * Scalar.Gravity;

    private const int HeightSensorPatienceReads = Chores.RangesPerSecond / 2;
    private const int DescentLimitRounds = Failsafe.TimeLimitSeconds * Chores.RoundsPerSecond;

    /// <summary>As of the last look.</summary>
    public Conditions Now = Conditions.NoGain | Conditions.NotCalibrated | Conditions.RadioLost;

    /// <summary>How long the craft has seemed to be stuck.</summary>
    public int StuckRounds;

    /// <summary>Those that are set from outside, and the state of the arm switch.</summary>
    private Conditions _held = Conditions.NoGain | Conditions.ArmSwitchStale;

    private Conditions _lasting;
    private int _sidewaysRounds, _descentRounds, _throwsSeen;

    public void Set(Conditions condition, bool holds)
    {
        _held = holds ? _held | condition : _held & ~condition;
        Now = holds ? Now | condition : Now & ~condition;
    }

    /// <summary>Adds a condition until the next look.</summary>
    public void Report(Conditions condition) => Now |= condition;

    /// <summary>Every fourth round: times the conditions that count only when they last.</summary>
    public void Time(FlightState state, bool powered, bool touching)
    {
        const int Rounds = Chores.RoundsPerTurn;
        float upZ = attitude.UpZ;
        _sidewaysRounds = upZ < SidewaysUpZ ? _sidewaysRounds + Rounds : 0;
        Errors x = errors;
        bool heldOff = StuckError * StuckError < (x.Roll * x.Roll) + (x.Pitch * x.Pitch)
            && (x.RollRate * x.RollRate) + (x.PitchRate * x.PitchRate) < StuckRate * StuckRate;

        // A free craft also trails sticks that are thrown about, so that time does not count.
        StuckRounds = powered && upZ < StuckUpZ && heldOff ? StuckRounds + (steering.Throws == _throwsSeen ? Rounds : 0) : 0;
        _throwsSeen = steering.Throws;
        _descentRounds = state == FlightState.Descending ? _descentRounds + Rounds : 0;
        _lasting = (_sidewaysRounds > Chores.RoundsPerSecond ? Conditions.Tumbled : 0)
            | (StuckRounds > (touching ? TouchingLimitRounds : StuckLimitRounds) ? Conditions.Stuck : 0)
            | (_descentRounds >= DescentLimitRounds ? Conditions.DescentTimedOut : 0);
    }

    /// <summary>For a craft that has been put into another place.</summary>
    public void Forget()
    {
        _sidewaysRounds = StuckRounds = _descentRounds = 0;
        _lasting = Conditions.None;
    }

    /// <summary>Once a round.</summary>
    public Conditions Look(FlightState state)
    {
        Conditions now = _held
            | _lasting
            | (sensors.Imu.StaleTicks < Mpu.DeadAfterStaleTicks ? 0 : Conditions.ImuDead)
            | (attitude.UpZ < InvertedUpZ ? Conditions.Tumbled : 0)
            | (sticks.Lost ? Conditions.RadioLost : 0)
            | (sticks.Throttle < StickScale.ThrottleClosed ? 0 : Conditions.ThrottleUp)
            | ((sticks.Switches & Sticks.Arm) == 0 ? Conditions.ArmSwitchOff : 0)
            | (sensors.Battery.Low ? Conditions.BatteryLow : 0);
        Now = state >= FlightState.OnGround ? now : now | Readiness();
        return Now;
    }

    /// <summary>Arming takes the switch going from off to on with nothing in the way, so that it never comes as a surprise.</summary>
    public void NoteDisarmed() => Set(Conditions.ArmSwitchStale, sticks.Lost || (sticks.Switches & Sticks.Arm) != 0);

    private Conditions Readiness() =>
        (calibration.Configured && sensors.Imu.Az < MaxRestingForce ? 0 : Conditions.ImuDead)
        | (calibration.Calibrated ? 0 : Conditions.NotCalibrated)
        | (sensors.Range is { SilentReads: > HeightSensorPatienceReads } ? Conditions.HeightSensorSilent : 0)
        | (sensors.Battery.FitToFly ? 0 : Conditions.BatteryLow)
        | ((sticks.Switches & Sticks.Rollback) == 0 ? 0 : Conditions.RollbackSwitchOn)
        | (LevelUpZ < attitude.UpZ ? 0 : Conditions.NotLevel);
}
