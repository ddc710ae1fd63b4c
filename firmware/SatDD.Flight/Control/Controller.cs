using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Forms x and runs the certified law on it. It alone writes the motors' commands.</summary>
internal sealed class Controller(References references, Steering steering, Mpu imu, AttitudeEstimator attitude, HeightEstimator vertical, Errors errors)
{
    private const float T = StateLayout.PeriodSeconds;

    /// <summary>The collective of an armed craft with the throttle closed: enough to show that it is armed.</summary>
    private const float IdleCollective = 0.15f;

    /// <summary>The share of each reading that goes into the voltage of a cell: a time constant of 0.5 s.</summary>
    private const float VoltsSmoothing = 0.33f;

    /// <summary>Outside these, it is the reading that has failed and not the cell.</summary>
    private const float LeastCellVolts = 2.5f, MostCellVolts = 4.6f;

    public readonly float[] Commands = new float[StateLayout.Motors];

    /// <summary>All zeros until there is a gain, and then the craft cannot arm.</summary>
    public ControlLaw Law = new(new GainRecord());

    /// <summary>What the log is to say of this tick.</summary>
    public TickMarks Marks;

    /// <summary>Counts the ticks on which the law has run. Heading and altitude move by it between rounds.</summary>
    public int Ticks;

    /// <summary>Counts the ticks on which the law met a limit.</summary>
    public int SaturatedTicks;

    /// <summary>What the commands are scaled by, so that a collective of 1 hovers on any battery.</summary>
    public float Boost = 1;

    /// <summary>The collective, delayed as the force that it causes is by the time that it is felt.</summary>
    public float FeltCollective;

    private readonly float[] _zero = new float[StateLayout.Count];
    private float _cellVolts, _feltShare;

    /// <summary>One tick. False if a number was not finite; the commands are then not to be used.</summary>
    public bool Step()
    {
        int ticks = Ticks + 1;
        Ticks = ticks;

        Errors x = errors;
        References wanted = references;
        Steering pilot = steering;
        Mpu gyro = imu;
        float yaw = attitude.Yaw - pilot.Yaw - (pilot.YawRate * (ticks - pilot.Tick) * T);
        if (wanted.HoldHeight)
        {
            HeightEstimator estimate = vertical;
            float climb = wanted.Climb;
            x.Height = estimate.Height + estimate.Ground - wanted.Altitude - (climb * (ticks - wanted.Tick) * T);
            x.Climb = estimate.Climb - climb;
        }
        else
        {
            x.Height = 0;
            x.Climb = 0;
        }

        x.Roll = attitude.Roll - pilot.Roll;
        x.Pitch = attitude.Pitch - pilot.Pitch;
        x.Yaw = yaw < -Scalar.Pi ? yaw + (2 * Scalar.Pi) : yaw < Scalar.Pi ? yaw : yaw - (2 * Scalar.Pi);
        x.RollRate = gyro.P;
        x.PitchRate = gyro.Q;
        x.YawRate = gyro.R - pilot.YawRate;

        Feedback feedback = Law.Feedback;
        bool finite = feedback.Step(x, wanted, Boost, Commands);
        if (feedback.Saturated)
        {
            Marks = TickMarks.Saturated;
            SaturatedTicks++;
        }
        else
        {
            Marks = 0;
        }

        // The motors' lag and the smoothing of the felt force, as one.
        FeltCollective += _feltShare * (feedback.Collective - FeltCollective);
        return finite;
    }

    /// <summary>Every fourth round: follows the battery.</summary>
    public void Supply(Battery battery)
    {
        float volts = battery.Cells == 0 ? 0 : battery.Millivolts * 0.001f / battery.Cells;
        if (LeastCellVolts < volts && volts < MostCellVolts)
        {
            _cellVolts = _cellVolts == 0 ? volts : _cellVolts + (VoltsSmoothing * (volts - _cellVolts));
            GainRecord gain = Law.Gain;
            float boost = gain.TrimCellVolts / _cellVolts;
            Boost = boost < gain.LeastBoost ? gain.LeastBoost : boost < gain.MostBoost ? boost : gain.MostBoost;
        }
    }

    /// <summary>Changes the gain. Its lag states and integrals start from zero.</summary>
    public void Use(ControlLaw law)
    {
        GainRecord gain = law.Gain;
        float lagTicks = (gain.LagPole / (1.001f - gain.LagPole)) + ((1 - HeightEstimator.FeltSmoothing) / HeightEstimator.FeltSmoothing);
        Law = law;
        Boost = _cellVolts == 0 ? 1 : Scalar.Clamp(gain.TrimCellVolts / _cellVolts, gain.LeastBoost, gain.MostBoost);
        _feltShare = 1 / (1 + lagTicks);
        law.Feedback.Restore(_zero);
    }

    /// <summary>The x of the last tick, with the lag states and integrals that the next will use.</summary>
    public void Snapshot(float[] x)
    {
        x[StateLayout.Height] = errors.Height;
        x[StateLayout.Roll] = errors.Roll;
        x[StateLayout.Pitch] = errors.Pitch;
        x[StateLayout.Yaw] = errors.Yaw;
        x[StateLayout.Climb] = errors.Climb;
        x[StateLayout.RollRate] = errors.RollRate;
        x[StateLayout.PitchRate] = errors.PitchRate;
        x[StateLayout.YawRate] = errors.YawRate;
        Law.Feedback.Save(x);
    }

    /// <summary>Forgets the lag states, the integrals and the thrust.</summary>
    public void Clear()
    {
        Law.Feedback.Restore(_zero);
        FeltCollective = 0;
    }

    /// <summary>Takes the lag states and integrals from an x, as if the craft had long been hovering.</summary>
    public void StartAirborne(float[] x)
    {
        Law.Feedback.Restore(x);
        FeltCollective = 1;
    }

    /// <summary>Turns the motors just enough to show that the craft is armed.</summary>
    public void Idle()
    {
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            Commands[motor] = Law.Motors[motor].Trim * IdleCollective;
        }
    }

    /// <summary>Turns one motor alone, for a motor test.</summary>
    public void Spin(int motor, float command)
    {
        Stop();
        Commands[motor] = command;
    }

    public void Stop()
    {
        Array.Clear(Commands, 0, StateLayout.Motors);
        Marks = 0;
    }
}
