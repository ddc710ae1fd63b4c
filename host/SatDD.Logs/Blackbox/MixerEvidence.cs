namespace SatDD.Logs;

/// <summary>Works out from a Blackbox log's controller terms which way the controller uses each motor, since the header does not say.</summary>
internal sealed class MixerEvidence(BlackboxFields fields)
{
    private readonly int[] proportional = fields.Find(3, "axisP");
    private readonly double[][] together = [new double[4], new double[4], new double[4]];
    private readonly double[] lastTerm = new double[3];
    private FlightRow? last;

    /// <summary>Each motor moves with an axis's proportional term, or against it, as the mixer has it. Null if the log has no such terms.</summary>
    public double[][]? Mixer() => together.All(axis => axis.Any(sum => sum != 0)) ? MotorLayout.Closest(together) : null;

    public void Add(in FlightRow row, ReadOnlySpan<int> frame)
    {
        for (int axis = 0; axis < proportional.Length; axis++)
        {
            int change = Math.Sign(frame[proportional[axis]] - lastTerm[axis]);
            lastTerm[axis] = frame[proportional[axis]];
            for (int motor = 0; motor < 4 && last is { } before; motor++)
            {
                together[axis][motor] += change * (row.Values[FlightRow.Command + motor] - before.Values[FlightRow.Command + motor]);
            }
        }

        last = row;
    }
}
