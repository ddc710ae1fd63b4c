using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Learns the collective that hovers and the craft's vertical drag, and with them keeps the climb from drifting when there is no range.</summary>
/// <remarks>
/// A Kalman filter on the climb v, the accelerometer's bias b, the hover collective h and the drag k. It measures the
/// vertical force that is felt, g·thrust(collective / h)·cos(tilt) − k·v + b. <see cref="HeightEstimator"/> holds v and b.
/// Propellers lie between linear and quadratic, so thrust(s) = s(1 + s)/2.
/// </remarks>
internal sealed class HoverEstimator(HeightEstimator vertical, AttitudeEstimator attitude)
{
    /// <summary>It is updated every third round, in two halves that each fit a tick.</summary>
    private const float Seconds = 3 * Chores.RoundSeconds;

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

    // The covariance.
    private float _vv, _vb, _vh, _vk, _bb, _bh, _bk, _hh, _hk, _kk;

    // From one half to the next: the covariance of each state with the measurement, its weight, and the surprise.
    private float _pv, _pb, _ph, _pk, _weight, _surprise;

    /// <summary>At least the standard deviation of the climb, in m/s: a tangent to the square root.</summary>
    public float ClimbDoubt => 0.25f + _vv;

    /// <summary>The collective for a thrust: the inverse of thrust(s), to second order.</summary>
    public float CollectiveFor(float thrust) => Collective * (1 + ((thrust - 1) * ((2f / 3) - ((thrust - 1) * 0.15f))));

    /// <summary>On the ground, where the craft may be given another load: it starts again from the trims.</summary>
    public void Restart()
    {
        Collective = 1;
        _weight = 0;
        _vb = _vh = _vk = _bh = _bk = _hk = 0;
        _vv = KnownClimb * KnownClimb;
        _bb = KnownBias * KnownBias;
        _hh = FirstHover * FirstHover;
        _kk = FirstDrag * FirstDrag;
    }

    /// <summary>After a change of gain.</summary>
    public void Rescale(float scale) => Collective = Scalar.Clamp(Collective * scale, LeastHover, MostHover);

    /// <summary>The first half: weighs the force that is felt. It counts for nothing if the craft may be touching something.</summary>
    public void Weigh(float feltCollective, bool touching)
    {
        float v = vertical.Climb, k = Drag, upZ = attitude.UpZ, share = feltCollective / Collective;
        float lift = Scalar.Gravity * upZ * share;
        float perHover = -lift * (0.5f + share) / Collective;
        float surprise = vertical.Felt - (0.5f * lift * (1 + share)) + (k * v);

        // The model is rough far from hover, at speed and in a tilt. What is far from it counts for less still.
        float offHover = (share - 1) * (share - 1);
        float noise = (ForceNoise * ForceNoise) + (offHover * (8 + (100 * offHover))) + (0.002f * v * v * v * v)
            + (20 * (attitude.Sideways + 1 - upZ)) + (0.5f * surprise * surprise);

        _pv = _vb - (k * _vv) + (perHover * _vh) - (v * _vk);
        _pb = _bb - (k * _vb) + (perHover * _bh) - (v * _bk);
        _ph = _bh - (k * _vh) + (perHover * _hh) - (v * _hk);
        _pk = _bk - (k * _vk) + (perHover * _hk) - (v * _kk);
        float spread = _pb - (k * _pv) + (perHover * _ph) - (v * _pk);
        _weight = touching || spread < 0 ? 0 : 1 / (noise + spread);
        _surprise = surprise;
    }

    /// <summary>The second half: takes the measurement in, and lets the doubts grow until the next.</summary>
    public void Learn()
    {
        float pv = _pv, pb = _pb, ph = _ph, pk = _pk, weight = _weight, surprise = _surprise;
        float gv = pv * weight, gb = pb * weight, gh = ph * weight, gk = pk * weight;
        float hover = Collective + (gh * surprise), drag = Drag + (gk * surprise);
        Collective = hover < LeastHover ? LeastHover : hover < MostHover ? hover : MostHover;
        Drag = drag < LeastDrag ? LeastDrag : drag < MostDrag ? drag : MostDrag;
        _hh += (Seconds * HoverDrift * HoverDrift) - (gh * ph);
        _hk -= gh * pk;
        _kk -= gk * pk;
        if (vertical.BlindReads == 0)
        {
            _vb = _vh = _vk = _bh = _bk = 0;
            _vv = (KnownClimb * KnownClimb) + attitude.Sideways;
            _bb = KnownBias * KnownBias;
            return;
        }

        // v⁺ = v − b·Seconds. An error of tilt turns sideways acceleration into climb.
        float vb = _vb - (gv * pb), bb = _bb - (gb * pb);
        _vb = vb - (Seconds * bb);
        _vv += (Seconds * ((ClimbDrift * ClimbDrift) + (0.5f * attitude.Manoeuvre) - vb - _vb)) - (gv * pv);
        _bb = bb + (Seconds * BiasDrift * BiasDrift);
        _bh -= gb * ph;
        _bk -= gb * pk;
        _vh -= (gv * ph) + (Seconds * _bh);
        _vk -= (gv * pk) + (Seconds * _bk);
        vertical.Nudge(gv * surprise, gb * surprise);
    }
}
