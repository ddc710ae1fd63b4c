using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The law of a version 2 gain. Roll, pitch and yaw are served first, and the collective is moved until they fit.</summary>
internal sealed class AttitudeFirstFeedback(GainRecord gain, MotorLaw[] motors) : Feedback
{
    // The excitation's share of each limit.
    private const float LiftRoom = 0.4f, TiltRoom = 0.6f, YawRoom = 0.7f;

    private readonly AxisLoop _height = new(gain, StateLayout.Height);
    private readonly AxisLoop _roll = new(gain, StateLayout.Roll);
    private readonly AxisLoop _pitch = new(gain, StateLayout.Pitch);
    private readonly AxisLoop _yaw = new(gain, StateLayout.Yaw);

    public override bool Step(Errors errors, References thrust, float boost, float[] commands)
    {
        float roll = _roll.Step(errors.Roll, errors.RollRate, -_roll.Limit, _roll.Limit);
        float pitch = _pitch.Step(errors.Pitch, errors.PitchRate, -_pitch.Limit, _pitch.Limit);
        float yaw = _yaw.Step(errors.Yaw, errors.YawRate, -_yaw.Limit, _yaw.Limit);

        // On the ground the collective is not raised to make room, or the craft could hop. The motors clip at zero instead.
        float idle = thrust.Grounded ? -1 : gain.Idle;
        float low = thrust.Floor, high = thrust.Ceiling;
        MotorLaw[] mixer = motors;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            MotorLaw row = mixer[motor];
            float steering = (row.Roll * roll) + (row.Pitch * pitch) + (row.Yaw * yaw);
            float least = idle - steering, most = (1 / (boost * row.Trim)) - steering;
            low = low < least ? least : low;
            high = most < high ? most : high;
            commands[motor] = steering;
        }

        float asked = thrust.Base;
        float collective = asked + _height.Step(errors.Height, errors.Climb, (low < high ? low : high) - asked, high - asked);
        if (!thrust.HoldHeight)
        {
            _height.Lag = 0;
        }

        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            float command = boost * mixer[motor].Trim * (collective + commands[motor]);
            commands[motor] = command < 0 ? 0 : command < 1 ? command : 1;
        }

        // A u that is NaN or infinite differs from its v, and so spoils this sum.
        float excess = _height.Excess + _roll.Excess + _pitch.Excess + _yaw.Excess;
        Collective = collective;
        Saturated = excess != 0;
        return excess * 0 == 0;
    }

    public override void Excite(float lift, float roll, float pitch, float yaw)
    {
        _height.Excitation = lift;
        _roll.Excitation = roll;
        _pitch.Excitation = pitch;
        _yaw.Excitation = yaw;
        foreach (MotorLaw row in motors)
        {
            row.Excitation = row.Trim * (lift + (row.Roll * roll) + (row.Pitch * pitch) + (row.Yaw * yaw));
        }
    }

    public override float ExcitationRoom(int axis) =>
        gain.Limit[axis] * (axis == StateLayout.Height ? LiftRoom : axis == StateLayout.Yaw ? YawRoom : TiltRoom);

    public override void AllowIntegrals(bool attitude, bool height)
    {
        float[] limits = gain.IntegralLimit;
        _height.AllowIntegral(height ? limits[StateLayout.Height] : 0);
        _roll.AllowIntegral(attitude ? limits[StateLayout.Roll] : 0);
        _pitch.AllowIntegral(attitude ? limits[StateLayout.Pitch] : 0);
        _yaw.AllowIntegral(attitude ? limits[StateLayout.Yaw] : 0);
    }

    public override void Save(float[] x)
    {
        x[StateLayout.MotorLag + StateLayout.Height] = _height.Lag;
        x[StateLayout.MotorLag + StateLayout.Roll] = _roll.Lag;
        x[StateLayout.MotorLag + StateLayout.Pitch] = _pitch.Lag;
        x[StateLayout.MotorLag + StateLayout.Yaw] = _yaw.Lag;
        x[StateLayout.Integral + StateLayout.Height] = _height.Integral;
        x[StateLayout.Integral + StateLayout.Roll] = _roll.Integral;
        x[StateLayout.Integral + StateLayout.Pitch] = _pitch.Integral;
        x[StateLayout.Integral + StateLayout.Yaw] = _yaw.Integral;
    }

    public override void Restore(float[] x)
    {
        _height.Lag = x[StateLayout.MotorLag + StateLayout.Height];
        _roll.Lag = x[StateLayout.MotorLag + StateLayout.Roll];
        _pitch.Lag = x[StateLayout.MotorLag + StateLayout.Pitch];
        _yaw.Lag = x[StateLayout.MotorLag + StateLayout.Yaw];
        _height.Integral = x[StateLayout.Integral + StateLayout.Height];
        _roll.Integral = x[StateLayout.Integral + StateLayout.Roll];
        _pitch.Integral = x[StateLayout.Integral + StateLayout.Pitch];
        _yaw.Integral = x[StateLayout.Integral + StateLayout.Yaw];
    }
}
