using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The law of a version 1 gain, in which each motor saturates by itself. It is written out, because a loop over K takes three times as long.</summary>
internal sealed class PerMotorFeedback(GainRecord gain, MotorLaw[] motors, float meanTrim) : Feedback
{
    private const float T = StateLayout.PeriodSeconds;

    // The excitation's share of the smallest limit.
    private const float LiftRoom = 0.4f, TiltRoom = 0.35f, YawRoom = 0.5f;

    private readonly MotorGains[] _rows = [new(gain, 0, motors[0]), new(gain, 1, motors[1]), new(gain, 2, motors[2]), new(gain, 3, motors[3])];
    private readonly float _smallestLimit = Smallest(gain.Limit);
    private float _heightSum, _rollSum, _pitchSum, _yawSum;
    private float _heightRoom, _rollRoom, _pitchRoom, _yawRoom;

    public override bool Step(Errors errors, References thrust, float boost, float[] commands)
    {
        MotorGains[] rows = _rows;
        float height = errors.Height, roll = errors.Roll, pitch = errors.Pitch, yaw = errors.Yaw;
        float climb = errors.Climb, p = errors.RollRate, q = errors.PitchRate, r = errors.YawRate;
        float lag1 = rows[0].Lag, lag2 = rows[1].Lag, lag3 = rows[2].Lag, lag4 = rows[3].Lag;
        float heightSum = _heightSum, rollSum = _rollSum, pitchSum = _pitchSum, yawSum = _yawSum;

        float nextHeightSum = heightSum + (T * height);
        float nextRollSum = rollSum + (T * roll);
        float nextPitchSum = pitchSum + (T * pitch);
        float nextYawSum = yawSum + (T * yaw);

        float pole = gain.LagPole, asked = thrust.Base;
        bool saturated = false;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            MotorGains k = rows[motor];
            float u = (k.Height * height) + (k.Roll * roll) + (k.Pitch * pitch) + (k.Yaw * yaw)
                + (k.Climb * climb) + (k.RollRate * p) + (k.PitchRate * q) + (k.YawRate * r)
                + (k.Lag1 * lag1) + (k.Lag2 * lag2) + (k.Lag3 * lag3) + (k.Lag4 * lag4)
                + (k.HeightIntegral * heightSum) + (k.RollIntegral * rollSum) + (k.PitchIntegral * pitchSum) + (k.YawIntegral * yawSum)
                + k.Mixer.Excitation;

            float limit = k.Limit;
            float v = u < -limit ? -limit : u < limit ? u : limit;
            if (v != u)
            {
                float excess = u - v;
                nextHeightSum += k.HeightWindup * excess;
                nextRollSum += k.RollWindup * excess;
                nextPitchSum += k.PitchWindup * excess;
                nextYawSum += k.YawWindup * excess;
                saturated = true;
            }

            k.Lag = v + (pole * (k.Lag - v));
            float command = (k.Mixer.Trim * asked) + v;
            commands[motor] = command < 0 ? 0 : command < 1 ? command : 1;
        }

        Saturated = saturated;
        Collective = (commands[0] + commands[1] + commands[2] + commands[3]) / (StateLayout.Motors * meanTrim);
        _heightSum = nextHeightSum < -_heightRoom ? -_heightRoom : nextHeightSum < _heightRoom ? nextHeightSum : _heightRoom;
        _rollSum = nextRollSum < -_rollRoom ? -_rollRoom : nextRollSum < _rollRoom ? nextRollSum : _rollRoom;
        _pitchSum = nextPitchSum < -_pitchRoom ? -_pitchRoom : nextPitchSum < _pitchRoom ? nextPitchSum : _pitchRoom;
        _yawSum = nextYawSum < -_yawRoom ? -_yawRoom : nextYawSum < _yawRoom ? nextYawSum : _yawRoom;

        // A u that is NaN or infinite differs from v, and so has reached this sum, if only as 0 × ∞.
        return nextRollSum * 0 == 0;
    }

    public override void Excite(float lift, float roll, float pitch, float yaw)
    {
        foreach (MotorLaw row in motors)
        {
            row.Excitation = lift + (row.Roll * roll) + (row.Pitch * pitch) + (row.Yaw * yaw);
        }
    }

    public override float ExcitationRoom(int axis) =>
        _smallestLimit * (axis == StateLayout.Height ? LiftRoom : axis == StateLayout.Yaw ? YawRoom : TiltRoom);

    public override void AllowIntegrals(bool attitude, bool height)
    {
        float[] limits = gain.IntegralLimit;
        _heightRoom = height ? limits[StateLayout.Height] : 0;
        _rollRoom = attitude ? limits[StateLayout.Roll] : 0;
        _pitchRoom = attitude ? limits[StateLayout.Pitch] : 0;
        _yawRoom = attitude ? limits[StateLayout.Yaw] : 0;
        _heightSum = 0;
    }

    public override void Save(float[] x)
    {
        x[StateLayout.MotorLag] = _rows[0].Lag;
        x[StateLayout.MotorLag + 1] = _rows[1].Lag;
        x[StateLayout.MotorLag + 2] = _rows[2].Lag;
        x[StateLayout.MotorLag + 3] = _rows[3].Lag;
        x[StateLayout.Integral + StateLayout.Height] = _heightSum;
        x[StateLayout.Integral + StateLayout.Roll] = _rollSum;
        x[StateLayout.Integral + StateLayout.Pitch] = _pitchSum;
        x[StateLayout.Integral + StateLayout.Yaw] = _yawSum;
    }

    public override void Restore(float[] x)
    {
        _rows[0].Lag = x[StateLayout.MotorLag];
        _rows[1].Lag = x[StateLayout.MotorLag + 1];
        _rows[2].Lag = x[StateLayout.MotorLag + 2];
        _rows[3].Lag = x[StateLayout.MotorLag + 3];
        _heightSum = x[StateLayout.Integral + StateLayout.Height];
        _rollSum = x[StateLayout.Integral + StateLayout.Roll];
        _pitchSum = x[StateLayout.Integral + StateLayout.Pitch];
        _yawSum = x[StateLayout.Integral + StateLayout.Yaw];
    }

    private static float Smallest(float[] limits)
    {
        float smallest = 1;
        foreach (float limit in limits)
        {
            smallest = Scalar.Clamp(limit, 0, smallest);
        }

        return smallest;
    }
}
