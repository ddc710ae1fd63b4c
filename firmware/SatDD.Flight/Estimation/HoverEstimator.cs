using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Learns the collective that hovers and the craft's vertical drag, and with them keeps the climb from drifting when there is no range.</summary>
/// <remarks>
/// A Kalman filter on the climb v, the accelerometer's bias b, the hover collective h and the drag k. It measures the
/// vertical force that is felt, g·thrust(collective / h)·cos(tilt) − k·spin·v − q·|v|·v + b, where spin is 1 at hover.
/// Under k alone, a steady climb cannot be told from a higher hover, and the term in q is what tells them apart.
/// <see cref="HeightEstimator"/> holds v and b. The noises were fitted to 4,600 simulated flights with no range.
/// </remarks>
internal sealed class HoverEstimator(HeightEstimator vertical, AttitudeEstimator attitude)
{
    /// <summary>Propellers lie between linear and quadratic: thrust(s) = s(1 − Curve + Curve·s), whose slope at hover is the second.</summary>
    public const float Curve = 0.35f, Slope = 1 + Curve;

    /// <summary>It is updated every fourth round, in two halves that each fit a tick.</summary>
    private const float Seconds = Chores.RoundsPerTurn * Chores.RoundSeconds;

    private const float LeastHover = 0.6f, MostHover = 1.6f;

    /// <summary>Per second. Published small craft have up to 1.8/s from their rotors, and their bodies add to it.</summary>
    private const float UsualDrag = 1.25f, MostDrag = 4;

    /// <summary>The share of that drag which follows the speed of the rotors.</summary>
    private const float RotorDrag = 0.7f;

    /// <summary>q, per metre. It is more than craft have, so that an estimate which runs away is drawn back, above all from a false fall.</summary>
    private const float RisingDrag = 0.105f, SinkingDrag = 0.135f;

    // Standard deviations: at lift-off, when vibration may shift the accelerometer; of what a range leaves; and of the drift in a second.
    private const float FirstHover = 0.2f, FirstBias = 0.19f, FirstDrag = 0.6f;
    private const float KnownClimb = 0.1f, KnownBias = 0.08f, KnownHover = 0.05f;
    private const float ClimbDrift = 0.02f, BiasDrift = 0.022f, HoverDrift = 0.0015f;

    /// <summary>With a range, a change of the hover cannot be taken for a climb, so it is followed faster.</summary>
    private const float RangedHoverDrift = 0.008f;

    /// <summary>In m/s². A gust lasts for many measurements, so it is counted several times over.</summary>
    private const float ForceNoise = 2;

    private const float BoostLeap = 0.025f;

    /// <summary>A real cell raises the boost by up to the first under load, and by the second in a turn as it empties.</summary>
    private const float SagBoost = 0.04f, DrainBoost = 0.0003f;

    /// <summary>The hover's variance grows by this times any further rise.</summary>
    private const float FadeDoubt = 0.15f;

    /// <summary>A surprise whose square is over the first share of its expected one may be a dropped load, and adds the second to the hover's variance.</summary>
    private const float JumpSurprise = 0.35f, JumpDoubt = 0.002f;

    /// <summary>The accelerometer's own idea of the climb drifts too, so it is forgotten in this time.</summary>
    private const float OverruledSeconds = 25;

    /// <summary>A shift is as likely as none at this squared bias, in variances, or when the accelerometer is the higher by the root of this, in m/s.</summary>
    private const float ShiftedBias = 1.85f, ShiftedClimb = 8;

    /// <summary>The share of <see cref="TieToDrag"/> that is applied, and the drag per second that keeps it from dividing by zero.</summary>
    private const float TieShare = 0.6f, TieDrag = 0.33f;

    /// <summary>The collective that holds the craft up.</summary>
    public float Collective = 1;

    /// <summary>k, per second.</summary>
    public float Drag = UsualDrag;

    /// <summary>How much faster the craft is climbing, in m/s, if the accelerometer alone is right and this filter is not.</summary>
    private float _overruled;

    /// <summary>The part of that which is believed.</summary>
    private float _upheld;

    /// <summary>What this filter has added to the bias since there was a range.</summary>
    private float _addedBias;

    /// <summary>The most boost that a real cell explains.</summary>
    private float _likelyBoost = 2;

    // The covariance.
    private float _vv, _vb, _vh, _vk, _bb, _bh, _bk, _hh, _hk, _kk;

    // From one half to the next: the covariance of each state with the measurement, its weight, and the surprise.
    private float _pv, _pb, _ph, _pk, _weight, _surprise;

    /// <summary>At least the standard deviation of the climb, in m/s: a tangent to the square root.</summary>
    public float ClimbDoubt => 0.25f + _vv;

    /// <summary>The best guess at the climb when there is no range.</summary>
    public float LikelyClimb => vertical.Climb + _upheld;

    /// <summary>On the ground, where the craft may be given another load: it starts again from the trims.</summary>
    public void Restart()
    {
        Collective = 1;
        Drag = UsualDrag;
        _weight = _overruled = _upheld = _addedBias = 0;
        _vb = _vh = _vk = _bh = _bk = _hk = 0;
        _vv = KnownClimb * KnownClimb;
        _bb = FirstBias * FirstBias;
        _hh = FirstHover * FirstHover;
        _kk = FirstDrag * FirstDrag;
    }

    /// <summary>As if it had long been hovering on its trims.</summary>
    public void StartAirborne()
    {
        Restart();
        _hh = KnownHover * KnownHover;
    }

    /// <summary>After a change of gain.</summary>
    public void Rescale(float scale) => Collective = Scalar.Clamp(Collective * scale, LeastHover, MostHover);

    /// <summary>Every fourth round. A boost that leaps, or creeps up faster than a cell empties, may follow a failed reading, and then the hover moves with it.</summary>
    public void Doubt(float before, float boost)
    {
        float change = boost - before, excess = boost - _likelyBoost;
        _hh += BoostLeap * BoostLeap < change * change ? 4 * change * change : 0 < excess ? FadeDoubt * excess : 0;
        _likelyBoost = 0 < excess ? boost : excess < -SagBoost ? boost + SagBoost : _likelyBoost + DrainBoost;
    }

    /// <summary>The first half: weighs the force that is felt. It counts for nothing if the craft may be touching something.</summary>
    public void Weigh(float feltCollective, bool touching)
    {
        float v = vertical.Climb, upZ = attitude.UpZ, inflow = attitude.Inflow, share = feltCollective / Collective;
        float spin = 1 - RotorDrag + (RotorDrag * share), flow = v * spin;
        float bodyDrag = v * (v < 0 ? -SinkingDrag : RisingDrag), drag = (Drag * spin) + bodyDrag, k = drag + bodyDrag;
        float surprise = vertical.Felt - (Scalar.Gravity * upZ * share * (1 - Curve + (Curve * share))) + (drag * v);

        // The model is rough far from hover, at speed, in a sideways flow and in a tilt. What is far from it counts for less still.
        float offHover = (share - 1) * (share - 1), cubed = v * v * v;
        float noise = (ForceNoise * ForceNoise) + (700 * offHover * offHover) + (0.0023f * cubed * cubed)
            + (0.65f * inflow * inflow) + (70 * (1 - upZ)) + (1.3f * surprise * surprise);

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
    public void Learn()
    {
        float pv = _pv, pb = _pb, ph = _ph, pk = _pk, weight = _weight, surprise = _surprise;
        float gv = pv * weight, gb = pb * weight, gh = ph * weight, gk = pk * weight;
        float hover = Collective + (gh * surprise), drag = Drag + (gk * surprise);
        Collective = hover < LeastHover ? LeastHover : hover < MostHover ? hover : MostHover;
        Drag = drag < 0 ? 0 : drag < MostDrag ? drag : MostDrag;
        _hh += (JumpSurprise < weight * surprise * surprise ? JumpDoubt : Seconds * HoverDrift * HoverDrift) - (gh * ph);
        _hk -= gh * pk;
        _kk -= gk * pk;
        if (vertical.BlindReads == 0)
        {
            _hh += Seconds * RangedHoverDrift * RangedHoverDrift;
            _vb = _vh = _vk = _bh = _bk = 0;
            _vv = (KnownClimb * KnownClimb) + attitude.Sideways;
            _bb = KnownBias * KnownBias;
            _overruled = _upheld = _addedBias = 0;
            return;
        }

        // v⁺ = v − b·Seconds. An error of tilt turns sideways acceleration into climb.
        float vb = _vb - (gv * pb), bb = _bb - (gb * pb), climb = gv * surprise, bias = gb * surprise;
        _vb = vb - (Seconds * bb);
        _vv += (Seconds * ((ClimbDrift * ClimbDrift) + (0.13f * attitude.Manoeuvre) - vb - _vb)) - (gv * pv);
        _bb = bb + (Seconds * BiasDrift * BiasDrift);
        _bh -= gb * ph;
        _bk -= gb * pk;
        _vh -= (gv * ph) + (Seconds * _bh);
        _vk -= (gv * pk) + (Seconds * _bk);
        _overruled = (_overruled * (1 - (Seconds / OverruledSeconds))) + (Seconds * _addedBias) - climb;
        _addedBias += bias;
        vertical.Nudge(climb, bias);
        if (vertical.BlindReads == HeightEstimator.LostReads)
        {
            TieToDrag(climb, bias);
            Uphold();
        }
    }

    /// <summary>A sound accelerometer knows the climb better than this filter, so it is followed until it seems to have shifted.</summary>
    private void Uphold()
    {
        float overruled = _overruled;
        float evidence = (_addedBias * _addedBias / (ShiftedBias * _bb)) + (0 < overruled ? overruled * overruled / ShiftedClimb : 0);
        _upheld = overruled / (1 + (evidence * evidence));
    }

    /// <summary>
    /// Only k·v is ever measured, so a correction of v or b is as unsure as k: its error is −correction·(error of k)/k.
    /// Without this the filter takes its own corrections for news of k, and the two can run away together.
    /// </summary>
    private void TieToDrag(float climb, float bias)
    {
        float perDrag = TieShare / (Drag + TieDrag), v = climb * perDrag, b = bias * perDrag;
        float vk = _vk - (v * _kk), bk = _bk - (b * _kk);
        _vv -= v * (_vk + vk);
        _bb -= b * (_bk + bk);
        _vb -= (b * _vk) + (v * bk);
        _vh -= v * _hk;
        _bh -= b * _hk;
        _vk = vk;
        _bk = bk;
    }
}
