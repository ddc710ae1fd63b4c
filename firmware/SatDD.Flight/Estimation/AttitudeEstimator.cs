using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Tracks the direction of the sky in the craft's axes, and the heading. Angles are those of <see cref="StateLayout"/>.</summary>
/// <remarks>
/// In flight an accelerometer does not point at the sky: it reads thrust along z and rotor drag across it. Drag follows
/// tilt with a lag, drag' = μ(up − drag), so the estimator predicts it. While the craft manoeuvres, the surprise teaches
/// μ; while it is steady, and μ does not matter, the surprise corrects the tilt and the gyro's bias.
/// </remarks>
internal sealed class AttitudeEstimator(Mpu sensor, ImuCalibration calibration)
{
    private const float T = StateLayout.PeriodSeconds;

    /// <summary><see cref="Correct"/> runs every fourth round.</summary>
    private const float Seconds = Chores.RoundsPerTurn * Chores.RoundSeconds;

    /// <summary>μ, per second: the first guess, and the bounds. Under the last, the gains stop growing to make up for it.</summary>
    private const float FirstDragRate = 0.5f, LeastDragRate = 0.05f, MostDragRate = 2.5f, WeakDragRate = 0.5f;

    // The tilt error obeys s³ + (μ + DragGain)s² + TiltGain·s + BiasGain.
    private const float DragGain = 1.2f, TiltGain = 0.5f, BiasGain = 0.06f;
    private const float DragRateGain = 5;

    // At rest it obeys s² + RestingGain·s + RestingBiasGain.
    private const float RestingGain = 2, RestingBiasGain = 0.5f;

    /// <summary>The manoeuvre that halves the trust in a surprise, and the least trust.</summary>
    private const float HalfTrust = 0.12f * 0.12f, LeastTrust = 0.2f;

    /// <summary>In g. More than this is a knock.</summary>
    private const float MaxSurprise = 0.25f;

    /// <summary>How many corrections after lift-off go to finding the wind.</summary>
    private const int SettlingTurns = 4;

    private const float Smoothing = 0.12f;

    public float UpX, UpY, UpZ = 1;
    public float Roll, Pitch, Yaw;

    /// <summary>Whether the ground carries the craft, so that the accelerometer does point at the sky.</summary>
    public bool Resting = true;

    /// <summary>The squares, in g², of the sideways drag and of the sideways acceleration that the tilt is causing.</summary>
    public float Sideways, Manoeuvre;

    /// <summary>What flying sideways at a tilt adds to the flow through the rotors, as a climb in m/s.</summary>
    public float Inflow;

    private int _turnsAloft;
    private float _lastP, _lastQ, _lastR;
    private float _dragRate = FirstDragRate;

    /// <summary>The airspeed in the craft's axes, times −μ/g: across z, what the accelerometer should read.</summary>
    private float _dragX, _dragY, _dragZ;

    private float _surpriseX, _surpriseY;

    /// <summary>The drag that the estimated tilt alone would have caused. It knows nothing of wind or of the accelerometer.</summary>
    private float _settledX, _settledY;

    /// <summary>Every tick.</summary>
    public void Update()
    {
        Mpu imu = sensor;

        // The tick's turn, by the trapezoid rule.
        float p = imu.P, q = imu.Q, r = imu.R;
        float tx = (_lastP + p) * (T / 2);
        float ty = (_lastQ + q) * (T / 2);
        float tz = (_lastR + r) * (T / 2);
        _lastP = p;
        _lastQ = q;
        _lastR = r;

        // The midpoint rule: with m = up + ½ up × t, up⁺ = up + m × t. At 14 rad/s it turns 0.3% too far.
        float x = UpX, y = UpY, z = UpZ;
        float mx = x + (0.5f * ((y * tz) - (z * ty)));
        float my = y + (0.5f * ((z * tx) - (x * tz)));
        float mz = z + (0.5f * ((x * ty) - (y * tx)));
        x += (my * tz) - (mz * ty);
        y += (mz * tx) - (mx * tz);
        z += (mx * ty) - (my * tx);

        // yaw' = r + (p·upX + q·upY) / (1 + upZ), at mid-tick. The margin keeps an inverted craft from dividing by zero.
        float yaw = Yaw + tz + (((tx * mx) + (ty * my)) / (1.0005f + mz));
        Yaw = yaw < -Scalar.Pi ? yaw + (2 * Scalar.Pi) : yaw < Scalar.Pi ? yaw : yaw - (2 * Scalar.Pi);

        // tilt / sin(tilt) as a ratio in cos(tilt): within 0.1% up to 1 rad.
        float stretch = (14 + z) / (9.001f + (6 * z));
        UpX = x;
        UpY = y;
        UpZ = z;
        Roll = y * stretch;
        Pitch = -x * stretch;

        float pull = T * _dragRate, dragX = _dragX, dragY = _dragY;
        dragX += (pull * (x - dragX)) + (tz * dragY) - (ty * _dragZ);
        dragY += (pull * (y - dragY)) - (tz * dragX) + (tx * _dragZ);
        _dragX = dragX;
        _dragY = dragY;
        _surpriseX += Smoothing * ((imu.Ax * (1 / Scalar.Gravity)) - dragX - _surpriseX);
        _surpriseY += Smoothing * ((imu.Ay * (1 / Scalar.Gravity)) - dragY - _surpriseY);
    }

    /// <summary>Every fourth round.</summary>
    public void Correct()
    {
        if (Resting)
        {
            CorrectAtRest();
        }
        else if (_turnsAloft < SettlingTurns)
        {
            FindWind();
        }
        else
        {
            CorrectInFlight();
        }

        // A Newton step back to unit length.
        float x = UpX, y = UpY, z = UpZ, toUnit = 2 / (1 + (x * x) + (y * y) + (z * z));
        UpX = x * toUnit;
        UpY = y * toUnit;
        UpZ = z * toUnit;
    }

    /// <summary>Every fourth round: what follows from the drag.</summary>
    public void GaugeAirflow(float climb)
    {
        float dragX = Resting ? 0 : _dragX, dragY = Resting ? 0 : _dragY, along = (dragX * UpX) + (dragY * UpY);
        _dragZ = UpZ < 0.5f ? 0 : -((_dragRate * climb * (1 / Scalar.Gravity)) + along) / UpZ;
        Inflow = along * Scalar.Gravity / (_dragRate + 0.1f);
        Sideways = (dragX * dragX) + (dragY * dragY);
    }

    /// <summary>The wind has to be found again after the next lift-off.</summary>
    public void NoteGrounded() => _turnsAloft = 0;

    /// <summary>The square, in g², of the horizontal force that is felt. It is zero at rest, on any slope and in any wind.</summary>
    public float Skid()
    {
        float x = _surpriseX + _dragX - UpX, y = _surpriseY + _dragY - UpY;
        return (x * x) + (y * y);
    }

    /// <summary>Starts again from a known direction of the sky.</summary>
    public void Seat(float upX, float upY, float upZ, float yaw)
    {
        UpX = upX;
        UpY = upY;
        UpZ = upZ;
        Yaw = yaw;
        _lastP = _lastQ = _lastR = 0;
        _dragX = _dragY = _dragZ = _surpriseX = _surpriseY = _settledX = _settledY = 0;
    }

    /// <summary>Sets the estimate to trail the attitude of <paramref name="x"/> by the gyro's delay, as it would in flight.</summary>
    public void Start(float[] x)
    {
        float roll = x[StateLayout.Roll], pitch = x[StateLayout.Pitch];
        float squared = (roll * roll) + (pitch * pitch);
        float sinc = Scalar.Sinc(squared);
        float halfSinc = Scalar.Sinc(squared / 4);
        Seat(-pitch * sinc, roll * sinc, 1 - (squared / 2 * halfSinc * halfSinc), x[StateLayout.Yaw]);

        // With these, the next trapezoid is a turn back by the gyro's delay.
        const float Back = -1 - (2 * Mpu.DelaySeconds / T);
        _lastP = Back * x[StateLayout.RollRate];
        _lastQ = Back * x[StateLayout.PitchRate];
        _lastR = Back * x[StateLayout.YawRate];
    }

    private void CorrectInFlight()
    {
        float x = UpX, y = UpY, rate = _dragRate, turn = Seconds * _lastR;
        float surpriseX = _surpriseX, surpriseY = _surpriseY;
        surpriseX = surpriseX < -MaxSurprise ? -MaxSurprise : surpriseX < MaxSurprise ? surpriseX : MaxSurprise;
        surpriseY = surpriseY < -MaxSurprise ? -MaxSurprise : surpriseY < MaxSurprise ? surpriseY : MaxSurprise;

        // The turn is bounded so that this way of turning a vector stays stable in a spin.
        turn = turn * turn < 0.25f ? turn : 0;
        float leadX = x - _settledX, leadY = y - _settledY;
        _settledX += (Seconds * rate * leadX) + (turn * _settledY);
        _settledY += (Seconds * rate * leadY) - (turn * _settledX);
        float manoeuvre = (leadX * leadX) + (leadY * leadY);
        float learnt = rate + (Seconds * DragRateGain * ((leadX * surpriseX) + (leadY * surpriseY)));
        _dragRate = learnt < LeastDragRate ? LeastDragRate : learnt < MostDragRate ? learnt : MostDragRate;

        float trust = HalfTrust / (HalfTrust + manoeuvre);
        float perRate = Seconds / (rate < WeakDragRate ? WeakDragRate : rate);
        float toTilt = perRate * TiltGain * (trust < LeastTrust ? LeastTrust : trust);
        UpX = x + (toTilt * surpriseX);
        UpY = y + (toTilt * surpriseY);

        // In a turn the error of tilt goes round the craft, and says little about which gyro caused it.
        float toBias = perRate * BiasGain * trust / (1 + (1000 * turn * turn));
        calibration.LearnGyroBias(-toBias * surpriseY, toBias * surpriseX);

        _dragX += Seconds * DragGain * surpriseX;
        _dragY += Seconds * DragGain * surpriseY;
        Manoeuvre = manoeuvre;
    }

    /// <summary>A craft lifts off into a wind that it knows nothing of, so at first the drag is simply what is measured.</summary>
    private void FindWind()
    {
        _turnsAloft++;
        _dragX += _surpriseX;
        _dragY += _surpriseY;
        _settledX = _dragX;
        _settledY = _dragY;
        _surpriseX = _surpriseY = 0;
    }

    private void CorrectAtRest()
    {
        // Only a force of about the weight points at the sky. The rest of it is a hand or a fall.
        float x = _surpriseX + _dragX, y = _surpriseY + _dragY, z = sensor.Az * (1 / Scalar.Gravity);
        float excess = (x * x) + (y * y) + (z * z) - 1;
        if (excess * excess < 0.25f)
        {
            x -= UpX;
            y -= UpY;
            UpX += Seconds * RestingGain * x;
            UpY += Seconds * RestingGain * y;
            UpZ += Seconds * RestingGain * (z - UpZ);

            // While the craft is disarmed, the calibration learns the bias from each still second instead.
            if (calibration.Suspended && (x * x) + (y * y) < 0.01f)
            {
                calibration.LearnGyroBias(-Seconds * RestingBiasGain * y, Seconds * RestingBiasGain * x);
            }
        }

        // On the ground the accelerometer reads the slope, and that is where the drag starts from.
        _surpriseX += _dragX - UpX;
        _surpriseY += _dragY - UpY;
        _dragX = UpX;
        _dragY = UpY;
        _settledX = UpX;
        _settledY = UpY;
        _dragZ = Manoeuvre = 0;
    }
}
