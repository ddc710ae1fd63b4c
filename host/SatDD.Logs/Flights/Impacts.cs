namespace SatDD.Logs;

/// <summary>Finds bumps and crashes: changes too sudden for motors, which take several samples to respond.</summary>
internal static class Impacts
{
    private const double SmallestJolt = 1.0 * FlightGrid.Gravity;
    private const double SmallestKick = 2.0;

    // Drag can push a quick craft sideways with over 1 g, but only gradually.
    private const double SmallestShove = 0.4 * FlightGrid.Gravity;

    // A craft that vibrates or is twitchy sets its own scale: 12 medians are 8 deviations of Gaussian noise.
    private const double MediansOfRoughness = 12;

    // Rotors cannot pull downwards, so this is a craft that lies on its back.
    private const double Inverted = -0.5 * FlightGrid.Gravity;

    public static bool[] Find(FlightGrid grid, bool[] powered)
    {
        FlightTrace trace = grid.Trace;
        double[] lift = Series.Smooth(trace.AccelerationZ, reach: 2);
        bool[] hit = [.. lift.Select((value, k) => value < Inverted || grid.Faults[k] == RejectionReason.Impact)];
        MarkSpikes(trace.AccelerationZ, SmallestJolt, powered, hit);
        foreach (double[] sideways in trace.Sideways ?? [])
        {
            MarkSpikes(sideways, SmallestShove, powered, hit);
        }

        foreach (double[] rate in trace.Gyro)
        {
            MarkSpikes(rate, SmallestKick, powered, hit);
        }

        return hit;
    }

    private static void MarkSpikes(double[] signal, double smallest, bool[] powered, bool[] hit)
    {
        // How far each sample lies from the line through its neighbours.
        var roughness = new double[signal.Length];
        for (int k = 1; k + 1 < signal.Length; k++)
        {
            roughness[k] = Math.Abs(signal[k] - (signal[k - 1] + signal[k + 1]) / 2);
        }

        double usual = Series.Median(roughness.Where((_, k) => powered[k]));
        double threshold = double.MaxNumber(smallest, MediansOfRoughness * usual);
        for (int k = 0; k < signal.Length; k++)
        {
            hit[k] |= roughness[k] > threshold;
        }
    }
}
