using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Every way in which the flight state can change.</summary>
internal sealed class Supervisor
{
    public const Conditions ArmingBlockers = Conditions.NoGain | Conditions.ImuDead | Conditions.NotCalibrated
        | Conditions.HeightSensorSilent | Conditions.RadioLost | Conditions.BatteryLow | Conditions.ThrottleUp
        | Conditions.NotLevel | Conditions.SavingLog | Conditions.ArmSwitchStale | Conditions.Exception
        | Conditions.NoSettings | Conditions.OutOfMemory | Conditions.TickTooSlow | Conditions.RollbackSwitchOn;

    public const Conditions Crash = Conditions.Tumbled | Conditions.NotFinite | Conditions.Exception;

    /// <summary>Whatever ends a flight, or forces it down, that is not the pilot's wish.</summary>
    public const Conditions Mishap = Crash | GiveUp | ComeDown;

    /// <summary>The motors are stopped for want of anything better.</summary>
    public const Conditions GiveUp = Conditions.ImuDead | Conditions.Stuck | Conditions.DescentTimedOut;

    private const Conditions MotorsOff = Crash | GiveUp | Conditions.ArmSwitchOff;
    private const Conditions ComeDown = Conditions.RadioLost | Conditions.BatteryLow;

    /// <summary>A bit that no condition has, and that every step sets.</summary>
    private const Conditions Always = (Conditions)(1 << 30);

    public FlightState State;

    /// <summary>What ended the last flight or forced its descent.</summary>
    public Conditions LastStop;

    /// <summary>By state. The first row that has one of its triggers and none of its blockers is taken.</summary>
    private readonly Transition[] _firstRows = Link(
    [
        // Disarmed
        [
            new(FlightState.MotorTest, when: Conditions.MotorTestRequested),
            new(FlightState.Hil, when: Conditions.HilRequested),
            new(FlightState.OnGround, when: Always, unless: ArmingBlockers | MotorsOff),
        ],

        // MotorTest
        [new(FlightState.Disarmed, when: Conditions.Exception), new(FlightState.Disarmed, when: Always, unless: Conditions.MotorTestRequested)],

        // Hil
        [new(FlightState.Disarmed, when: Always, unless: Conditions.HilRequested)],

        // OnGround. With the throttle up, the craft may have lifted off unnoticed, so it is brought down, not cut.
        [
            new(FlightState.Disarmed, when: MotorsOff),
            new(FlightState.Disarmed, when: ComeDown, unless: Conditions.ThrottleUp),
            new(FlightState.Descending, when: ComeDown),
            new(FlightState.Flying, when: Conditions.LiftedOff),
        ],

        // Flying
        [
            new(FlightState.Disarmed, when: MotorsOff),
            new(FlightState.Descending, when: ComeDown),
            new(FlightState.OnGround, when: Conditions.Landed),
        ],

        // Descending
        [
            new(FlightState.Disarmed, when: MotorsOff | Conditions.Landed),
            new(FlightState.Flying, when: Always, unless: ComeDown),
        ],
    ]);

    /// <summary>For a simulated start in mid-air.</summary>
    public void StartFlying()
    {
        State = FlightState.Flying;
        LastStop = Conditions.None;
    }

    /// <summary>Takes at most one transition; true if it did.</summary>
    public bool Step(Conditions now)
    {
        now |= Always;
        for (Transition? row = _firstRows[(int)State]; row is not null; row = row.Next)
        {
            if ((now & row.When) != 0 && (now & row.Unless) == 0)
            {
                if (State >= FlightState.OnGround && row.To is FlightState.Disarmed or FlightState.Descending)
                {
                    LastStop |= now & row.When;
                }
                else if (row.To >= FlightState.OnGround)
                {
                    LastStop = Conditions.None;
                }

                State = row.To;
                return true;
            }
        }

        return false;
    }

    /// <summary>The interpreter follows a link in half the steps that an array takes.</summary>
    private static Transition[] Link(Transition[][] byState)
    {
        var firstRows = new Transition[byState.Length];
        for (int state = 0; state < byState.Length; state++)
        {
            Transition[] rows = byState[state];
            firstRows[state] = rows[0];
            for (int row = 1; row < rows.Length; row++)
            {
                rows[row - 1].Next = rows[row];
            }
        }

        return firstRows;
    }

    private sealed class Transition(FlightState to, Conditions when, Conditions unless = Conditions.None)
    {
        public readonly FlightState To = to;
        public readonly Conditions When = when;
        public readonly Conditions Unless = unless;
        public Transition? Next;
    }
}
