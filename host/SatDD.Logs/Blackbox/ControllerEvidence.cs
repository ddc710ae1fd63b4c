namespace SatDD.Logs;

/// <summary>What the controller's own signals in a Blackbox log show: which way it uses each motor, and the scale of the gyro.</summary>
internal sealed class ControllerEvidence(BlackboxFields fields)
{
    /// <summary>In rad/s. A slower setpoint says little of the gyro.</summary>
    private const double LeastSetpoint = 0.5;

    private const int LeastFrames = 200;

    private readonly int[] proportional = fields.Find(3, "axisP"), setpoint = fields.Find(3, "setpoint");
    private readonly double[][] together = [new double[4], new double[4], new double[4]];
    private readonly double[] lastTerm = new double[3];
    private readonly List<double> rateOverSetpoint = [];
    private FlightRow? last;

    /// <summary>The measured rate over the one that was asked for, which a working controller keeps near 1. NaN if unknown.</summary>
    public double GyroScale => rateOverSetpoint.Count < LeastFrames ? double.NaN : Series.Median(rateOverSetpoint);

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

        for (int axis = 0; axis < setpoint.Length; axis++)
        {
            double wanted = double.DegreesToRadians(frame[setpoint[axis]]) / fields.CountsPerDegree;
            if (Math.Abs(wanted) > LeastSetpoint)
            {
                rateOverSetpoint.Add(row.Values[FlightRow.Gyro + axis] / wanted);
            }
        }

        last = row;
    }
}
