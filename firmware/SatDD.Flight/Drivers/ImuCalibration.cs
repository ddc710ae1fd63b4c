using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Learns the IMU's biases: from each still second while the craft is disarmed, when it also keeps the chip configured.</summary>
internal sealed class ImuCalibration(Mpu imu)
{
    private const int WindowTicks = StateLayout.TicksPerSecond;

    /// <summary>A chip that has just been woken or given new ranges reads nonsense at first.</summary>
    private const int WakeTicks = 15;

    private const float StillRateVariance = 0.05f * 0.05f;
    private const float StillForceVariance = 0.7f * 0.7f;

    /// <summary>The chips are specified to within 20 °/s of zero on each axis.</summary>
    private const float MaxFirstBias = 0.6f;

    /// <summary>More than warming up can explain: the craft is being turned smoothly, or was when it last seemed still.</summary>
    private const float MaxBiasDrift = 0.02f;

    /// <summary>A craft whose accelerometer moves this far, in m/s², between the halves of a second is tilting at 0.02 rad/s.</summary>
    private const float MaxStillSwing = 0.1f;

    /// <summary>The most that a flight may add to a gyro's bias, in rad/s.</summary>
    private const float MaxLearntBias = 0.15f;

    /// <summary>About 10°.</summary>
    private const float MaxLevelOffset = 1.7f;

    public bool Configured = imu.Configure();

    /// <summary>Whether the last still second was the first, or agreed with the one before it.</summary>
    public bool Calibrated;

    /// <summary>While the craft is armed, and the attitude's estimator learns the gyro's bias.</summary>
    public bool Suspended;

    /// <summary>The unit vector towards the sky, in the craft's axes, during the last still second.</summary>
    public float UpX, UpY, UpZ;

    private bool _still, _everStill;
    private float _learntP, _learntQ, _halfAx, _halfAy;
    private int _wakeTicks = WakeTicks;
    private int _ticks;
    private float _p, _q, _r, _ax, _ay, _az, _rateSquares, _forceSquares;

    /// <summary>Takes in one reading; true if it completes a still second.</summary>
    public bool Update()
    {
        if (_wakeTicks > 0)
        {
            _wakeTicks--;
            return false;
        }

        _p += imu.P;
        _q += imu.Q;
        _r += imu.R;
        _ax += imu.Ax;
        _ay += imu.Ay;
        _az += imu.Az;
        _rateSquares += Squared(imu.P, imu.Q, imu.R);
        _forceSquares += Squared(imu.Ax, imu.Ay, imu.Az);
        _ticks++;
        if (_ticks == WindowTicks / 2)
        {
            _halfAx = _ax;
            _halfAy = _ay;
        }

        if (_ticks < WindowTicks)
        {
            return false;
        }

        // A chip that browned out has lost its ranges, and may sleep.
        bool working = Configured && imu.StaleTicks < Mpu.DeadAfterStaleTicks && imu.HasItsSettings();
        if (!working)
        {
            Configured = imu.Configure();
            _wakeTicks = WakeTicks;
        }

        _still = working && LearnIfStill();
        Restart();
        return _still;
    }

    public void Suspend() => Suspended = true;

    /// <summary>Adds to the biases of the roll and pitch gyros.</summary>
    public void LearnGyroBias(float p, float q)
    {
        float learntP = _learntP + p, learntQ = _learntQ + q;
        if ((learntP * learntP) + (learntQ * learntQ) < MaxLearntBias * MaxLearntBias)
        {
            _learntP = learntP;
            _learntQ = learntQ;
            imu.PBias += p;
            imu.QBias += q;
        }
    }

    /// <summary>Drops the second under way.</summary>
    public void Restart()
    {
        Suspended = false;
        _ticks = 0;
        _p = 0;
        _q = 0;
        _r = 0;
        _ax = 0;
        _ay = 0;
        _az = 0;
        _rateSquares = 0;
        _forceSquares = 0;
    }

    /// <summary>Takes the attitude of the last second as level, if that was still and nearly level.</summary>
    public bool Level()
    {
        float x = imu.AxBias + (UpX * Scalar.Gravity);
        float y = imu.AyBias + (UpY * Scalar.Gravity);
        if (!_still || UpZ < 0 || !UseLevel(x, y))
        {
            return false;
        }

        UpX = 0;
        UpY = 0;
        UpZ = 1;
        Restart();
        return true;
    }

    /// <summary>Takes these as the accelerometer's biases; false if they are too large to be.</summary>
    public bool UseLevel(float xBias, float yBias)
    {
        bool plausible = Squared(xBias, yBias, 0) < MaxLevelOffset * MaxLevelOffset;
        if (plausible)
        {
            imu.AxBias = xBias;
            imu.AyBias = yBias;
        }

        return plausible;
    }

    private static float Squared(float x, float y, float z) => (x * x) + (y * y) + (z * z);

    private bool LearnIfStill()
    {
        const float Mean = 1f / WindowTicks;
        const float MeanInG = Mean / Scalar.Gravity;
        float rate = Squared(_p * Mean, _q * Mean, _r * Mean);
        float force = Squared(_ax * MeanInG, _ay * MeanInG, _az * MeanInG);
        float swing = Squared(_ax - (2 * _halfAx), _ay - (2 * _halfAy), 0) * (4 * Mean * Mean);
        float bias = Squared(imu.PBias + (_p * Mean), imu.QBias + (_q * Mean), imu.RBias + (_r * Mean));
        bool still = (_rateSquares * Mean) - rate < StillRateVariance
            && (_forceSquares * Mean) - (force * Scalar.Gravity * Scalar.Gravity) < StillForceVariance
            && swing < MaxStillSwing * MaxStillSwing
            && bias < MaxFirstBias * MaxFirstBias
            && force is > 0.6f and < 1.5f;
        if (!still)
        {
            return false;
        }

        // A steady turn about the vertical looks still. So a second that disagrees is believed, but not flown on until another agrees.
        Calibrated = !_everStill || rate < MaxBiasDrift * MaxBiasDrift;
        _everStill = true;
        _learntP = 0;
        _learntQ = 0;
        imu.PBias += _p * Mean;
        imu.QBias += _q * Mean;
        imu.RBias += _r * Mean;

        float length = Scalar.SqrtNearOne(force);
        UpX = _ax * MeanInG / length;
        UpY = _ay * MeanInG / length;
        UpZ = _az * MeanInG / length;
        if (UpZ > 0.9f)
        {
            imu.AzBias += (length - 1) * Scalar.Gravity;
        }

        return true;
    }
}
