using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Learns the collective that hovers and the craft's vertical drag, and with them keeps the climb from drifting when there is no range.</summary>
/// <remarks>
/// A Kalman filter on the climb v, the accelerometer's bias b, the hover collective h and the drag k. It measures the
/// vertical force that is felt, g·thrust(collective / h)·cos(tilt) − k·v + b. <see cref="HeightEstimator"/> holds v and b.
/// </remarks>
internal sealed class HoverEstimator(HeightEstimator vertical, AttitudeEstimator attitude)
{
    /// <summary>It is updated every other round.</summary>
    private const float Seconds = 2 * Chores.RoundSeconds;

    private const float LeastHover = 0.6f, MostHover = 1.6f, LeastDrag = 0.1f, MostDrag = 3;

    // Standard deviations: at lift-off; of what a range leaves; of the drift in a second; and of the measurement.
    private const float FirstHover = 0.15f, FirstDrag = 0.5f;
    private const float KnownClimb = 0.1f, KnownBias = 0.05f;
    private const float ClimbDrift = 0.03f, BiasDrift = 0.03f, HoverDrift = 0.002f;
    private const float ForceNoise = 0.25f;

    /// <summary>The collective that holds the craft up.</summary>
    public float Collective = 1;

    /// <summary>k, per second.</summary>
    public float Drag = 0.6f;

    /// <summary>The commanded collective, delayed as the force that it causes is: by the motors, and by the accelerometer's smoothing.</summary>
    public float FeltCollective;

    private float _spun;

    // The covariance.
    private float _vv, _vb, _vh, _vk, _bb, _bh, _bk, _hh, _hk, _kk;

    /// <summary>At least the standard deviation of the climb, in m/s: a tangent to the square root.</summary>
    public float ClimbDoubt => 0.25f + _vv;

    /// <summary>The thrust of <see cref="FeltCollective"/>, as a share of the weight. Propellers lie between linear and quadratic.</summary>
    public float Thrust
    {
        get
        {
            float share = FeltCollective / Collective;
            return 0.5f * share * (1 + share);
        }
    }

    /// <summary>The collective for a thrust: the inverse of <see cref="Thrust"/>, to second order.</summary>
    public float CollectiveFor(float thrust) => Collective * (1 + ((thrust - 1) * ((2f / 3) - ((thrust - 1) * 0.15f))));

    /// <summary>Every tick.</summary>
    public void Follow(float collective, float lagPole)
    {
        float spun = collective + (lagPole * (_spun - collective));
        _spun = spun;
        FeltCollective += HeightEstimator.FeltSmoothing * (spun - FeltCollective);
    }

    /// <summary>On the ground, where the craft may be given another load: it starts again from the trims.</summary>
    public void Restart()
    {
        Collective = 1;
        _vb = _vh = _vk = _bh = _bk = _hk = 0;
        _vv = KnownClimb * KnownClimb;
        _bb = KnownBias * KnownBias;
        _hh = FirstHover * FirstHover;
        _kk = FirstDrag * FirstDrag;
    }

    /// <summary>As if the craft had long been hovering on its trims.</summary>
    public void StartAirborne()
    {
        Restart();
        _spun = FeltCollective = 1;
    }

    /// <summary>After a change of gain.</summary>
    public void Rescale(float scale)
    {
        Collective = Scalar.Clamp(Collective * scale, LeastHover, MostHover);
        _spun *= scale;
        FeltCollective *= scale;
    }

    /// <summary>Lets the doubts grow.</summary>
    public void Predict()
    {
        if (vertical.BlindReads == 0)
        {
            _vb = _vh = _vk = _bh = _bk = 0;
            _vv = (KnownClimb * KnownClimb) + attitude.Sideways;
            _bb = KnownBias * KnownBias;
        }
        else
        {
            // v⁺ = v − b·Seconds. An error of tilt turns sideways acceleration into climb.
            float vb = _vb - (Seconds * _bb);
            _vv += Seconds * ((ClimbDrift * ClimbDrift) + (0.5f * attitude.Manoeuvre) - _vb - vb);
            _vb = vb;
            _vh -= Seconds * _bh;
            _vk -= Seconds * _bk;
            _bb += Seconds * BiasDrift * BiasDrift;
        }

        _hh += Seconds * HoverDrift * HoverDrift;
    }

    /// <summary>For a craft that nothing but the air touches.</summary>
    public void Measure()
    {
        float v = vertical.Climb, k = Drag, upZ = attitude.UpZ, share = FeltCollective / Collective;
        float lift = Scalar.Gravity * upZ * share;
        float perHover = -lift * (0.5f + share) / Collective;
        float surprise = vertical.Felt - (0.5f * lift * (1 + share)) + (k * v);

        // The model is rough far from hover, at speed and in a tilt. What is far from it counts for less still.
        float offHover = (share - 1) * (share - 1);
        float noise = (ForceNoise * ForceNoise) + (offHover * (8 + (100 * offHover))) + (0.002f * v * v * v * v)
            + (20 * attitude.Sideways) + (20 * (1 - upZ)) + (0.5f * surprise * surprise);

        float pv = _vb - (k * _vv) + (perHover * _vh) - (v * _vk);
        float pb = _bb - (k * _vb) + (perHover * _bh) - (v * _bk);
        float ph = _bh - (k * _vh) + (perHover * _hh) - (v * _hk);
        float pk = _bk - (k * _vk) + (perHover * _hk) - (v * _kk);
        float spread = pb - (k * pv) + (perHover * ph) - (v * pk);
        float weight = 1 / (noise + (spread < 0 ? 0 : spread));
        float gv = pv * weight, gb = pb * weight, gh = ph * weight, gk = pk * weight;
        _vv -= gv * pv;
        _vb -= gv * pb;
        _vh -= gv * ph;
        _vk -= gv * pk;
        _bb -= gb * pb;
        _bh -= gb * ph;
        _bk -= gb * pk;
        _hh -= gh * ph;
        _hk -= gh * pk;
        _kk -= gk * pk;

        Collective = Scalar.Clamp(Collective + (gh * surprise), LeastHover, MostHover);
        Drag = Scalar.Clamp(k + (gk * surprise), LeastDrag, MostDrag);
        vertical.Nudge(gv * surprise, gb * surprise);
    }
}
