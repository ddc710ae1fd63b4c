using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Forms x and runs the certified law on it. It alone writes the motors' commands.</summary>
internal sealed class Controller(References references, Steering steering, Mpu imu, AttitudeEstimator attitude, HeightEstimator vertical)
{
    /// <summary>The collective of an armed craft with the throttle closed: enough to show that it is armed.</summary>
    private const float IdleCollective = 0.15f;

    /// <summary>The share of each reading that goes into the voltage of a cell: a time constant of 0.5 s.</summary>
    private const float VoltsSmoothing = 0.2f;

    /// <summary>Outside these, it is the reading that has failed and not the cell.</summary>
    private const float LeastCellVolts = 2.5f, MostCellVolts = 4.6f;

    public readonly float[] Commands = new float[StateLayout.Motors];
    public readonly Errors Errors = new();

    /// <summary>All zeros until there is a gain, and then the craft cannot arm.</summary>
    public ControlLaw Law = new(new GainRecord());

    /// <summary>What the log is to say of this tick.</summary>
    public TickMarks Marks;

    /// <summary>Counts the ticks on which the law met a limit.</summary>
    public int SaturatedTicks;

    /// <summary>What the commands are scaled by, so that a collective of 1 hovers on any battery.</summary>
    public float Boost = 1;

    private readonly float[] _zero = new float[StateLayout.Count];
    private float _cellVolts;

    /// <summary>One tick. False if a number was not finite; the commands are then not to be used.</summary>
    public bool Step()
    {
        Errors errors = Errors;
        References wanted = references;
        Steering pilot = steering;
        float yaw = attitude.Yaw - pilot.Yaw;
        errors.Height = wanted.HoldHeight ? vertical.Height + vertical.Ground - wanted.Altitude : 0;
        errors.Climb = wanted.HoldHeight ? vertical.Climb - wanted.Climb : 0;
        errors.Roll = attitude.Roll - pilot.Roll;
        errors.Pitch = attitude.Pitch - pilot.Pitch;
        errors.Yaw = yaw < -Scalar.Pi ? yaw + (2 * Scalar.Pi) : yaw < Scalar.Pi ? yaw : yaw - (2 * Scalar.Pi);
        errors.RollRate = imu.P;
        errors.PitchRate = imu.Q;
        errors.YawRate = imu.R - pilot.YawRate;

        Feedback feedback = Law.Feedback;
        bool finite = feedback.Step(errors, wanted, Boost, Commands);
        Marks = feedback.Saturated ? TickMarks.Saturated : 0;
        SaturatedTicks += feedback.Saturated ? 1 : 0;
        return finite;
    }

    /// <summary>Every other round: follows the battery.</summary>
    public void Supply(Battery battery)
    {
        float volts = battery.Cells == 0 ? 0 : battery.Millivolts * 0.001f / battery.Cells;
        if (LeastCellVolts < volts && volts < MostCellVolts)
        {
            _cellVolts = _cellVolts == 0 ? volts : _cellVolts + (VoltsSmoothing * (volts - _cellVolts));
            Boost = BoostFor(Law.Gain);
        }
    }

    /// <summary>Changes the gain. Its lag states and integrals start from zero.</summary>
    public void Use(ControlLaw law)
    {
        Law = law;
        Boost = _cellVolts == 0 ? 1 : BoostFor(law.Gain);
        Clear();
    }

    /// <summary>The x of the last tick, with the lag states and integrals that the next will use.</summary>
    public void Snapshot(float[] x)
    {
        Errors errors = Errors;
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

    /// <summary>Forgets the lag states and the integrals.</summary>
    public void Clear() => Law.Feedback.Restore(_zero);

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

    private float BoostFor(GainRecord gain) => Scalar.Clamp(gain.TrimCellVolts / _cellVolts, gain.LeastBoost, gain.MostBoost);
}
