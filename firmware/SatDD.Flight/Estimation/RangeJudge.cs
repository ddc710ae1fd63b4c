namespace SatDD.Flight;

/// <summary>Doubts the height sensor: tells a reading that is frozen, a glitch and a step in the ground from the craft's own motion.</summary>
internal sealed class RangeJudge(Mpu imu, AttitudeEstimator attitude)
{
    private const float ReadSeconds = 1f / Chores.RangesPerSecond;

    /// <summary>The cosine of the steepest tilt at which the beam is trusted.</summary>
    private const float MinUpZ = 0.7f;

    /// <summary>Range and attitude lag unequally, so readings are skipped while tilt alone moves the range faster than this, in m/s.</summary>
    private const float MaxSweep = 2;

    /// <summary>The same reading again is no news after this many, or once the craft should have moved this far.</summary>
    private const int MaxRepeats = 8;

    private const float MaxUnseenTravel = 0.04f;

    /// <summary>A reading this far off is not the craft's motion. The second grows with the range, and the third with the tilt too.</summary>
    private const float MaxSurprise = 0.07f, MaxSurprisePerMetre = 0.003f, MaxSurprisePerTilt = 0.6f;

    /// <summary>This many such readings in a row that agree with each other are a step in the ground.</summary>
    private const int StepReads = 4;

    /// <summary>Readings within this of one another, in metres, have not moved.</summary>
    private const float StillBand = 0.05f;

    private const float MemorySeconds = 3;

    /// <summary>The least disagreement in m/s, and error of height hold in metres, that show a stuck range.</summary>
    private const float StuckDisagreement = 0.4f, StuckError = 0.02f;

    /// <summary>After <see cref="Fits"/> has said no: whether the ground has stepped.</summary>
    public bool IsStep;

    /// <summary>How fast the readings of that step were drifting from the estimate, in m/s, if that was more than noise.</summary>
    public float StepDrift;

    /// <summary>What a range that has not moved has added to the accelerometer's own idea of the climb.</summary>
    public float Disagreement;

    private float _last, _anchor, _firstSurprise, _lastSurprise;
    private int _repeats, _strayReads;
    private bool _stuck;

    /// <summary>Whether a reading says anything about the height.</summary>
    public bool Believes(float range, float climb)
    {
        AttitudeEstimator up = attitude;
        float sweep = range * ((up.UpX * imu.Q) - (up.UpY * imu.P));
        float moved = range - _anchor;
        if (StillBand * StillBand < moved * moved)
        {
            _anchor = range;
            _stuck = false;
            Disagreement = 0;
        }

        int repeats = range == _last ? _repeats + 1 : 0;
        float unseen = repeats * climb * ReadSeconds;
        _repeats = repeats < MaxRepeats ? repeats : MaxRepeats;
        _last = range;
        return !_stuck && repeats < MaxRepeats && unseen * unseen < MaxUnseenTravel * MaxUnseenTravel
            && MinUpZ < up.UpZ && sweep * sweep < MaxSweep * MaxSweep;
    }

    /// <summary>Whether the craft's own motion explains a reading.</summary>
    public bool Fits(float surprise, float range)
    {
        float gate = MaxSurprise + (range * (MaxSurprisePerMetre + (MaxSurprisePerTilt * (1 - attitude.UpZ))));
        if (surprise * surprise < gate * gate)
        {
            _strayReads = 0;
            return true;
        }

        float change = surprise - _lastSurprise;
        bool agrees = _strayReads > 0 && !IsStep && change * change < 4 * gate * gate;
        _strayReads = agrees ? _strayReads + 1 : 1;
        _firstSurprise = agrees ? _firstSurprise : surprise;
        _lastSurprise = surprise;

        float drift = surprise - _firstSurprise;
        IsStep = _strayReads == StepReads;
        StepDrift = drift * drift < 0.25f * gate * gate ? 0 : drift * (0.5f / ((StepReads - 1) * ReadSeconds));
        return false;
    }

    /// <summary>
    /// A range can also stick and stay noisy. Height hold then pushes against an error that never shrinks, and the
    /// accelerometer feels the craft go. The range is not believed again until it moves.
    /// </summary>
    public bool FindsStuck(float pull, float holdError)
    {
        float disagreement = (Disagreement * (1 - (ReadSeconds / MemorySeconds))) + pull;
        Disagreement = disagreement;
        _stuck = StuckDisagreement * StuckDisagreement < disagreement * disagreement && StuckDisagreement * StuckError < disagreement * holdError;
        return _stuck;
    }
}
