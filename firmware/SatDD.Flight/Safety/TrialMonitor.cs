using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Watches a gain on trial for oscillation and for leaving its certified region. What the pilot causes does not count.</summary>
internal sealed class TrialMonitor(FlightLoop loop)
{
    /// <summary>Past any certified tilt, and so judged at once.</summary>
    private const float MaxTilt = 1.3f;

    /// <summary>A verdict on |Wx|² takes nine rounds, so this is about 1.5 s outside.</summary>
    private const int MaxVerdictsOutside = 4;

    /// <summary>A craft that is asked for more tilt is in an airflow, whose torques the certificate does not cover.</summary>
    private const float MaxHoverTilt = 0.2f;

    /// <summary>A swing is a rate of at least this, in rad/s, against the last one.</summary>
    private const float SwingRate = 1;

    /// <summary>Swings fade in about a second, so this takes a steady 2.5 Hz or more.</summary>
    private const float MaxSwings = 4.5f;

    /// <summary>At this rate, three quick swings are enough: waiting for more could end in a tumble.</summary>
    private const float ViolentRate = 4;

    private const float MaxViolentSwings = 2.1f;

    /// <summary>Likewise faded: at a limit on over a fifth of the ticks, while a motor's command jumps by <see cref="Chatter"/> or more.</summary>
    private const float MaxSaturatedTicks = 0.22f * StateLayout.TicksPerSecond;

    private const float Chatter = 0.1f;
    private const float Fade = 1 - Chores.RoundSeconds, StirredFade = 0.4f;

    /// <summary>A move of the sticks from one round to the next that shows the pilot to be the cause, and for how long. So does a touch.</summary>
    private const float StickMotion = 0.06f;

    private const int StirredRounds = 8;
    private const int RowPairs = StateLayout.Count / 2;

    private readonly float[] _x = new float[StateLayout.Count];

    /// <summary>The lag states and integrals of the hover that the craft has settled in.</summary>
    private readonly float[] _hover = new float[StateLayout.Count];

    private int _pair, _verdictsOutside, _stirredRounds, _lastSaturatedTicks;
    private bool _judging;
    private float _level;
    private float _rollSwings, _pitchSwings, _saturatedTicks;
    private float _rollSide, _pitchSide, _lastCommand;
    private float _lastRoll, _lastPitch, _lastYaw, _lastThrottle;

    public void Restart()
    {
        _pair = RowPairs;
        _verdictsOutside = 0;
        _lastSaturatedTicks = loop.Controller.SaturatedTicks;
        _rollSwings = _pitchSwings = _saturatedTicks = 0;
        _rollSide = _pitchSide = 1;
    }

    /// <summary>One round: why the trial must end, if it must.</summary>
    public RollbackReason Update()
    {
        AttitudeEstimator attitude = loop.Attitude;
        if (MaxTilt * MaxTilt < (attitude.Roll * attitude.Roll) + (attitude.Pitch * attitude.Pitch))
        {
            return RollbackReason.LeftRegion;
        }

        FollowSticks();
        return Oscillates() ? RollbackReason.Oscillation
            : StaysOutside() ? RollbackReason.LeftRegion
            : RollbackReason.None;
    }

    private static float RowSquared(float[] row, float[] x, int diagonal)
    {
        float sum = 0;
        for (int column = diagonal; column >= 0; column--)
        {
            sum += row[column] * x[column];
        }

        return sum * sum;
    }

    private void FollowSticks()
    {
        Sticks sticks = loop.Sticks;
        float roll = sticks.Roll - _lastRoll, pitch = sticks.Pitch - _lastPitch, yaw = sticks.Yaw - _lastYaw, throttle = sticks.Throttle - _lastThrottle;
        bool moved = StickMotion * StickMotion < (roll * roll) + (pitch * pitch) + (yaw * yaw) + (throttle * throttle);
        _stirredRounds = moved || loop.Ground.Touching ? StirredRounds : _stirredRounds > 0 ? _stirredRounds - 1 : 0;
        _lastRoll = sticks.Roll;
        _lastPitch = sticks.Pitch;
        _lastYaw = sticks.Yaw;
        _lastThrottle = sticks.Throttle;
    }

    private bool Oscillates()
    {
        Controller controller = loop.Controller;
        float fade = _stirredRounds == 0 ? Fade : StirredFade;
        float p = loop.Imu.P, q = loop.Imu.Q, jump = controller.Commands[0] - _lastCommand;
        _rollSwings *= fade;
        _pitchSwings *= fade;

        // A limit that is met steadily is a want of thrust, and no fault of the gain.
        _saturatedTicks = (_saturatedTicks * fade) + (jump * jump < Chatter * Chatter ? 0 : controller.SaturatedTicks - _lastSaturatedTicks);
        _lastSaturatedTicks = controller.SaturatedTicks;
        _lastCommand = controller.Commands[0];
        if (p * _rollSide < -SwingRate)
        {
            _rollSide = -_rollSide;
            _rollSwings++;
        }

        if (q * _pitchSide < -SwingRate)
        {
            _pitchSide = -_pitchSide;
            _pitchSwings++;
        }

        float allowed = (p * p) + (q * q) < ViolentRate * ViolentRate ? MaxSwings : MaxViolentSwings;
        return allowed < _rollSwings || allowed < _pitchSwings || MaxSaturatedTicks < _saturatedTicks;
    }

    /// <summary>Takes a snapshot of x in one round, and a short and a long row of W in each of the next eight.</summary>
    private bool StaysOutside()
    {
        if (_pair >= RowPairs)
        {
            Snapshot();
            return false;
        }

        float[][] w = loop.Controller.Law.Gain.Region;
        int longRow = StateLayout.Count - 1 - _pair;
        _level += RowSquared(w[_pair], _x, _pair) + RowSquared(w[longRow], _x, longRow);
        _pair++;
        if (_pair == RowPairs)
        {
            _verdictsOutside = _level <= 1 || !_judging ? 0 : _verdictsOutside + 1;
        }

        return _verdictsOutside >= MaxVerdictsOutside;
    }

    /// <summary>The region is about a hover, so x is taken from the trims that this craft and battery have needed of late.</summary>
    private void Snapshot()
    {
        float[] x = _x, hover = _hover;
        loop.Controller.Snapshot(x);
        for (int state = StateLayout.MotorLag; state < StateLayout.Integral + StateLayout.Yaw; state++)
        {
            float settled = hover[state], away = x[state] - settled;
            hover[state] = settled + (0.6f * away);
            x[state] = away;
        }

        // Height is given up for want of thrust or on uneven ground, and heading for want of torque. A spin shows in its rate.
        x[StateLayout.Height] = x[StateLayout.Climb] = x[StateLayout.Yaw] = x[StateLayout.Integral + StateLayout.Yaw] = 0;
        Steering asked = loop.Steering;
        bool hovering = !asked.Turning && (asked.Roll * asked.Roll) + (asked.Pitch * asked.Pitch) < MaxHoverTilt * MaxHoverTilt;
        _judging = hovering && _stirredRounds == 0 && loop.Ground.Free && loop.Supervisor.State == FlightState.Flying;
        _pair = 0;
        _level = 0;
    }
}
