namespace SatDD.Shared;

/// <summary>What the finite numbers of a <see cref="GainRecord"/> must satisfy before a board flies them.</summary>
internal static class GainRules
{
    /// <summary>Lets limit = 1 − trim pass after both were rounded to single precision.</summary>
    private const float Rounding = 1e-6f;

    /// <summary>No battery that flies needs more, or less than its inverse.</summary>
    private const float HighestBoost = 2;

    public static bool Allow(GainRecord gain)
    {
        bool valid = gain.LagPole is >= 0 and < 1 && IsMixer(gain.Mixer);
        for (int i = 0; i < StateLayout.Motors; i++)
        {
            valid &= gain.Trim[i] is > 0 and < 1 && gain.Limit[i] > 0 && gain.IntegralLimit[i] >= 0;
        }

        return valid && (gain.Version == GainRecord.FormatVersion
            ? LimitsFitMotors(gain)
            : KeepsAxesApart(gain) && HasRanges(gain) && LeavesRoomForAttitude(gain));
    }

    /// <summary>Entries of ±1, with the three axes and the collective orthogonal to each other.</summary>
    private static bool IsMixer(float[][] mixer)
    {
        bool valid = true;
        for (int axis = 0; axis < GainRecord.MixerAxes; axis++)
        {
            float sum = 0;
            float overlap = 0;
            foreach (float[] motor in mixer)
            {
                valid &= motor[axis] is 1 or -1;
                sum += motor[axis];
                overlap += motor[axis] * motor[(axis + 1) % GainRecord.MixerAxes];
            }

            valid &= sum == 0 && overlap == 0;
        }

        return valid;
    }

    private static bool LimitsFitMotors(GainRecord gain)
    {
        bool valid = true;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            valid &= gain.Limit[motor] <= gain.Trim[motor] + Rounding && gain.Limit[motor] <= 1 - gain.Trim[motor] + Rounding;
        }

        return valid;
    }

    /// <summary>The law reads only an axis's own entries, so any other would be silently dropped.</summary>
    private static bool KeepsAxesApart(GainRecord gain)
    {
        bool valid = true;
        for (int axis = 0; axis < StateLayout.Axes; axis++)
        {
            for (int state = 0; state < StateLayout.Count; state++)
            {
                int other = state % StateLayout.Axes;
                valid &= other == axis || (gain.K[axis][state] == 0 && gain.E[axis][other] == 0);
            }
        }

        return valid;
    }

    private static bool HasRanges(GainRecord gain) =>
        gain.Idle >= 0 && gain.Idle <= gain.LeastCollective && gain.LeastCollective < 1 && gain.MostCollective > 1
        && gain.TrimCellVolts > 0 && gain.LeastBoost >= 1 / HighestBoost && gain.LeastBoost <= gain.MostBoost && gain.MostBoost <= HighestBoost;

    /// <summary>Whatever roll, pitch and yaw ask, and on any battery, some allowed collective keeps every motor within its range.</summary>
    private static bool LeavesRoomForAttitude(GainRecord gain)
    {
        bool valid = true;
        float[] none = new float[GainRecord.MixerAxes];
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            float top = 1 / (gain.MostBoost * gain.Trim[motor]);
            float reach = Gap(gain, gain.Share[motor], none);
            valid &= gain.Idle + reach <= gain.MostCollective && gain.LeastCollective + reach <= top;
            foreach (float[] other in gain.Share)
            {
                valid &= gain.Idle + Gap(gain, gain.Share[motor], other) <= top;
            }
        }

        return valid;
    }

    /// <summary>The most by which the attitude's commands can set two motors apart.</summary>
    private static float Gap(GainRecord gain, float[] one, float[] other)
    {
        float gap = 0;
        for (int axis = 0; axis < GainRecord.MixerAxes; axis++)
        {
            float difference = one[axis] - other[axis];
            gap += (difference < 0 ? -difference : difference) * gain.Limit[StateLayout.Roll + axis];
        }

        return gap;
    }
}
