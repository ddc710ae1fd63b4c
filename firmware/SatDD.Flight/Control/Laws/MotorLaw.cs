using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>One motor's row of the mixer, in fields because the interpreter reaches them in fewer steps than array elements.</summary>
internal sealed class MotorLaw(GainRecord gain, int motor)
{
    public readonly float Roll = gain.Share[motor][0];
    public readonly float Pitch = gain.Share[motor][1];
    public readonly float Yaw = gain.Share[motor][2];

    /// <summary>The hover command. It is a divisor, so it is kept from zero.</summary>
    public readonly float Trim = Scalar.Clamp(gain.Trim[motor], 0.01f, 1);

    /// <summary>What the excitation adds to the command.</summary>
    public float Excitation;
}
