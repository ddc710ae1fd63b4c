using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Learns the collective that hovers and the craft's vertical drag, and with them keeps the climb from drifting when there is no range.</summary>
/// <remarks>
/// A Kalman filter on the climb v, the accelerometer's bias b, the hover collective h and the drag k. It measures the
/// vertical force that is felt, g·thrust(collective / h)·cos(tilt) − k·spin·v + b, where spin is 1 at hover.
/// <see cref="HeightEstimator"/> holds v and b.
/// </remarks>
internal sealed class HoverEstimator(HeightEstimator vertical, AttitudeEstimator attitude)
{
    /// <summary>Propellers lie between linear and quadratic: thrust(s) = s(1 − Curve + Curve·s), whose slope at hover is the second.</summary>
    public const float Curve = 0.35f, Slope = 1 + Curve;

    /// <summary>It is updated every fourth round, in two halves that each fit a tick.</summary>
    private const float Seconds = Chores.RoundsPerTurn * Chores.RoundSeconds;

    private const float LeastHover = 0.6f, MostHover = 1.6f;

    /// <summary>Per second. Published small craft have up to 1.8/s from their rotors, and their bodies add to it.</summary>
    private const float LeastDrag = 0.3f, UsualDrag = 1.2f, MostDrag = 4;

    /// <summary>The share of that drag which follows the speed of the rotors.</summary>
    private const float RotorDrag = 0.7f;

    /// <summary>Flying sideways also gives the rotors lift, which makes up for the rest of the flow through them.</summary>
    private const float InflowShare = 0.6f;

    // Standard deviations: at lift-off, when vibration may shift the accelerometer; of what a range leaves; and of the drift in a second.
    private const float FirstHover = 0.15f, FirstBias = 0.17f, FirstDrag = 0.7f;
    private const float KnownClimb = 0.1f, KnownBias = 0.08f;
    private const float ClimbDrift = 0.03f, BiasDrift = 0.025f, HoverDrift = 0.004f;

    /// <summary>In m/s², and in m/s of vertical gust. A gust lasts for many measurements, so it is counted several times over.</summary>
    private const float ForceNoise = 0.25f, GustNoise = 1.5f;

    private const float BoostLeap = 0.025f;
    private const float MostOverruled = 1.5f, OverruledSeconds = 30;

    /// <summary>The collective that holds the craft up.</summary>
    public float Collective = 1;

    /// <summary>k, per second.</summary>
    public float Drag = UsualDrag;

    /// <summary>How much faster the craft is climbing, in m/s, if the accelerometer alone is right and this filter is not.</summary>
    public float Overruled;

    /// <summary>What this filter has added to the bias since there was a range.</summary>
    private float _addedBias;

    // The covariance.
    private float _vv, _vb, _vh, _vk, _bb, _bh, _bk, _hh, _hk, _kk;

    // From one half to the next: the covariance of each state with the measurement, its weight, and the surprise.
    private float _pv, _pb, _ph, _pk, _weight, _surprise;

    /// <summary>At least the standard deviation of the climb, in m/s: a tangent to the square root.</summary>
    public float ClimbDoubt => 0.25f + _vv;

    /// <summary>On the ground, where the craft may be given another load: it starts again from the trims.</summary>
    public void Restart()
    {
        Collective = 1;
        Drag = UsualDrag;
        _weight = Overruled = _addedBias = 0;
        _vb = _vh = _vk = _bh = _bk = _hk = 0;
        _vv = KnownClimb * KnownClimb;
        _bb = FirstBias * FirstBias;
        _hh = FirstHover * FirstHover;
        _kk = FirstDrag * FirstDrag;
    }

    /// <summary>After a change of gain.</summary>
    public void Rescale(float scale) => Collective = Scalar.Clamp(Collective * scale, LeastHover, MostHover);

    /// <summary>After the boost has changed by this share. A leap may come from a failed reading, and then the hover moves with it.</summary>
    public void Doubt(float change) => _hh += change * change < BoostLeap * BoostLeap ? 0 : 4 * change * change;

    /// <summary>The first half: weighs the force that is felt. It counts for nothing if the craft may be touching something.</summary>
    public void Weigh(float feltCollective, bool touching)
    {
        float inflow = InflowShare * attitude.Inflow, v = vertical.Climb + inflow, upZ = attitude.UpZ, share = feltCollective / Collective;
        float spin = 1 - RotorDrag + (RotorDrag * share), k = Drag * spin, flow = v * spin;
        float lift = Scalar.Gravity * upZ * share;
        float surprise = vertical.Felt - (lift * (1 - Curve + (Curve * share))) + (k * v);

        // The model is rough far from hover, at speed and in a tilt. What is far from it counts for less still.
        float offHover = (share - 1) * (share - 1);
        float noise = (ForceNoise * ForceNoise) + (GustNoise * GustNoise * ((k * k) + _kk)) + (offHover * (8 + (100 * offHover))) + (0.002f * v * v * v * v)
            + (10 * inflow * inflow) + (100 * (attitude.Sideways + 1 - upZ)) + (0.5f * surprise * surprise);

        // The slope is that at hover. One that followed the collective would take an error of the curve for one of the hover.
        float perHover = -Scalar.Gravity * Slope / Collective;
        _pv = _vb - (k * _vv) + (perHover * _vh) - (flow * _vk);
        _pb = _bb - (k * _vb) + (perHover * _bh) - (flow * _bk);
        _ph = _bh - (k * _vh) + (perHover * _hh) - (flow * _hk);
        _pk = _bk - (k * _vk) + (perHover * _hk) - (flow * _kk);
        float spread = _pb - (k * _pv) + (perHover * _ph) - (flow * _pk);
        _weight = touching || spread < 0 ? 0 : 1 / (noise + spread);
        _surprise = surprise;
    }

    /// <summary>The second half: takes the measurement in, and lets the doubts grow until the next.</summary>
    public void Learn(bool descending)
    {
        float pv = _pv, pb = _pb, ph = _ph, pk = _pk, weight = _weight, surprise = _surprise;

        // A steady descent cannot tell drag from speed, and learning both would let them wander off together.
        float gv = pv * weight, gb = pb * weight, gh = ph * weight, gk = descending ? 0 : pk * weight;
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
            Overruled = _addedBias = 0;
            return;
        }

        // v⁺ = v − b·Seconds. An error of tilt turns sideways acceleration into climb.
        float vb = _vb - (gv * pb), bb = _bb - (gb * pb);
        _vb = vb - (Seconds * bb);
        _vv += (Seconds * ((ClimbDrift * ClimbDrift) + (0.03f * attitude.Manoeuvre) - vb - _vb)) - (gv * pv);
        _bb = bb + (Seconds * BiasDrift * BiasDrift);
        _bh -= gb * ph;
        _bk -= gb * pk;
        _vh -= (gv * ph) + (Seconds * _bh);
        _vk -= (gv * pk) + (Seconds * _bk);
        vertical.Nudge(gv * surprise, gb * surprise);

        float overruled = (Overruled * (1 - (Seconds / OverruledSeconds))) + (Seconds * _addedBias) - (gv * surprise);
        Overruled = overruled < -MostOverruled ? -MostOverruled : overruled < MostOverruled ? overruled : MostOverruled;
        _addedBias += gb * surprise;
    }
}
