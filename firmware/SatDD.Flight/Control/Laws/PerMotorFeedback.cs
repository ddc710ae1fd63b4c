using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The law of a version 1 gain, in which each motor saturates by itself. It is written out, because a loop over K takes three times as long.</summary>
internal sealed class PerMotorFeedback(GainRecord gain, MotorLaw[] motors, float meanTrim) : Feedback
{
    private const float T = StateLayout.PeriodSeconds;

    // The excitation's share of the smallest limit.
    private const float LiftRoom = 0.4f, TiltRoom = 0.35f, YawRoom = 0.5f;

    private readonly float[] _lags = new float[StateLayout.Motors];
    private readonly float _smallestLimit = Smallest(gain.Limit);
    private float _heightSum, _rollSum, _pitchSum, _yawSum;
    private float _heightRoom, _rollRoom, _pitchRoom, _yawRoom;

    public override bool Step(Errors errors, References thrust, float boost, float[] commands)
    {
        float[] lags = _lags, limits = gain.Limit;
        float[][] rows = gain.K;
        float height = errors.Height, roll = errors.Roll, pitch = errors.Pitch, yaw = errors.Yaw;
        float climb = errors.Climb, p = errors.RollRate, q = errors.PitchRate, r = errors.YawRate;
        float lag1 = lags[0], lag2 = lags[1], lag3 = lags[2], lag4 = lags[3];
        float heightSum = _heightSum, rollSum = _rollSum, pitchSum = _pitchSum, yawSum = _yawSum;

        float nextHeightSum = heightSum + (T * height);
        float nextRollSum = rollSum + (T * roll);
        float nextPitchSum = pitchSum + (T * pitch);
        float nextYawSum = yawSum + (T * yaw);

        float pole = gain.LagPole, asked = thrust.Base;
        float[][] e = gain.E;
        float[] heightWindup = e[StateLayout.Height], rollWindup = e[StateLayout.Roll], pitchWindup = e[StateLayout.Pitch], yawWindup = e[StateLayout.Yaw];
        bool saturated = false;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            float[] k = rows[motor];
            MotorLaw row = motors[motor];
            float u = (k[0] * height) + (k[1] * roll) + (k[2] * pitch) + (k[3] * yaw)
                + (k[4] * climb) + (k[5] * p) + (k[6] * q) + (k[7] * r)
                + (k[8] * lag1) + (k[9] * lag2) + (k[10] * lag3) + (k[11] * lag4)
                + (k[12] * heightSum) + (k[13] * rollSum) + (k[14] * pitchSum) + (k[15] * yawSum)
                + row.Excitation;

            float limit = limits[motor];
            float v = u < -limit ? -limit : u < limit ? u : limit;
            if (v != u)
            {
                float excess = u - v;
                nextHeightSum += heightWindup[motor] * excess;
                nextRollSum += rollWindup[motor] * excess;
                nextPitchSum += pitchWindup[motor] * excess;
                nextYawSum += yawWindup[motor] * excess;
                saturated = true;
            }

            lags[motor] = v + (pole * (lags[motor] - v));
            float command = (row.Trim * asked) + v;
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
        _heightSum = height ? _heightSum : 0;
    }

    public override void Save(float[] x)
    {
        System.Array.Copy(_lags, 0, x, StateLayout.MotorLag, StateLayout.Motors);
        x[StateLayout.Integral + StateLayout.Height] = _heightSum;
        x[StateLayout.Integral + StateLayout.Roll] = _rollSum;
        x[StateLayout.Integral + StateLayout.Pitch] = _pitchSum;
        x[StateLayout.Integral + StateLayout.Yaw] = _yawSum;
    }

    public override void Restore(float[] x)
    {
        System.Array.Copy(x, StateLayout.MotorLag, _lags, 0, StateLayout.Motors);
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
