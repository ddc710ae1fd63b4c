using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The one owner of the vertical: it chooses the mode by <see cref="ModeTable"/>, and says what is asked of the thrust.</summary>
internal sealed partial class VerticalControl(
    References wanted, Sticks sticks, Steering steering, Controller controller, AttitudeEstimator attitude, HeightEstimator vertical, HoverEstimator hover,
    Mpu imu, ClimbGuard guard)
{
    /// <summary>Between steps of the automatic modes, on average: they sit out the round of each beat of <see cref="GroundDetector"/>.</summary>
    public const float StepSeconds = Chores.RoundSeconds * GroundDetector.BeatRounds / (GroundDetector.BeatRounds - 1);

    private const float FullThrottle = 0.9f;

    /// <summary>Full throttle takes the thrust when the climb is under the first, and gives it back above the second.</summary>
    private const float SinkingClimb = -0.15f, RescuedClimb = 0.2f;

    /// <summary>How far a moving reference may run ahead of the craft, in metres.</summary>
    private const float Leash = 0.3f;

    /// <summary>The most that the climb reference changes in a step: 3 m/s², or 8 m/s² to end a fall or a zoom.</summary>
    private const float ClimbStep = 3 * StepSeconds, BrakingStep = 8 * StepSeconds;

    /// <summary>The last of a change is made by halves, down to this, so that taking over a slow drift does not kick the motors.</summary>
    private const float SlightClimb = 0.03f;

    /// <summary>What is left of a handover after a round: a time constant of 0.3 s. A failsafe takes over faster.</summary>
    private const float HandoverFade = 0.85f, FailsafeFade = 0.4f;

    /// <summary>The most that mid-stick moves towards the learnt hover in a round, so that a pilot can follow it.</summary>
    private const float MidStickStep = 0.02f * Chores.RoundSeconds;

    /// <summary>A craft that hovers within this of its trims is the one that was proven, and gets the gain's own figures.</summary>
    private const float TrimTolerance = 0.05f;

    /// <summary>The attitude's integrals follow a cut in the stick's collective of more than the first, down to the second.</summary>
    private const float RebalanceCut = 0.3f, LeastBalanced = 0.7f;

    /// <summary>They learn a smaller change by themselves, by about this share in a round.</summary>
    private const float BalanceShare = 0.06f;

    private const int StickRestRounds = 2 * Chores.RoundsPerSecond;

    public VerticalMode Mode;

    private readonly ModeTable _table = new();
    private readonly BlindClimb _blind = new(vertical, hover);

    /// <summary>The collective that hovers, as Manual and Hold have it.</summary>
    private float _midStick = 1, _holdBase = 1;

    /// <summary>The step in collective that the last change of mode or gain would have made. It fades.</summary>
    private float _handover;

    /// <summary>As last asked for, before its bounds and the probe.</summary>
    private float _collective;

    /// <summary>The collective for which the attitude's integrals balance the motors.</summary>
    private float _balancedAt = 1;

    private int _centredRounds;
    private bool _wasFull, _entering;

    /// <summary>One round of an armed craft.</summary>
    /// <param name="state">The supervisor's.</param>
    /// <param name="probe">A passing change of collective that tests for the ground.</param>
    /// <param name="beat">Whether the ground detector has judged a probe in this round.</param>
    public void Update(FlightState state, float probe, bool beat)
    {
        Cues cues = Look(state);
        VerticalMode last = Mode, next = _table.Next(last, cues);
        bool grounded = state == FlightState.OnGround;
        float fade = next < VerticalMode.Descent ? HandoverFade : FailsafeFade;
        if (next != last || grounded != wanted.Grounded)
        {
            Enter(next, grounded);
            _entering = next != last && last != VerticalMode.Idle;
            if (next > VerticalMode.Manual || (beat && _entering && !grounded))
            {
                // Entering takes this round's time, so until the next the thrust only fades towards the hover, or is full.
                _collective = hover.Collective + (fade * (controller.Law.Feedback.Collective - hover.Collective));
                wanted.Base = _wasFull && next == VerticalMode.Manual ? wanted.Ceiling : _collective;
                return;
            }
        }

        if (beat && next > VerticalMode.Manual)
        {
            // The ground detector's beat has taken this round's time.
            Ask(_collective, probe);
            return;
        }

        bool steadilyManual = !beat && next == last && next == VerticalMode.Manual;
        if (steadilyManual)
        {
            guard.Update(sticks.Throttle);
        }

        float collective = Collective();
        _handover = fade * (!_entering ? _handover : (next == last ? _collective : controller.Law.Feedback.Collective) - collective);
        _entering = false;

        // Full throttle waits for no handover and no probe.
        if (_wasFull && next == VerticalMode.Manual)
        {
            _handover = _handover < 0 ? 0 : _handover;
            probe = 0;
        }

        _collective = collective + _handover;
        Ask(_collective, probe);
        if (steadilyManual)
        {
            Rebalance();
        }
    }

    /// <summary>After a change of gain. <paramref name="scale"/> turns the old gain's collectives into the new one's.</summary>
    public void Rescale(float scale, float lastCollective, bool gently)
    {
        _midStick *= scale;
        _holdBase *= scale;
        FollowHover();
        wanted.Base = wanted.HoldHeight ? _holdBase : wanted.Base * scale;
        _handover = gently && Mode != VerticalMode.Idle ? (lastCollective * scale) - wanted.Base : 0;
        wanted.Base += _handover;
        _collective = wanted.Base;
        controller.Law.Feedback.AllowIntegrals(!wanted.Grounded, wanted.HoldHeight);
    }

    /// <summary>On disarming.</summary>
    public void Stop()
    {
        _handover = 0;
        _entering = false;
        Enter(VerticalMode.Idle, grounded: true);
    }

    /// <summary>As if it had long been hovering on its trims, at the given height if there is a range.</summary>
    public void StartAirborne(float height)
    {
        _midStick = 1;
        _handover = _reserve = 0;
        _entering = false;
        FollowHover();
        Enter(vertical.Tracking ? VerticalMode.Hold : VerticalMode.Manual, grounded: false);
        wanted.Altitude = height;
        wanted.Climb = 0;
        Ask(1, probe: 0);
    }

    private Cues Look(FlightState state)
    {
        Sticks pilot = sticks;
        VerticalMode mode = Mode;
        float throttle = pilot.Throttle;
        bool full = FullThrottle < throttle && !pilot.Stale;
        bool pushed = full && !_wasFull;
        _wasFull = full;
        _centredRounds = mode == VerticalMode.Coast && throttle is > 0.5f - StickScale.ThrottleDeadband and < 0.5f + StickScale.ThrottleDeadband ? _centredRounds + 1 : 0;

        // A stale stick that means thrust would go on falling or climbing, so the descent does not wait for the supervisor.
        bool failsafe = state == FlightState.Descending || (pilot.Stale && mode is not (VerticalMode.Hold or VerticalMode.Coast));

        // A range that has just gone is coasted over, but the thrust is not taken from the pilot on it.
        bool ranging = vertical.Tracking && (mode != VerticalMode.Manual || vertical.BlindReads == 0);
        return (state == FlightState.OnGround ? (throttle < StickScale.ThrottleClosed ? 0 : Cues.Powered)
                : failsafe ? Cues.Powered | Cues.Airborne | Cues.Failsafe
                : Cues.Powered | Cues.Airborne)
            | (ranging ? Cues.Ranging : 0)
            | ((pilot.Switches & Sticks.Manual) != 0 ? Cues.ManualSwitch : 0)
            | (full && vertical.Climb < (mode == VerticalMode.Manual ? RescuedClimb : SinkingClimb) ? Cues.Rescue : 0)
            | (pushed || _centredRounds > StickRestRounds ? Cues.StickReady : 0);
    }

    private void Enter(VerticalMode mode, bool grounded)
    {
        References to = wanted;
        bool hold = mode is VerticalMode.Hold or VerticalMode.Descent;
        if (hold)
        {
            float offTrim = hover.Collective - 1;
            _holdBase = offTrim * offTrim < TrimTolerance * TrimTolerance ? 1 : hover.Collective;
            to.Altitude = vertical.Height + vertical.Ground;
            to.Climb = vertical.Climb;
            to.Tick = controller.Ticks;
        }
        else if (mode is VerticalMode.Coast or VerticalMode.BlindDescent)
        {
            _blind.Start();
        }
        else if (Mode > VerticalMode.Manual && !grounded)
        {
            _midStick = _balancedAt = hover.Collective;
        }

        // Each hold starts its integral afresh, from the learnt hover.
        controller.Law.Feedback.AllowIntegrals(!grounded, hold);
        Mode = mode;
        guard.Release();
        to.HoldHeight = hold;
        to.Grounded = grounded;
    }

    private float Collective()
    {
        float throttle = sticks.Throttle;
        if (Mode <= VerticalMode.Manual)
        {
            float gap = wanted.Grounded ? 0 : hover.Collective - _midStick;
            _midStick += gap < -MidStickStep ? -MidStickStep : gap < MidStickStep ? gap : MidStickStep;
            float asked = FullThrottle < throttle ? ClimbGuard.Unlimited : 2 * throttle * _midStick;
            return asked < guard.Most ? asked : guard.Most;
        }

        float climb;
        if (Mode <= VerticalMode.Coast)
        {
            const float Travel = 0.5f - StickScale.ThrottleDeadband;
            climb = (throttle < Travel ? throttle - Travel : throttle < 1 - Travel ? 0 : throttle - (1 - Travel)) * (StickScale.MaxClimb / Travel);
        }
        else
        {
            // Full throttle on a low battery asks to stop sinking, and not to climb.
            climb = _wasFull ? 0 : Mode == VerticalMode.Descent ? -Failsafe.DescentRate : _blind.Descent();
        }

        // A tilt θ needs 1 + θ²/2 of the thrust.
        float forTilt = 1 + (((steering.Roll * steering.Roll) + (steering.Pitch * steering.Pitch)) * (0.5f / HoverEstimator.Slope));
        return forTilt * (wanted.HoldHeight ? Hold(climb) : _blind.Collective(climb));
    }

    private float Hold(float climb)
    {
        References to = wanted;
        float now = to.Climb, gap = climb - now;
        float altitude = vertical.Height + vertical.Ground;
        float lead = to.Altitude + (now * (controller.Ticks - to.Tick) * StateLayout.PeriodSeconds) - altitude;
        float step = now * now <= StickScale.MaxClimb * StickScale.MaxClimb ? ClimbStep : BrakingStep;
        to.Climb = gap < -step ? now - step : step <= gap ? now + step : gap * gap < SlightClimb * SlightClimb ? climb : now + (0.5f * gap);
        to.Altitude = altitude + (now == 0 ? lead : lead < -Leash ? -Leash : lead < Leash ? lead : Leash);
        to.Tick = controller.Ticks;
        return _holdBase;
    }

    /// <summary>
    /// Unequal motors need a correction in proportion to the thrust, so one that was learnt at full throttle tips the craft
    /// over at a closed one. It is never scaled up, because that would magnify what the wind and the sticks have added to it.
    /// </summary>
    private void Rebalance()
    {
        float now = _collective < LeastBalanced ? LeastBalanced : _collective < wanted.Ceiling ? _collective : wanted.Ceiling, move = now - _balancedAt;
        if (move < -RebalanceCut)
        {
            controller.Law.Feedback.ScaleTiltIntegrals(now / _balancedAt);
            _balancedAt = now;
        }
        else
        {
            _balancedAt += BalanceShare * move;
        }
    }
}
