namespace SatDD.Flight;

/// <summary>What a reading of the height sensor is taken for.</summary>
internal enum RangeVerdict
{
    /// <summary>It says nothing about the height: it is frozen, or the beam is too slanted.</summary>
    Useless,

    /// <summary>It has just proved to be frozen, so what was learnt from it is to be taken back.</summary>
    Frozen,

    /// <summary>The craft's own motion explains it.</summary>
    Fits,

    /// <summary>It does not, and it may be a glitch.</summary>
    Stray,

    /// <summary>The ground has stepped.</summary>
    Step,

    /// <summary>It has not moved, though the craft has.</summary>
    Stuck,
}

/// <summary>Doubts the height sensor: tells a reading that is frozen, a glitch and a step in the ground from the craft's own motion.</summary>
internal sealed class RangeJudge(Mpu imu, AttitudeEstimator attitude, Errors errors)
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

    /// <summary>In m/s. A second edge among those readings looks like a far greater speed.</summary>
    private const float MaxStepDrift = 0.4f;

    /// <summary>Readings within this of one another, in metres, have not moved.</summary>
    private const float StillBand = 0.05f;

    /// <summary>A range that was taken for stuck must move further, which noise cannot do.</summary>
    private const float FreedBand = 0.15f;

    /// <summary>It was then the accelerometer that erred, so this many suspect readings are let through to teach its bias.</summary>
    private const int Pardons = 2 * Chores.RangesPerSecond;

    private const float MemorySeconds = 3;

    /// <summary>The least disagreement in m/s, and error of height hold in metres, that show a stuck range.</summary>
    private const float StuckDisagreement = 0.4f, StuckError = 0.02f;

    /// <summary>A gentle gain leaves slowly, so less disagreement will do once the range has been still for this long.</summary>
    private const int LongStillReads = Chores.RangesPerSecond;

    private const float LastingDisagreement = 0.16f;

    /// <summary>It must last for the rest of that time, since a rotor that beats with the sampling fakes one for a moment.</summary>
    private const int AgreeingReads = LongStillReads / 2;

    /// <summary>In g². In a harder manoeuvre an error of tilt makes the accelerometer the one that is wrong.</summary>
    private const float MaxManoeuvre = 0.2f * 0.2f;

    /// <summary>How fast the readings of a step were drifting from the estimate, in m/s, if that was more than noise.</summary>
    public float StepDrift;

    /// <summary>What a range that has not moved has added to the accelerometer's own idea of the climb.</summary>
    public float Disagreement;

    private float _last, _anchor, _firstSurprise, _lastSurprise;
    private int _repeats, _strayReads, _stillReads, _pardons;
    private bool _stuck;

    /// <summary><paramref name="pull"/> is what believing the reading would add to the climb.</summary>
    public RangeVerdict Judge(float range, float surprise, float climb, float pull)
    {
        AttitudeEstimator up = attitude;
        float moved = range - _anchor;
        if (StillBand * StillBand < moved * moved && (!_stuck || FreedBand * FreedBand < moved * moved))
        {
            _pardons = _stuck ? Pardons : _pardons;
            _anchor = range;
            _stuck = false;
            _stillReads = 0;
            Disagreement = 0;
        }

        int repeats = range == _last ? _repeats + 1 : 0;
        float unseen = repeats * climb, sweep = range * ((up.UpX * imu.Q) - (up.UpY * imu.P));
        _repeats = repeats;
        _last = range;
        if (_stuck || repeats >= MaxRepeats || up.UpZ < MinUpZ || MaxSweep * MaxSweep < sweep * sweep
            || MaxUnseenTravel * MaxUnseenTravel / (ReadSeconds * ReadSeconds) < unseen * unseen)
        {
            // A quiet hover repeats a reading too, and then there is little to take back.
            return repeats == MaxRepeats && !_stuck && LastingDisagreement * LastingDisagreement < Disagreement * Disagreement
                ? RangeVerdict.Frozen
                : RangeVerdict.Useless;
        }

        float gate = MaxSurprise + (range * (MaxSurprisePerMetre + MaxSurprisePerTilt - (MaxSurprisePerTilt * up.UpZ)));
        if (gate * gate < surprise * surprise)
        {
            return Doubt(surprise, gate * gate);
        }

        // A range can also stick and stay noisy. Height hold then pushes against an error that never shrinks, and the
        // accelerometer feels the craft go. The range is not believed again until it moves.
        float disagreement = (Disagreement * (1 - (ReadSeconds / MemorySeconds))) + pull;
        Disagreement = disagreement;
        _strayReads = 0;
        bool agrees = disagreement * disagreement < LastingDisagreement * LastingDisagreement;
        _stillReads = agrees && AgreeingReads <= _stillReads ? AgreeingReads : _stillReads + 1;
        float least = _stillReads < LongStillReads ? StuckDisagreement : LastingDisagreement;
        if (disagreement * disagreement < least * least || disagreement * errors.Height < least * StuckError || MaxManoeuvre < up.Manoeuvre)
        {
            return RangeVerdict.Fits;
        }

        if (_pardons > 0)
        {
            _pardons--;
            return RangeVerdict.Fits;
        }

        _stuck = true;
        return RangeVerdict.Stuck;
    }

    private RangeVerdict Doubt(float surprise, float gateSquared)
    {
        float change = surprise - _lastSurprise;
        _lastSurprise = surprise;
        int agreeing = 4 * gateSquared < change * change ? 0 : _strayReads;
        _strayReads = (agreeing + 1) % StepReads;
        if (agreeing < StepReads - 1)
        {
            // The sensor averages, so the first reading of a step may be only part of the way there.
            _firstSurprise = agreeing <= 1 ? surprise : _firstSurprise;
            return RangeVerdict.Stray;
        }

        float drift = surprise - _firstSurprise;
        float rate = drift * (0.5f / ((StepReads - 2) * ReadSeconds));
        StepDrift = 4 * drift * drift < gateSquared ? 0 : rate < -MaxStepDrift ? -MaxStepDrift : rate < MaxStepDrift ? rate : MaxStepDrift;
        return RangeVerdict.Step;
    }
}
