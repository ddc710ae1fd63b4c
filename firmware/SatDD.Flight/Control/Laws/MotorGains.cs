using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>One motor's part of a version 1 gain, in fields because the interpreter reaches them in fewer steps than array elements.</summary>
internal sealed class MotorGains(GainRecord gain, int motor, MotorLaw mixer)
{
    // Its row of K.
    public readonly float Height = gain.K[motor][StateLayout.Height];
    public readonly float Roll = gain.K[motor][StateLayout.Roll];
    public readonly float Pitch = gain.K[motor][StateLayout.Pitch];
    public readonly float Yaw = gain.K[motor][StateLayout.Yaw];
    public readonly float Climb = gain.K[motor][StateLayout.Climb];
    public readonly float RollRate = gain.K[motor][StateLayout.RollRate];
    public readonly float PitchRate = gain.K[motor][StateLayout.PitchRate];
    public readonly float YawRate = gain.K[motor][StateLayout.YawRate];
    public readonly float Lag1 = gain.K[motor][StateLayout.MotorLag];
    public readonly float Lag2 = gain.K[motor][StateLayout.MotorLag + 1];
    public readonly float Lag3 = gain.K[motor][StateLayout.MotorLag + 2];
    public readonly float Lag4 = gain.K[motor][StateLayout.MotorLag + 3];
    public readonly float HeightIntegral = gain.K[motor][StateLayout.Integral + StateLayout.Height];
    public readonly float RollIntegral = gain.K[motor][StateLayout.Integral + StateLayout.Roll];
    public readonly float PitchIntegral = gain.K[motor][StateLayout.Integral + StateLayout.Pitch];
    public readonly float YawIntegral = gain.K[motor][StateLayout.Integral + StateLayout.Yaw];

    // Its column of E.
    public readonly float HeightWindup = gain.E[StateLayout.Height][motor];
    public readonly float RollWindup = gain.E[StateLayout.Roll][motor];
    public readonly float PitchWindup = gain.E[StateLayout.Pitch][motor];
    public readonly float YawWindup = gain.E[StateLayout.Yaw][motor];

    public readonly float Limit = gain.Limit[motor];
    public readonly float Floor = -gain.Limit[motor];
    public readonly float Trim = mixer.Trim;
    public readonly MotorLaw Mixer = mixer;
}
