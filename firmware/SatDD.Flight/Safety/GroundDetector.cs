using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Tells lift-off and landing, with or without a height sensor.</summary>
/// <remarks>
/// A craft that falls steadily feels its full weight on little thrust, just as one on the ground does. But it feels a
/// change of thrust at once, and one that is carried does not. So when in doubt, the detector changes the thrust.
/// </remarks>
internal sealed class GroundDetector(HeightEstimator vertical, AttitudeEstimator attitude, HoverEstimator hover, Controller controller, References wanted)
{
    /// <summary>Thrust and felt force are compared this often, which gives the slowest motors time to follow a probe.</summary>
    public const int BeatRounds = 5;

    /// <summary>The probes, in shares of the learnt hover: one that is hardly seen and raises a suspicion, and two that settle it.</summary>
    private const float LightProbe = 0.05f, DownProbe = -0.2f, UpProbe = 0.27f;

    /// <summary>The least changes of thrust that are judged, and that count as evidence. These and the next are shares of the weight.</summary>
    private const float LightChange = 0.06f, FirmChange = 0.12f;

    private const float LowThrust = 0.8f, HeldThrust = 0.75f, LeastThrustToCut = 0.45f;

    /// <summary>A fast airflow can swallow a rise of thrust, and no ground carries a craft that has more than this.</summary>
    private const float MostCarriedThrust = 1.1f;

    private const float FullWeightBand = 0.12f;
    private const float FallingForce = 0.6f;
    private const float JoltForce = 0.6f;
    private const int JoltRounds = 2 * Chores.RoundsPerSecond;

    /// <summary>Under the first share of a change is felt when carried, and more than the second in free flight.</summary>
    private const float UnfeltShare = 0.35f, FeltShare = 0.5f;

    private const int CarriedBeats = 3;

    /// <summary>A change that is felt scores one, up to twice this, and one that is not costs half of this.</summary>
    private const int FreeBeats = 6;

    /// <summary>A craft that skids may yet go over an edge, so it must be carried for longer. The force is in g.</summary>
    private const int SkiddingBeats = 12;

    private const float SkiddingForce = 0.08f;

    /// <summary>How long a craft must rest where the range saw it go down into its blind zone.</summary>
    private const int TouchdownRounds = 6;

    private const float TouchdownHeight = 0.15f, TouchdownThrust = 0.9f;
    private const float StillClimb = 0.3f, StickDownClimb = -0.8f * StickScale.MaxClimb;

    private const float LiftOffClimb = 0.15f, LiftOffRise = 0.1f, LiftOffTilt = 0.15f;

    /// <summary>Under the first collective no craft flies. Above the second, a tilt shows that it does.</summary>
    private const float LeastFlyingCollective = 0.55f, LightOnItsLegs = 0.8f;

    /// <summary>What to add to the collective this round.</summary>
    public float Probe;

    /// <summary>Whether the craft may be touching something, so that the force which it feels says nothing of its thrust.</summary>
    public bool Touching;

    /// <summary>Whether it has lately followed its thrust as only a craft in free flight does.</summary>
    public bool Free;

    /// <summary>Of the beat, which falls on round zero.</summary>
    public int Round;

    private int _joltRounds, _carriedBeats, _freeBeats, _touchdownRounds, _heldRounds, _roundsSincePower = Chores.RoundsPerSecond;
    private float _lastThrust, _lastFelt;
    private float _restHeight, _restUpX, _restUpY;
    private bool _unfelt, _firm;

    /// <summary>One round of an armed craft on the ground. A knock is no lift-off: it must rise, or tip while light, or fall.</summary>
    public Conditions WatchLiftOff(bool powered)
    {
        Probe = 0;
        Touching = Free = _unfelt = _firm = false;
        Round = _joltRounds = _carriedBeats = _freeBeats = _touchdownRounds = _heldRounds = 0;
        _roundsSincePower = powered ? 0 : _roundsSincePower + 1;
        _lastFelt = vertical.Felt * (1 / Scalar.Gravity);

        float collective = controller.FeltCollective;
        _lastThrust = collective * (1 - HoverEstimator.Curve + (HoverEstimator.Curve * collective));
        if (_roundsSincePower < Chores.RoundsPerSecond / 2 && _lastFelt < FallingForce && vertical.Climb < -StillClimb)
        {
            return Conditions.LiftedOff;
        }

        if (!powered || collective < LeastFlyingCollective)
        {
            NoteRest();
            return Conditions.None;
        }

        float x = attitude.UpX - _restUpX, y = attitude.UpY - _restUpY;
        bool left = LiftOffClimb < vertical.Climb
            || (vertical.Tracking && _restHeight + LiftOffRise < vertical.Height)
            || (LightOnItsLegs < collective && LiftOffTilt * LiftOffTilt < (x * x) + (y * y));
        return left ? Conditions.LiftedOff : Conditions.None;
    }

    /// <summary>One round in the air. With <paramref name="wonder"/> it probes even when nothing suggests the ground.</summary>
    public Conditions WatchLanding(bool wonder)
    {
        float share = controller.FeltCollective / hover.Collective;
        float thrust = share * (1 - HoverEstimator.Curve + (HoverEstimator.Curve * share)) * attitude.UpZ;
        float felt = vertical.Felt * (1 / Scalar.Gravity), climb = vertical.Climb;
        bool still = climb * climb < StillClimb * StillClimb;
        bool mayRest = (felt - 1) * (felt - 1) < FullWeightBand * FullWeightBand && (still || vertical.BlindReads > 0);
        bool low = vertical.Tracking && vertical.Height < TouchdownHeight;
        bool suspect = mayRest && thrust < LowThrust;
        _touchdownRounds = low && mayRest && still && thrust < TouchdownThrust ? _touchdownRounds + 1 : 0;

        // A hand shakes too much for the probe, but the range sees the craft keep its height on little thrust with the stick down.
        _heldRounds = wanted.HoldHeight && wanted.Climb < StickDownClimb && still && thrust < HeldThrust && !Free ? _heldRounds + 1 : 0;
        if (!mayRest)
        {
            _carriedBeats = 0;
        }

        // A jolt that thrust cannot explain may be a touch-down, and the craft may bounce for a while.
        _joltRounds = JoltForce < felt - thrust && thrust < 1 ? JoltRounds : _joltRounds > 0 ? _joltRounds - 1 : 0;
        Round = (Round + 1) % BeatRounds;
        if (Round == 0)
        {
            Beat(thrust, felt, mayRest, wonder || suspect);
        }

        Touching = _unfelt || low || _joltRounds > 0;
        if ((_carriedBeats < CarriedBeats && _touchdownRounds < TouchdownRounds && _heldRounds < Chores.RoundsPerSecond)
            || (_carriedBeats < SkiddingBeats && SkiddingForce * SkiddingForce < attitude.Skid()))
        {
            return Conditions.None;
        }

        NoteRest();
        return Conditions.Landed;
    }

    /// <summary>As if it had long been flying.</summary>
    public void StartAirborne()
    {
        WatchLiftOff(powered: true);
        _freeBeats = 2 * FreeBeats;
        Free = true;
    }

    /// <summary>Compares the changes of thrust and felt force since the last beat, and chooses the next probe.</summary>
    private void Beat(float thrust, float felt, bool mayRest, bool inDoubt)
    {
        float change = thrust - _lastThrust, squared = change * change;
        if (squared < LightChange * LightChange)
        {
            _unfelt = _unfelt && mayRest;
        }
        else
        {
            float share = (felt - _lastFelt) / change;
            float most = _unfelt && squared < FirmChange * FirmChange ? FeltShare : UnfeltShare;
            _unfelt = mayRest && (inDoubt || _unfelt) && (thrust < MostCarriedThrust || _lastThrust < MostCarriedThrust) && share * share < most * most;
            _carriedBeats = !_unfelt ? 0 : squared < FirmChange * FirmChange ? _carriedBeats : _carriedBeats + 1;
            int score = _freeBeats + (FeltShare < share && share < 1 / FeltShare ? 1 : -FreeBeats / 2);
            _freeBeats = score < 0 || _carriedBeats > 0 ? 0 : score < 2 * FreeBeats ? score : 2 * FreeBeats;
            Free = _freeBeats >= FreeBeats;
        }

        _lastThrust = thrust;
        _lastFelt = felt;

        _firm = _unfelt && !_firm;

        // The attitude of a craft that is held may keep the collective up, and then only a probe above that moves the motors.
        float forAttitude = controller.Law.Feedback.Collective - wanted.Base;
        forAttitude = mayRest && !wanted.HoldHeight && LightProbe < forAttitude ? forAttitude : 0;
        Probe = _firm ? FirmProbe(thrust, forAttitude)
            : _unfelt || !inDoubt ? 0
            : 0 < Probe ? -LightProbe * hover.Collective
            : (LightProbe * hover.Collective) + forAttitude;
    }

    /// <summary>It goes down, so that it cannot make the craft hop, unless no thrust can be taken away.</summary>
    private float FirmProbe(float thrust, float forAttitude) =>
        forAttitude == 0 && LeastThrustToCut < thrust ? DownProbe * hover.Collective : (UpProbe * hover.Collective) + forAttitude;

    private void NoteRest()
    {
        _restHeight = vertical.Height;
        _restUpX = attitude.UpX;
        _restUpY = attitude.UpY;
    }
}
