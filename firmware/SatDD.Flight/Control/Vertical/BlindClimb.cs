namespace SatDD.Flight;

/// <summary>
/// Flies a rate of climb with no range. The estimate of climb may be wrong, so it only trims a thrust that is bounded on
/// the side asked for: a descent gets less than hover and a climb gets more, by a margin that grows.
/// </summary>
internal sealed class BlindClimb(HeightEstimator vertical, HoverEstimator hover)
{
    /// <summary>m/s² for each m/s of error.</summary>
    private const float Gain = 3;

    // Shares of the weight, and their growth each second.
    private const float Margin = 0.02f;
    private const float DescentMarginGrowth = 0.0005f;
    private const float ClimbMarginGrowth = 0.02f;
    private const float MostThrust = 1.6f, LeastThrust = 0.1f;

    /// <summary>A fall that was under way at the start is braked for no longer than this.</summary>
    private const float BrakingSeconds = 4;

    private float _seconds;
    private float _side;

    /// <summary>The speed, in m/s, that thrust above hover may still take off a fall.</summary>
    private float _braking;

    /// <summary>Only the part of a fall that is beyond doubt may be braked, so braking cannot turn it into a climb.</summary>
    public void Start()
    {
        _seconds = 0;
        _braking = -vertical.Climb - hover.ClimbDoubt;
    }

    /// <summary>One round: the thrust, as a share of the weight.</summary>
    public float Thrust(float wanted)
    {
        _seconds = wanted * _side < 0 || wanted == 0 ? 0 : _seconds + Chores.RoundSeconds;
        _side = wanted;
        float thrust = 1 + (((hover.Drag * wanted) + (Gain * (wanted - vertical.Climb))) * (1 / Scalar.Gravity));
        float least = LeastThrust, most = MostThrust;
        if (0 < wanted)
        {
            least = vertical.Climb < 2 * wanted ? 1 + (ClimbMarginGrowth * _seconds) : 1;
        }
        else if (0 < _braking && _seconds < BrakingSeconds && 1 < thrust)
        {
            _braking -= ((thrust < most ? thrust : most) - 1) * (Scalar.Gravity * Chores.RoundSeconds);
        }
        else if (wanted < 0)
        {
            most = 1 - Margin - (DescentMarginGrowth * _seconds);
        }

        return thrust < least ? least : thrust < most ? thrust : most;
    }
}
