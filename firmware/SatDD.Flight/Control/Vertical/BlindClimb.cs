namespace SatDD.Flight;

/// <summary>
/// Flies a rate of climb with no range. The estimate of climb may be wrong, so it only trims a thrust that is bounded on
/// the side asked for: a descent gets less than hover and a climb gets more, by a margin that grows.
/// </summary>
internal sealed class BlindClimb(HeightEstimator vertical, HoverEstimator hover)
{
    /// <summary>m/s² for each m/s of error.</summary>
    private const float Gain = 3;

    /// <summary>A descent gets at most the thrust that would sink at this, in m/s, and this much faster each second.</summary>
    private const float LeastSink = 0.6f, SinkGrowth = 0.035f;

    /// <summary>It sinks faster by this times the fourth power of the disagreement with the accelerometer, which is large only if that is at fault.</summary>
    private const float DiscordSink = 0.1f;

    /// <summary>A rise of the learnt hover during a descent may be a wrong guess, so this share of it is not flown.</summary>
    private const float RiseDistrust = 0.4f;

    /// <summary>Per second: what is taken for granted of the drag, in case too little has been learnt.</summary>
    private const float SureDrag = 0.2f;

    // Shares of the weight.
    private const float ClimbMarginGrowth = 0.02f;
    private const float MostThrust = 1.6f, LeastThrust = 0.1f;

    /// <summary>A fall that was under way at the start is braked for no longer than this.</summary>
    private const float BrakingSeconds = 4;

    private float _seconds, _side;

    /// <summary>The least hover collective that has been estimated since the start.</summary>
    private float _leastHover;

    /// <summary>The speed, in m/s, that thrust above hover may still take off a fall.</summary>
    private float _braking;

    /// <summary>Only the part of a fall that is beyond doubt may be braked, so braking cannot turn it into a climb.</summary>
    public void Start()
    {
        _seconds = 0;
        _leastHover = hover.Collective;
        _braking = -vertical.Climb - hover.ClimbDoubt;
    }

    /// <summary>After a change of gain.</summary>
    public void Rescale(float scale) => _leastHover *= scale;

    /// <summary>One step: the collective for the wanted climb.</summary>
    public float Collective(float wanted)
    {
        float seconds = wanted * _side <= 0 ? 0 : _seconds + VerticalControl.StepSeconds;
        float hovering = hover.Collective, learntDrag = hover.Drag, overruled = hover.Overruled, climb = vertical.Climb;
        _seconds = seconds;
        _side = wanted;
        _leastHover = hovering < _leastHover || seconds == 0 ? hovering : _leastHover;

        // A descent takes the mean of two opinions on the climb: the filter's, and the accelerometer's alone.
        climb += wanted < 0 ? 0.5f * overruled : 0;
        float thrust = 1 + (((learntDrag * wanted) + (Gain * (wanted - climb))) * (1 / Scalar.Gravity));
        thrust = thrust < LeastThrust ? LeastThrust : thrust < MostThrust ? thrust : MostThrust;
        if (0 < wanted)
        {
            float least = climb < 2 * wanted ? 1 + (ClimbMarginGrowth * seconds) : 1;
            thrust = thrust < least ? least : thrust;
        }
        else if (0 < _braking && seconds < BrakingSeconds && 1 < thrust)
        {
            _braking -= (thrust - 1) * (Scalar.Gravity * VerticalControl.StepSeconds);
        }
        else if (wanted < 0)
        {
            float drag = SureDrag + ((1 - SureDrag) * learntDrag), discord = overruled * overruled;
            float sink = LeastSink + (SinkGrowth * seconds) + (DiscordSink * discord * discord);
            float most = 1 - (drag * sink * (1 / Scalar.Gravity)) - (RiseDistrust * HoverEstimator.Slope * (hovering - _leastHover));
            thrust = thrust < most ? thrust : most;
        }

        // The inverse of the thrust curve, to second order.
        const float Bend = HoverEstimator.Curve / (HoverEstimator.Slope * HoverEstimator.Slope * HoverEstimator.Slope);
        return hovering * (1 + ((thrust - 1) * ((1 / HoverEstimator.Slope) - ((thrust - 1) * Bend))));
    }
}
