using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The one owner of the vertical: it chooses the mode by <see cref="ModeTable"/>, and says what is asked of the thrust.</summary>
internal sealed class VerticalControl(
    References wanted, Sticks sticks, Steering steering, Controller controller, HeightEstimator vertical, HoverEstimator hover)
{
    private const float FullThrottle = 0.9f;

    /// <summary>Full throttle takes the thrust when the climb is under the first, and gives it back above the second.</summary>
    private const float SinkingClimb = -0.15f, RescuedClimb = 0.2f;

    /// <summary>How far a moving reference may run ahead of the craft, in metres.</summary>
    private const float Leash = 0.3f;

    /// <summary>The most that the climb reference changes in a round: 3 m/s², or 8 m/s² to end a fall or a zoom.</summary>
    private const float ClimbStep = 3 * Chores.RoundSeconds, BrakingStep = 8 * Chores.RoundSeconds;

    /// <summary>What is left of a handover after a round: a time constant of 0.2 s. A failsafe sheds a surplus faster.</summary>
    private const float HandoverFade = 0.78f, SurplusFade = 0.4f;

    /// <summary>The most that mid-stick moves towards the learnt hover in a round, so that a pilot can follow it.</summary>
    private const float MidStickStep = 0.02f * Chores.RoundSeconds;

    /// <summary>A craft that hovers within this of its trims is the one that was proven, and gets the gain's own figures.</summary>
    private const float TrimTolerance = 0.05f;

    /// <summary>A version 1 gain names no least collective.</summary>
    private const float LeastFloor = 0.3f;

    private const int StickRestRounds = 2 * Chores.RoundsPerSecond;

    public VerticalMode Mode;

    private readonly ModeTable _table = new();
    private readonly BlindClimb _blind = new(vertical, hover);

    /// <summary>The collective that hovers, as Manual and Hold have it.</summary>
    private float _midStick = 1, _holdBase = 1;

    /// <summary>The step in collective that the last change of mode or gain would have made. It fades.</summary>
    private float _handover;

    private int _centredRounds;
    private bool _wasFull;

    /// <summary>One round of an armed craft. <paramref name="probe"/> is a passing change of collective that tests for the ground.</summary>
    public void Update(FlightState state, float probe)
    {
        Cues cues = Look(state);
        VerticalMode last = Mode, next = _table.Next(last, cues);
        bool grounded = state == FlightState.OnGround;
        if (next != last || grounded != wanted.Grounded)
        {
            Enter(next, grounded);
        }

        float collective = Collective();
        bool full = _wasFull && next == VerticalMode.Manual;
        if (next == last || last == VerticalMode.Idle)
        {
            _handover *= 0 < _handover && next >= VerticalMode.Descent ? SurplusFade : HandoverFade;
        }
        else
        {
            _handover = controller.Law.Feedback.Collective - collective;
        }

        // Full throttle waits for no handover and no probe.
        _handover = full && _handover < 0 ? 0 : _handover;
        Ask(collective + _handover, full ? 0 : probe);
    }

    /// <summary>After a change of gain. <paramref name="scale"/> turns the old gain's collectives into the new one's.</summary>
    public void Rescale(float scale, float lastCollective, bool gently)
    {
        _midStick *= scale;
        _holdBase *= scale;
        wanted.Base = wanted.HoldHeight ? _holdBase : wanted.Base * scale;
        _handover = gently && Mode != VerticalMode.Idle ? (lastCollective * scale) - wanted.Base : 0;
        wanted.Base += _handover;
        controller.Law.Feedback.AllowIntegrals(!wanted.Grounded, wanted.HoldHeight);
    }

    /// <summary>On disarming.</summary>
    public void Stop()
    {
        _handover = 0;
        Enter(VerticalMode.Idle, grounded: true);
    }

    /// <summary>As if it had long been hovering on its trims, at the given height if there is a range.</summary>
    public void StartAirborne(float height)
    {
        _midStick = 1;
        _handover = 0;
        Enter(vertical.Tracking ? VerticalMode.Hold : VerticalMode.Manual, grounded: false);
        wanted.Altitude = height;
        wanted.Climb = 0;
        Ask(1, probe: 0);
    }

    private Cues Look(FlightState state)
    {
        float throttle = sticks.Throttle, offCentre = throttle - 0.5f;
        bool full = FullThrottle < throttle && !sticks.Lost;
        bool pushed = full && !_wasFull;
        _wasFull = full;
        _centredRounds = Mode == VerticalMode.Coast && offCentre * offCentre < StickScale.ThrottleDeadband * StickScale.ThrottleDeadband ? _centredRounds + 1 : 0;

        return (state == FlightState.Descending ? Cues.Powered | Cues.Airborne | Cues.Failsafe
                : state == FlightState.Flying ? Cues.Powered | Cues.Airborne
                : throttle < StickScale.ThrottleClosed ? 0 : Cues.Powered)
            | (vertical.Tracking ? Cues.Ranging : 0)
            | ((sticks.Switches & Sticks.Manual) != 0 ? Cues.ManualSwitch : 0)
            | (full && vertical.Climb < (Mode == VerticalMode.Manual ? RescuedClimb : SinkingClimb) ? Cues.Rescue : 0)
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
            _midStick = hover.Collective;
        }

        // Each hold starts its integral afresh, from the learnt hover.
        controller.Law.Feedback.AllowIntegrals(!grounded, hold);
        Mode = mode;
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
            return FullThrottle < throttle ? 2 : 2 * throttle * _midStick;
        }

        float climb = Mode == VerticalMode.Descent ? -Failsafe.DescentRate : -Failsafe.BlindDescentRate;
        if (Mode <= VerticalMode.Coast)
        {
            const float Travel = 0.5f - StickScale.ThrottleDeadband;
            climb = (throttle < Travel ? throttle - Travel : throttle < 1 - Travel ? 0 : throttle - (1 - Travel)) * (StickScale.MaxClimb / Travel);
        }
        else if (_wasFull)
        {
            // The battery is low and the pilot asks for full throttle: the craft stops sinking, but does not climb.
            climb = 0;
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
        to.Climb = gap < -step ? now - step : gap < step ? climb : now + step;
        to.Altitude = altitude + (now == 0 ? lead : lead < -Leash ? -Leash : lead < Leash ? lead : Leash);
        to.Tick = controller.Ticks;
        return _holdBase;
    }

    /// <summary>The gain's range of collective is widened for a craft that is far lighter or heavier than its trims say.</summary>
    private void Ask(float collective, float probe)
    {
        References to = wanted;
        GainRecord gain = controller.Law.Gain;
        float hovering = hover.Collective;
        float floor = to.Grounded ? 0 : gain.LeastCollective < LeastFloor ? LeastFloor : gain.LeastCollective;
        float ceiling = gain.MostCollective;
        floor *= hovering < 1 - TrimTolerance ? hovering + TrimTolerance : 1;
        ceiling *= hovering < 1 + TrimTolerance || gain.Version == GainRecord.FormatVersion ? 1 : hovering - TrimTolerance;

        // A probe moves the floor with it, so that it is felt at a closed throttle too.
        to.Floor = floor + probe;
        to.Ceiling = ceiling;
        collective = (collective < floor ? floor : collective < ceiling ? collective : ceiling) + probe;
        to.Base = collective;
    }
}
