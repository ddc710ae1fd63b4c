namespace SatDD.Shared;

/// <summary>A version 2 gain as a program that knows only version 1 can read it.</summary>
internal static class FirstVersionGain
{
    /// <summary>The same feedback near hover, with no anti-windup, and with no region, so that it claims nothing.</summary>
    public static GainRecord Nearest(GainRecord gain)
    {
        var nearest = new GainRecord { Trim = gain.Trim, Mixer = gain.Mixer, LagPole = gain.LagPole, IntegralLimit = gain.IntegralLimit };
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            float trim = gain.Trim[motor];
            nearest.Limit[motor] = trim < 1 - trim ? trim : 1 - trim;
            for (int axis = 0; axis < StateLayout.Axes; axis++)
            {
                AddAxis(nearest.K[motor], gain, axis, trim * ShareOf(gain, motor, axis));
            }
        }

        return nearest;
    }

    private static void AddAxis(float[] row, GainRecord gain, int axis, float weight)
    {
        float[] own = gain.K[axis];
        row[axis] = weight * own[axis];
        row[StateLayout.Climb + axis] = weight * own[StateLayout.Climb + axis];
        row[StateLayout.Integral + axis] = weight * own[StateLayout.Integral + axis];

        // The shares are nearly orthogonal, so an axis's lag state is the projection of the motors' on its own.
        float squares = 0;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            squares += ShareOf(gain, motor, axis) * ShareOf(gain, motor, axis);
        }

        for (int motor = 0; motor < StateLayout.Motors && squares > 0; motor++)
        {
            row[StateLayout.MotorLag + motor] += weight * own[StateLayout.MotorLag + axis] * ShareOf(gain, motor, axis) / (squares * gain.Trim[motor]);
        }
    }

    private static float ShareOf(GainRecord gain, int motor, int axis) => axis == StateLayout.Height ? 1 : gain.Share[motor][axis - StateLayout.Roll];
}
