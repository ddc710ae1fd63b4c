using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Height, climb and accelerometer bias: the accelerometer predicts, and a range that <see cref="RangeJudge"/> believes corrects.</summary>
internal sealed class HeightEstimator(Mpu imu, AttitudeEstimator attitude, Errors errors)
{
    /// <summary>The share of each tick's reading that goes into <see cref="Felt"/>.</summary>
    public const float FeltSmoothing = 0.3f;

    /// <summary>Clear of the sensor's blind zone, so that tracking does not flicker at its edge.</summary>
    public const float MinTrackingHeight = 0.25f;

    private const float T = StateLayout.PeriodSeconds;
    private const float ReadSeconds = 1f / Chores.RangesPerSecond;

    // The error obeys s³ + HeightGain·s² + ClimbGain·s + BiasGain: a pair at 5 rad/s and a pole at 1.5 rad/s.
    private const float HeightGain = 9.5f, ClimbGain = 37, BiasGain = 37;

    /// <summary>A new range is fitted by least squares from the first count of readings to the last, where the gains above take over.</summary>
    private const int FirstFitReads = 3, TrackingFitReads = 9, LastFitReads = 15;

    /// <summary>How long the accelerometer alone is trusted with the height.</summary>
    private const int CoastReads = Chores.RangesPerSecond;

    private const int BriefReads = 4;

    /// <summary>Longer than a round of chores, so that height hold has ended before the height jumps.</summary>
    public const int LostReads = CoastReads + BriefReads;

    /// <summary>The sensor's averaging and transmission, less the accelerometer's own delay.</summary>
    private const float RangeDelaySeconds = 0.005f;

    /// <summary>A bias is believed without a range only as far as it has lasted this long. Bumps in the ground do not.</summary>
    private const float LastingSeconds = 4;

    /// <summary>A resting craft learns its bias this fast. A force beyond the second, in m/s², is a hand that lifts it.</summary>
    private const float RestingSeconds = 0.5f, MaxRestingExcess = 0.1f;

    /// <summary>A range that is lost above this, in metres, has come to the end of its reach.</summary>
    private const float ReachHeight = 6;

    /// <summary>No craft climbs or falls faster, and the log has room for no more.</summary>
    private const float MaxClimb = 25;

    /// <summary>Above the ground below. Zero while there is no range to rest on.</summary>
    public float Height;

    /// <summary>The sum of the steps in the ground, so that Height + Ground goes smoothly over them.</summary>
    public float Ground;

    public float Climb;

    /// <summary>The upward force that is felt, smoothed, in m/s²: g at rest.</summary>
    public float Felt = Scalar.Gravity;

    /// <summary>Whether height can be held.</summary>
    public bool Tracking;

    /// <summary>Whether the range was lost by climbing out of its reach, so that it will come back on the way down.</summary>
    public bool AboveReach;

    /// <summary>Reads since the range was last used.</summary>
    public int BlindReads = LostReads;

    private readonly RangeJudge _judge = new(imu, attitude, errors);
    private float _bias, _lastingBias;

    /// <summary>What the fit has added to the climb since it began.</summary>
    private float _fittedClimb;

    private int _fitReads = FirstFitReads;

    /// <summary>Every tick.</summary>
    public void Predict()
    {
        Mpu force = imu;
        AttitudeEstimator up = attitude;
        float felt = (force.Ax * up.UpX) + (force.Ay * up.UpY) + (force.Az * up.UpZ) - _bias;
        float gained = T * (felt - Scalar.Gravity);
        Felt += FeltSmoothing * (felt - Felt);
        Climb += gained;
        if (BlindReads < LostReads)
        {
            Height += T * (Climb - (0.5f * gained));
        }
    }

    /// <summary>With each read of the height sensor; zero for no reading.</summary>
    public void Correct(float range)
    {
        float surprise = (range * attitude.UpZ) + (RangeDelaySeconds * Climb) - Height;
        float pull = ReadSeconds * ClimbGain * surprise, passingBias = _bias - _lastingBias;
        RangeVerdict verdict = range == 0 ? RangeVerdict.Useless : _judge.Judge(range, surprise, Climb, pull - (ReadSeconds * passingBias));
        if (verdict <= RangeVerdict.Frozen || (verdict == RangeVerdict.Stray && _fitReads == LastFitReads))
        {
            if (verdict == RangeVerdict.Frozen && Tracking)
            {
                Climb -= _judge.Disagreement;
                _judge.Disagreement = 0;
            }

            Coast();
            return;
        }

        BlindReads = 0;
        if (_fitReads < LastFitReads)
        {
            Fit(surprise);
        }
        else if (verdict == RangeVerdict.Fits)
        {
            Height += ReadSeconds * HeightGain * surprise;
            Climb += pull;
            _bias -= ReadSeconds * BiasGain * surprise;
            _lastingBias += passingBias * (ReadSeconds / LastingSeconds);
            Tracking = Tracking || MinTrackingHeight < Height;
        }
        else if (verdict == RangeVerdict.Step)
        {
            Height += surprise;
            Ground -= surprise;
            Climb += _judge.StepDrift;
        }
        else
        {
            Climb -= _judge.Disagreement;
            BlindReads = CoastReads - 1;
        }
    }

    /// <summary>In place of a reading, when there is none to use.</summary>
    public void Coast()
    {
        int reads = BlindReads < LostReads ? BlindReads + 1 : LostReads;
        if (reads > BriefReads)
        {
            if (attitude.Resting)
            {
                float excess = Felt - Scalar.Gravity;
                excess = excess < -MaxRestingExcess ? -MaxRestingExcess : excess < MaxRestingExcess ? excess : MaxRestingExcess;
                _lastingBias += excess * (ReadSeconds / RestingSeconds);
                Climb = 0;
                reads = LostReads;
            }

            _bias = _lastingBias;
        }

        BlindReads = reads;
        if (reads >= CoastReads)
        {
            Tracking = false;
            if (reads == LostReads)
            {
                AboveReach = AboveReach || ReachHeight < Height;
                Height = Ground = 0;
                _fitReads = FirstFitReads;
            }
        }
    }

    /// <summary>Takes in what <see cref="HoverEstimator"/> has found, unless a range knows better.</summary>
    public void Nudge(float climb, float bias)
    {
        if (BlindReads > BriefReads)
        {
            climb += Climb;
            Climb = climb < -MaxClimb ? -MaxClimb : climb < MaxClimb ? climb : MaxClimb;
            _lastingBias += bias;
        }
    }

    /// <summary>For a craft under power that is thought to be on the ground, every fourth round: a climb that does not last is drift.</summary>
    public void Forget() => Climb *= 1 - (Chores.RoundsPerTurn * Chores.RoundSeconds / LastingSeconds);

    /// <summary>A climb that has drifted would otherwise be taken for another lift-off.</summary>
    public void Land() => Climb = 0;

    /// <summary>Sets the estimate so that the next tick ends about on the given height.</summary>
    public void Start(float height, float climb, bool tracking)
    {
        Height = tracking ? height - (T * climb) : 0;
        Climb = climb;
        Felt = Scalar.Gravity;
        Tracking = tracking;
        AboveReach = false;
        BlindReads = tracking ? 0 : LostReads;
        Ground = _bias = _lastingBias = 0;
        _fitReads = tracking ? LastFitReads : FirstFitReads;
    }

    /// <summary>After a time without a range the climb may be far out, and what looks like bias is only that.</summary>
    private void Fit(float surprise)
    {
        const float MaxSurprise = 0.2f;
        int reads = _fitReads;
        if (reads == FirstFitReads || MaxSurprise * MaxSurprise < surprise * surprise)
        {
            Height += surprise;
            Ground -= surprise;
            AboveReach = false;

            // The fit starts again, so that readings which keep jumping are never flown on.
            Climb -= reads == FirstFitReads || Tracking ? 0 : _fittedClimb;
            _fittedClimb = 0;
            reads = FirstFitReads;
        }
        else
        {
            float weight = surprise / (reads * (reads + 1));
            Height += ((4 * reads) - 2) * weight;
            Climb += weight * (6 / ReadSeconds);
            _fittedClimb += weight * (6 / ReadSeconds);
        }

        _fitReads = reads + 1;
        Tracking = Tracking || (reads >= TrackingFitReads && MinTrackingHeight < Height);
    }
}
