using SatDD.Shared;

namespace SatDD.Logs.Tests;

/// <summary>The hover as a board logs it, and the checks on what is read back.</summary>
internal static partial class Hover
{
    public static GainRecord Gain()
    {
        var gain = new GainRecord
        {
            Trim = [0.6f, 0.6f, 0.6f, 0.6f],
            Limit = [0.3f, 0.3f, 0.3f, 0.3f],
            LagPole = 0.8f,
            Mixer = [[1, -1, 1], [-1, -1, -1], [-1, 1, 1], [1, 1, -1]],
        };
        gain.K[2][5] = -0.125f;
        return gain;
    }

    /// <summary>Rows as a board would log them, its counters wrapping as a board's do.</summary>
    public static List<TickRecord> Rows(int count, int firstTick = 0, long firstMicrosecond = 0, int period = 10_000) =>
    [
        .. Enumerable.Range(0, count).Select(k => (k, Time: k * period / 1e6)).Select(at => new TickRecord
        {
            Tick = (firstTick + at.k) & 0xFFFF,
            TimeMicroseconds = (firstMicrosecond + (long)at.k * period) & 0xFFFFFFFF,
            State = [1.5f, 0.1f, -0.2f, 0.3f, -0.4f, .. Enumerable.Range(0, 3).Select(axis => (float)Rate(axis, at.Time))],
            AccelerationZ = (float)Lift(at.Time),
            Commands = [.. Enumerable.Range(0, 4).Select(motor => (float)Command(motor, at.Time))],
            Excitation = [0.05f, -0.05f, 0.025f, at.k % 8 < 4 ? 0.1f : -0.1f],
            BatteryVolts = 3.912f,
            Flags = TickMarks.Airborne | TickMarks.Exciting,
        }),
    ];

    public static Recording Record(IEnumerable<TickRecord> rows) => Recording.From(new FlightLog(Gain(), [.. rows]), "flight.csv");

    /// <summary>Every kept sample is the hover's at that time, the hover having begun at <paramref name="origin"/>.</summary>
    public static void AssertTrue(IEnumerable<FlightSegment> segments, double origin = 0, double tolerance = 1e-5)
    {
        foreach (FlightSegment segment in segments)
        {
            for (int k = 0; k < segment.Length; k++)
            {
                double time = segment.TimeOf(k) - origin;
                Assert.Equal(Lift(time), segment.AccelerationZ[k], tolerance);
                for (int axis = 0; axis < 3; axis++)
                {
                    Assert.Equal(Rate(axis, time), segment.Gyro[axis][k], tolerance);
                }
            }
        }
    }

    public static int Kept(this Recording recording) => recording.Segments.Sum(segment => segment.Length);

    public static RejectionReason? ReasonAt(this Recording recording, double time) =>
        recording.Rejected.SingleOrDefault(stretch => stretch.StartTime <= time && time < stretch.EndTime)?.Reason;
}
