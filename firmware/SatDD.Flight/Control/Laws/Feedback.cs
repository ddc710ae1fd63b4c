namespace SatDD.Flight;

/// <summary>One version of the law of a gain record, with its lag states and integrals.</summary>
internal abstract class Feedback
{
    /// <summary>Whether the last step met a limit.</summary>
    public bool Saturated;

    /// <summary>What the last step gave the motors together, as a share of the hover command.</summary>
    public float Collective;

    /// <summary>One tick. False if a number was not finite; the commands are then not to be used.</summary>
    public abstract bool Step(Errors errors, References thrust, float boost, float[] commands);

    /// <summary>Sets r, and each motor's <see cref="MotorLaw.Excitation"/>.</summary>
    public abstract void Excite(float lift, float roll, float pitch, float yaw);

    /// <summary>The largest amplitude of excitation that leaves an axis room to steer.</summary>
    public abstract float ExcitationRoom(int axis);

    /// <summary>Lets the integrals run, or holds them at zero by giving them no room. The height's loop starts again from zero.</summary>
    public abstract void AllowIntegrals(bool attitude, bool height);

    /// <summary>For a sharp cut of the throttle. Only quick integrals are scaled: see <see cref="Shared.GainRecord.QuickIntegralRate"/>.</summary>
    public virtual void ScaleTiltIntegrals(float scale)
    {
    }

    /// <summary>Writes the lag states and integrals into an x.</summary>
    public abstract void Save(float[] x);

    /// <summary>Takes the lag states and integrals from an x.</summary>
    public abstract void Restore(float[] x);
}
