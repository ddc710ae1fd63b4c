namespace SatDD.Logs;

/// <summary>Compares a Blackbox log's gyro with the rates that its controller wanted, which shows the gyro's scale.</summary>
internal sealed class SetpointEvidence(BlackboxFields fields)
{
    /// <summary>In rad/s. A slower setpoint says little of the gyro, and a slower craft may be held by the ground.</summary>
    private const double LeastSetpoint = 0.5, LeastRate = 0.2;

    /// <summary>A craft keeps up only with a setpoint that has stayed within this share for these seconds, and so not with a chirp.</summary>
    private const double MostChange = 0.2, SteadySeconds = 0.05;

    private const int LeastReadings = 30;

    private readonly int[] setpoint = fields.Find(3, "setpoint", "axisRate");
    private readonly (double Wanted, double Since)[] held = new (double, double)[3];
    private readonly List<double> ratios = [];

    /// <summary>The measured rate over the one that was asked for, which a working controller keeps near 1. NaN if unknown.</summary>
    public double RateOverSetpoint => ratios.Count < LeastReadings ? double.NaN : Series.Median(ratios);

    /// <summary>Takes every frame, and a reading at each I frame.</summary>
    public void Add(in FlightRow row, ReadOnlySpan<int> frame, bool isKey)
    {
        for (int axis = 0; axis < setpoint.Length; axis++)
        {
            double wanted = double.DegreesToRadians(frame[setpoint[axis]]) / fields.CountsPerDegree, rate = row.Values[FlightRow.Gyro + axis];
            if (Math.Abs(wanted - held[axis].Wanted) >= MostChange * Math.Abs(wanted))
            {
                held[axis] = (wanted, row.Time);
            }
            else if (isKey && Math.Abs(wanted) > LeastSetpoint && Math.Abs(rate) > LeastRate && row.Time - held[axis].Since >= SteadySeconds)
            {
                ratios.Add(Math.Abs(rate / wanted));
            }
        }
    }
}
