namespace SatDD.Flight;

/// <summary>
/// Flies a rate of climb with no range. The estimate of climb may be wrong, so it only trims a thrust that is bounded on
/// the side asked for: a descent gets less than hover and a climb gets more, by a margin that grows.
/// </summary>
internal sealed class BlindClimb(HeightEstimator vertical, HoverEstimator hover)
{
    /// <summary>m/s² for each m/s of error.</summary>
    private const float Gain = 3;

    /// <summary>A failsafe sinks slower than its usual rate by this share of what the doubt of the climb is under 1 m/s.</summary>
    private const float SureSlowing = 0.35f;

    /// <summary>So it does for these seconds after a climb of about this, in m/s: the climb may have been false, and stopping it a fall.</summary>
    private const float AfterClimbSeconds = 2, SuspectClimb = 2;

    /// <summary>In m/s. A craft whose range will soften the landing can afford a wider margin against climbing.</summary>
    private const float AboveReachSink = 0.8f;

    /// <summary>It sinks faster by this times the square of its seconds, so that it comes down whatever the estimate's error.</summary>
    private const float Haste = 0.0005f;

    // Shares of the weight, and their growth in a second.
    private const float SinkMargin = 0.01f, SinkMarginGrowth = 0.0005f, ClimbMarginGrowth = 0.02f;
    private const float MostThrust = 1.6f, LeastThrust = 0.1f;

    /// <summary>The share of the doubt of the climb that is taken off a fall before it is braked.</summary>
    private const float BrakingDoubt = 0.5f;

    private float _seconds, _side;

    /// <summary>The speed, in m/s, that thrust above hover may still take off a fall.</summary>
    private float _braking;

    /// <summary>Only the part of a fall that is beyond doubt may be braked, so braking cannot turn it into a climb.</summary>
    public void Start()
    {
        _seconds = 0;
        _braking = -hover.LikelyClimb - (BrakingDoubt * hover.ClimbDoubt);
    }

    /// <summary>The climb that a failsafe asks for.</summary>
    public float Descent()
    {
        float sure = _braking < -SuspectClimb && _seconds < AfterClimbSeconds ? 1 : 1 - hover.ClimbDoubt;
        float slowing = vertical.AboveReach ? -AboveReachSink : 0 < sure ? SureSlowing * sure : 0;
        return slowing - Failsafe.BlindDescentRate - (Haste * _seconds * _seconds);
    }

    /// <summary>One step: the collective for the wanted climb.</summary>
    public float Collective(float wanted)
    {
        float seconds = wanted * _side <= 0 ? 0 : _seconds + VerticalControl.StepSeconds, climb = hover.LikelyClimb;
        _seconds = seconds;
        _side = wanted;

        float thrust = 1 + (((hover.Drag * wanted) + (Gain * (wanted - climb))) * (1 / Scalar.Gravity));
        thrust = thrust < LeastThrust ? LeastThrust : thrust < MostThrust ? thrust : MostThrust;
        if (0 < wanted)
        {
            float least = climb < 2 * wanted ? 1 + (ClimbMarginGrowth * seconds) : 1;
            thrust = thrust < least ? least : thrust;
        }
        else if (0 < _braking && 1 < thrust)
        {
            _braking -= (thrust - 1) * (Scalar.Gravity * VerticalControl.StepSeconds);
        }
        else if (wanted < 0)
        {
            float most = 1 - SinkMargin - (SinkMarginGrowth * seconds);
            thrust = thrust < most ? thrust : most;
        }

        // The inverse of the thrust curve, to second order.
        const float Bend = HoverEstimator.Curve / (HoverEstimator.Slope * HoverEstimator.Slope * HoverEstimator.Slope);
        return hover.Collective * (1 + ((thrust - 1) * ((1 / HoverEstimator.Slope) - ((thrust - 1) * Bend))));
    }
}
