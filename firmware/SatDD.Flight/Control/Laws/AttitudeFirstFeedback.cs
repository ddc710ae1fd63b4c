using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The law of a version 2 gain. Roll, pitch and yaw are served first, and the collective is moved until they fit.</summary>
internal sealed class AttitudeFirstFeedback(GainRecord gain, MotorLaw[] motors) : Feedback
{
    private const float T = StateLayout.PeriodSeconds;

    // The excitation's share of each limit.
    private const float LiftRoom = 0.4f, TiltRoom = 0.6f, YawRoom = 0.7f;

    private readonly AxisLoop _height = new(gain, StateLayout.Height);
    private readonly AxisLoop _roll = new(gain, StateLayout.Roll);
    private readonly AxisLoop _pitch = new(gain, StateLayout.Pitch);
    private readonly AxisLoop _yaw = new(gain, StateLayout.Yaw);
    private readonly MotorLaw _motor1 = motors[0], _motor2 = motors[1], _motor3 = motors[2], _motor4 = motors[3];

    /// <summary>Axes and motors are written out, because loops and calls take the interpreter half as long again.</summary>
    public override bool Step(Errors errors, References thrust, float boost, float[] commands)
    {
        float pole = gain.LagPole, u, bound, integral;
        AxisLoop axis;

        axis = _roll;
        u = (axis.OnError * errors.Roll) + (axis.OnRate * errors.RollRate) + (axis.OnLag * axis.Lag) + (axis.OnIntegral * axis.Integral) + axis.Excitation;
        bound = axis.Limit;
        float roll = u < -bound ? -bound : u < bound ? u : bound;
        float rollExcess = u - roll;
        integral = axis.Integral + (T * errors.Roll) + (axis.Windup * rollExcess);
        bound = axis.Room;
        axis.Integral = integral < -bound ? -bound : integral < bound ? integral : bound;
        axis.Lag = roll + (pole * (axis.Lag - roll));

        axis = _pitch;
        u = (axis.OnError * errors.Pitch) + (axis.OnRate * errors.PitchRate) + (axis.OnLag * axis.Lag) + (axis.OnIntegral * axis.Integral) + axis.Excitation;
        bound = axis.Limit;
        float pitch = u < -bound ? -bound : u < bound ? u : bound;
        float pitchExcess = u - pitch;
        integral = axis.Integral + (T * errors.Pitch) + (axis.Windup * pitchExcess);
        bound = axis.Room;
        axis.Integral = integral < -bound ? -bound : integral < bound ? integral : bound;
        axis.Lag = pitch + (pole * (axis.Lag - pitch));

        axis = _yaw;
        u = (axis.OnError * errors.Yaw) + (axis.OnRate * errors.YawRate) + (axis.OnLag * axis.Lag) + (axis.OnIntegral * axis.Integral) + axis.Excitation;
        bound = axis.Limit;
        float yaw = u < -bound ? -bound : u < bound ? u : bound;
        float yawExcess = u - yaw;
        integral = axis.Integral + (T * errors.Yaw) + (axis.Windup * yawExcess);
        bound = axis.Room;
        axis.Integral = integral < -bound ? -bound : integral < bound ? integral : bound;
        axis.Lag = yaw + (pole * (axis.Lag - yaw));

        // What each motor is to have over the collective.
        MotorLaw m1 = _motor1, m2 = _motor2, m3 = _motor3, m4 = _motor4;
        float d1 = (m1.Roll * roll) + (m1.Pitch * pitch) + (m1.Yaw * yaw);
        float d2 = (m2.Roll * roll) + (m2.Pitch * pitch) + (m2.Yaw * yaw);
        float d3 = (m3.Roll * roll) + (m3.Pitch * pitch) + (m3.Yaw * yaw);
        float d4 = (m4.Roll * roll) + (m4.Pitch * pitch) + (m4.Yaw * yaw);

        // The collective's range is what leaves room for all four. On the ground it is not raised for them, or the craft could hop.
        float scale1 = boost * m1.Trim, scale2 = boost * m2.Trim, scale3 = boost * m3.Trim, scale4 = boost * m4.Trim;
        float top1 = (1 / scale1) - d1, top2 = (1 / scale2) - d2, top3 = (1 / scale3) - d3, top4 = (1 / scale4) - d4;
        float top12 = top1 < top2 ? top1 : top2, top34 = top3 < top4 ? top3 : top4, top = top12 < top34 ? top12 : top34;
        float least12 = d1 < d2 ? d1 : d2, least34 = d3 < d4 ? d3 : d4;
        float bottom = thrust.Grounded ? 0 : gain.Idle - (least12 < least34 ? least12 : least34);
        float low = bottom < thrust.Floor ? thrust.Floor : bottom, high = top < thrust.Ceiling ? top : thrust.Ceiling;

        axis = _height;
        u = (axis.OnError * errors.Height) + (axis.OnRate * errors.Climb) + (axis.OnLag * axis.Lag) + (axis.OnIntegral * axis.Integral) + axis.Excitation;
        float asked = thrust.Base + u;

        // The top wins over a floor that was raised in an upset, so that the attitude still fits.
        float collective = low < asked ? asked : low;
        collective = high < collective ? high : collective;
        float heightExcess = asked - collective, lift = u - heightExcess;
        integral = axis.Integral + (T * errors.Height) + (axis.Windup * heightExcess);
        bound = axis.Room;
        axis.Integral = integral < -bound ? -bound : integral < bound ? integral : bound;
        axis.Lag = thrust.HoldHeight ? lift + (pole * (axis.Lag - lift)) : 0;

        float c1 = scale1 * (collective + d1), c2 = scale2 * (collective + d2), c3 = scale3 * (collective + d3), c4 = scale4 * (collective + d4);
        commands[0] = c1 < 0 ? 0 : c1 < 1 ? c1 : 1;
        commands[1] = c2 < 0 ? 0 : c2 < 1 ? c2 : 1;
        commands[2] = c3 < 0 ? 0 : c3 < 1 ? c3 : 1;
        commands[3] = c4 < 0 ? 0 : c4 < 1 ? c4 : 1;

        // A u that is NaN or infinite differs from its v, and so spoils this sum.
        float excess = heightExcess + rollExcess + pitchExcess + yawExcess;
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
        _height.Room = height ? limits[StateLayout.Height] : 0;
        _roll.Room = attitude ? limits[StateLayout.Roll] : 0;
        _pitch.Room = attitude ? limits[StateLayout.Pitch] : 0;
        _yaw.Room = attitude ? limits[StateLayout.Yaw] : 0;
        _height.Integral = 0;
        _height.Lag = 0;
    }

    public override void ScaleTiltIntegrals(float scale)
    {
        if (GainRecord.QuickIntegralRate < _roll.OnIntegral / _roll.OnError)
        {
            _roll.Integral *= scale;
            _pitch.Integral *= scale;
        }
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
