using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Shakes the craft on the pilot's request: four repeatable sequences, held a round each and mixed to the motors.</summary>
internal sealed class Excitation(Controller controller, Mpu imu, AttitudeEstimator attitude, HeightEstimator vertical)
{
    /// <summary>The amplitudes start small and are found quickly; after that they barely move, and so stay independent of the noise.</summary>
    private const int SearchRounds = 2 * Chores.RoundsPerSecond;

    private const float SearchPace = 0.07f;
    private const float SettledPace = 0.012f;

    /// <summary>The share of every amplitude that a saturated tick costs.</summary>
    private const float SaturationCost = 0.02f;

    /// <summary>The cosine of 0.3 rad: past it, roll and pitch are eased.</summary>
    private const float WaryUpZ = 0.955f;

    private const float WaryRestraint = 0.93f;

    /// <summary>The cosine of 0.9 rad: past it, the run stops.</summary>
    private const float AbortUpZ = 0.62f;

    private const int Seed = 0x5A7DD;

    /// <summary>Whether ticks are to be logged: during a run, which begins with a quiet round.</summary>
    public bool Recording;

    public bool Shaking;

    /// <summary>The length of a run, which is that of the recording that the board has room for.</summary>
    public int MaxRounds = LogHeader.MaxRows / Chores.Count;

    private readonly ExcitationAxis _lift = new(wantedRms: 1.5f, firstAmplitude: 0.03f);
    private readonly ExcitationAxis _roll = new(wantedRms: 1.5f, firstAmplitude: 0.015f);
    private readonly ExcitationAxis _pitch = new(wantedRms: 1.5f, firstAmplitude: 0.015f);
    private readonly ExcitationAxis _yaw = new(wantedRms: 1, firstAmplitude: 0.04f);
    private int _rounds = int.MaxValue;
    private int _saturatedTicks;
    private int _random;
    private bool _wasOn;
    private float _lastClimb;

    /// <summary>
    /// One round; true if a new recording begins. A run that was interrupted carries on in the same recording, and one
    /// that has had its 20 s is replaced.
    /// </summary>
    public bool Update(bool switchOn, bool flying)
    {
        // Only a switch that is thrown in the air counts. One left on would replace the recording at a bounce or take-off.
        bool wanted = switchOn && flying && MaxRounds > 0;
        bool thrown = wanted && !_wasOn;
        _wasOn = switchOn;
        if (thrown)
        {
            Recording = true;
            _lastClimb = vertical.Climb;
            _saturatedTicks = controller.SaturatedTicks;
            if (_rounds >= MaxRounds)
            {
                Restart();
                return true;
            }

            _rounds++;
        }
        else if (Recording && wanted && _rounds < MaxRounds && AbortUpZ < attitude.UpZ)
        {
            Shake();
        }
        else if (Recording || Shaking)
        {
            Pause();
        }

        return false;
    }

    /// <summary>Ends the run and its recording for good, as when the gain changes or the craft disarms.</summary>
    public void Stop()
    {
        _rounds = int.MaxValue;
        if (Recording || Shaking)
        {
            Pause();
        }
    }

    /// <summary>Logs no further tick. The next round ends the shaking.</summary>
    public void Interrupt() => Recording = false;

    private void Restart()
    {
        float[] room = controller.Law.ExcitationRoom;
        _lift.Restart(room[StateLayout.Height]);
        _roll.Restart(room[StateLayout.Roll]);
        _pitch.Restart(room[StateLayout.Pitch]);
        _yaw.Restart(room[StateLayout.Yaw]);
        _rounds = 1;
        _random = Seed;
    }

    private void Shake()
    {
        float pace = _rounds < SearchRounds ? SearchPace : SettledPace;
        float growth = 1 + pace - (SaturationCost * (controller.SaturatedTicks - _saturatedTicks));
        float tiltGrowth = WaryUpZ < attitude.UpZ ? growth : growth * WaryRestraint;
        float acceleration = (vertical.Climb - _lastClimb) * Chores.RoundsPerSecond;
        _lastClimb = vertical.Climb;
        _rounds++;
        _saturatedTicks = controller.SaturatedTicks;

        // The top bits of a linear congruential generator are its most random.
        int bits = (_random * 1_664_525) + 1_013_904_223;
        _random = bits;
        float lift = _lift.Next(bits & (1 << 30), acceleration, pace, growth);
        float roll = _roll.Next(bits & (1 << 29), imu.P, pace, tiltGrowth);
        float pitch = _pitch.Next(bits & (1 << 28), imu.Q, pace, tiltGrowth);
        float yaw = _yaw.Next(bits & (1 << 27), imu.R, pace, growth);
        controller.Law.Feedback.Excite(lift, roll, pitch, yaw);
        Shaking = true;
    }

    private void Pause()
    {
        Recording = Shaking = false;
        controller.Law.Feedback.Excite(0, 0, 0, 0);
    }
}
