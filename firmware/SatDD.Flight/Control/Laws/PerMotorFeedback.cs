using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The law of a version 1 gain, in which each motor saturates by itself. It is written out, because a loop over K takes three times as long.</summary>
internal sealed class PerMotorFeedback(GainRecord gain, MotorLaw[] motors, float meanTrim) : Feedback
{
    private const float T = StateLayout.PeriodSeconds;

    // The excitation's share of the smallest limit.
    private const float LiftRoom = 0.4f, TiltRoom = 0.35f, YawRoom = 0.5f;

    private readonly MotorGains _row1 = new(gain, 0, motors[0]), _row2 = new(gain, 1, motors[1]);
    private readonly MotorGains _row3 = new(gain, 2, motors[2]), _row4 = new(gain, 3, motors[3]);
    private readonly float _smallestLimit = Smallest(gain.Limit);
    private readonly float _totalTrim = StateLayout.Motors * meanTrim;
    private float _lag1, _lag2, _lag3, _lag4;
    private float _heightSum, _rollSum, _pitchSum, _yawSum;
    private float _heightRoom, _rollRoom, _pitchRoom, _yawRoom;

    public override bool Step(Errors errors, References thrust, float boost, float[] commands)
    {
        MotorGains k1 = _row1, k2 = _row2, k3 = _row3, k4 = _row4;
        float height = errors.Height, roll = errors.Roll, pitch = errors.Pitch, yaw = errors.Yaw;
        float climb = errors.Climb, p = errors.RollRate, q = errors.PitchRate, r = errors.YawRate;
        float lag1 = _lag1, lag2 = _lag2, lag3 = _lag3, lag4 = _lag4;
        float heightSum = _heightSum, rollSum = _rollSum, pitchSum = _pitchSum, yawSum = _yawSum;

        // u = Kx + r, and v = sat(u).
        float u1 = (k1.Height * height) + (k1.Roll * roll) + (k1.Pitch * pitch) + (k1.Yaw * yaw)
            + (k1.Climb * climb) + (k1.RollRate * p) + (k1.PitchRate * q) + (k1.YawRate * r)
            + (k1.Lag1 * lag1) + (k1.Lag2 * lag2) + (k1.Lag3 * lag3) + (k1.Lag4 * lag4)
            + (k1.HeightIntegral * heightSum) + (k1.RollIntegral * rollSum) + (k1.PitchIntegral * pitchSum) + (k1.YawIntegral * yawSum)
            + k1.Mixer.Excitation;
        float u2 = (k2.Height * height) + (k2.Roll * roll) + (k2.Pitch * pitch) + (k2.Yaw * yaw)
            + (k2.Climb * climb) + (k2.RollRate * p) + (k2.PitchRate * q) + (k2.YawRate * r)
            + (k2.Lag1 * lag1) + (k2.Lag2 * lag2) + (k2.Lag3 * lag3) + (k2.Lag4 * lag4)
            + (k2.HeightIntegral * heightSum) + (k2.RollIntegral * rollSum) + (k2.PitchIntegral * pitchSum) + (k2.YawIntegral * yawSum)
            + k2.Mixer.Excitation;
        float u3 = (k3.Height * height) + (k3.Roll * roll) + (k3.Pitch * pitch) + (k3.Yaw * yaw)
            + (k3.Climb * climb) + (k3.RollRate * p) + (k3.PitchRate * q) + (k3.YawRate * r)
            + (k3.Lag1 * lag1) + (k3.Lag2 * lag2) + (k3.Lag3 * lag3) + (k3.Lag4 * lag4)
            + (k3.HeightIntegral * heightSum) + (k3.RollIntegral * rollSum) + (k3.PitchIntegral * pitchSum) + (k3.YawIntegral * yawSum)
            + k3.Mixer.Excitation;
        float u4 = (k4.Height * height) + (k4.Roll * roll) + (k4.Pitch * pitch) + (k4.Yaw * yaw)
            + (k4.Climb * climb) + (k4.RollRate * p) + (k4.PitchRate * q) + (k4.YawRate * r)
            + (k4.Lag1 * lag1) + (k4.Lag2 * lag2) + (k4.Lag3 * lag3) + (k4.Lag4 * lag4)
            + (k4.HeightIntegral * heightSum) + (k4.RollIntegral * rollSum) + (k4.PitchIntegral * pitchSum) + (k4.YawIntegral * yawSum)
            + k4.Mixer.Excitation;
        float v1 = u1 < k1.Floor ? k1.Floor : u1 < k1.Limit ? u1 : k1.Limit;
        float v2 = u2 < k2.Floor ? k2.Floor : u2 < k2.Limit ? u2 : k2.Limit;
        float v3 = u3 < k3.Floor ? k3.Floor : u3 < k3.Limit ? u3 : k3.Limit;
        float v4 = u4 < k4.Floor ? k4.Floor : u4 < k4.Limit ? u4 : k4.Limit;

        float pole = gain.LagPole;
        _lag1 = v1 + (pole * (lag1 - v1));
        _lag2 = v2 + (pole * (lag2 - v2));
        _lag3 = v3 + (pole * (lag3 - v3));
        _lag4 = v4 + (pole * (lag4 - v4));

        // integral⁺ = clamp(integral + T·error + E(u − v))
        float e1 = u1 - v1, e2 = u2 - v2, e3 = u3 - v3, e4 = u4 - v4;
        heightSum += (T * height) + (k1.HeightWindup * e1) + (k2.HeightWindup * e2) + (k3.HeightWindup * e3) + (k4.HeightWindup * e4);
        rollSum += (T * roll) + (k1.RollWindup * e1) + (k2.RollWindup * e2) + (k3.RollWindup * e3) + (k4.RollWindup * e4);
        pitchSum += (T * pitch) + (k1.PitchWindup * e1) + (k2.PitchWindup * e2) + (k3.PitchWindup * e3) + (k4.PitchWindup * e4);
        yawSum += (T * yaw) + (k1.YawWindup * e1) + (k2.YawWindup * e2) + (k3.YawWindup * e3) + (k4.YawWindup * e4);
        _heightSum = heightSum < -_heightRoom ? -_heightRoom : heightSum < _heightRoom ? heightSum : _heightRoom;
        _rollSum = rollSum < -_rollRoom ? -_rollRoom : rollSum < _rollRoom ? rollSum : _rollRoom;
        _pitchSum = pitchSum < -_pitchRoom ? -_pitchRoom : pitchSum < _pitchRoom ? pitchSum : _pitchRoom;
        _yawSum = yawSum < -_yawRoom ? -_yawRoom : yawSum < _yawRoom ? yawSum : _yawRoom;

        float asked = thrust.Base;
        float c1 = (k1.Trim * asked) + v1, c2 = (k2.Trim * asked) + v2, c3 = (k3.Trim * asked) + v3, c4 = (k4.Trim * asked) + v4;
        commands[0] = c1 < 0 ? 0 : c1 < 1 ? c1 : 1;
        commands[1] = c2 < 0 ? 0 : c2 < 1 ? c2 : 1;
        commands[2] = c3 < 0 ? 0 : c3 < 1 ? c3 : 1;
        commands[3] = c4 < 0 ? 0 : c4 < 1 ? c4 : 1;
        Collective = (commands[0] + commands[1] + commands[2] + commands[3]) / _totalTrim;
        Saturated = e1 != 0 || e2 != 0 || e3 != 0 || e4 != 0;

        // A u that is NaN or infinite has reached this sum, if only as 0 × ∞.
        return rollSum * 0 == 0;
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
        x[StateLayout.MotorLag] = _lag1;
        x[StateLayout.MotorLag + 1] = _lag2;
        x[StateLayout.MotorLag + 2] = _lag3;
        x[StateLayout.MotorLag + 3] = _lag4;
        x[StateLayout.Integral + StateLayout.Height] = _heightSum;
        x[StateLayout.Integral + StateLayout.Roll] = _rollSum;
        x[StateLayout.Integral + StateLayout.Pitch] = _pitchSum;
        x[StateLayout.Integral + StateLayout.Yaw] = _yawSum;
    }

    public override void Restore(float[] x)
    {
        _lag1 = x[StateLayout.MotorLag];
        _lag2 = x[StateLayout.MotorLag + 1];
        _lag3 = x[StateLayout.MotorLag + 2];
        _lag4 = x[StateLayout.MotorLag + 3];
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
