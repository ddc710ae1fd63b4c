using static SatDD.Logs.Tests.CrazyflieFile;

namespace SatDD.Logs.Tests;

public class CrazyflieTests
{
    // The mean over one period flattens the hover's fastest sine by a thousandth. A delay of 1 ms would show as 0.03.
    private const double Smoothing = 0.003;

    private static readonly CrazyflieRow[] Flight = [.. Times(3).Select(CrazyflieRow.Hovering)];

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(2, 1000)]
    [InlineData(2, 333)]
    public void Both_versions_resample_without_delay(int version, int rate)
    {
        Recording recording = Record(Times(3, rate).Select(CrazyflieRow.Hovering), version);

        FlightSegment segment = Assert.Single(recording.Segments);
        Assert.InRange(segment.Length, 295, 300);
        Assert.Empty(recording.Warnings);
        Hover.AssertTrue([segment], tolerance: Smoothing);
        Assert.Equal(Hover.Command(2, segment.TimeOf(100) + 0.005 - 0.5 / rate), segment.Commands[2][100], 1e-4);
    }

    [Fact]
    public void The_motors_may_have_their_older_names() =>
        Assert.Equal(Record(Flight).Flight.Commands, Read(Bytes(Flight, motors: "pwm.m#_pwm")).Flight.Commands);

    [Fact]
    public void The_drag_of_quick_flight_is_no_crash() =>
        Assert.Single(Record(Flight.Select(row => row with { Acceleration = [12 * Math.Sin(row.Time), 0, row.Acceleration[2]] })).Segments);

    [Fact]
    public void Vibration_near_the_grids_rate_does_not_alias_into_the_flight()
    {
        Recording recording = Record(Flight.Select(row => row with { Gyro = [row.Gyro[0] + Math.Sin(Math.Tau * 102 * row.Time), .. row.Gyro[1..]] }));

        Hover.AssertTrue(recording.Segments, tolerance: 0.025);
    }

    [Fact]
    public void The_millisecond_clock_of_version_1_may_wrap()
    {
        const double origin = ((1L << 32) - 1500) / 1e3;
        Recording recording = Record(Flight.Select(row => row with { Time = row.Time + origin }), version: 1);

        Hover.AssertTrue([Assert.Single(recording.Segments)], origin, Smoothing);
    }

    [Fact]
    public void A_gap_of_7_ms_is_bridged_and_a_longer_one_is_not()
    {
        Recording recording = Record(Flight.Where(row => row.Time is not ((> 1 and < 1.007) or (> 2 and < 2.03))));

        Assert.Equal(2, recording.Segments.Count);
        Assert.Equal(RejectionReason.Gap, recording.ReasonAt(2.02));
        Hover.AssertTrue(recording.Segments, tolerance: 2 * Smoothing);
    }

    [Fact]
    public void Repeated_and_swapped_records_cost_only_themselves()
    {
        List<CrazyflieRow> rows = [.. Flight];
        rows.Reverse(500, 2);
        rows.InsertRange(1500, rows[1400..1500]);

        Recording recording = Record(rows);

        Hover.AssertTrue([Assert.Single(recording.Segments)], tolerance: Smoothing);
        Assert.Contains("repeated or misplaced", Assert.Single(recording.Warnings));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e9)]
    public void A_clock_that_restarts_or_leaps_splits_the_flight(double leap)
    {
        Recording recording = Record([.. Flight, .. Flight.Select(row => row with { Time = row.Time + leap })]);

        Assert.Equal(2, recording.Segments.Count);
        Assert.InRange(recording.Flight.Length, 600, 610);
        Assert.Contains(recording.Warnings, warning => warning.Contains("reboot"));
    }

    [Fact]
    public void A_cut_at_any_byte_keeps_what_came_before()
    {
        byte[] bytes = Bytes(Flight[..500]);
        for (int lost = 1; lost < 100; lost++)
        {
            Recording recording = Read(bytes[..^lost]);

            Assert.InRange(recording.Kept(), 46, 49);
            Assert.Contains("checksum", recording.Warnings[0]);
            Hover.AssertTrue(recording.Segments, tolerance: Smoothing);
        }
    }

    [Fact]
    public void A_byte_lost_gained_or_changed_anywhere_in_a_record_costs_no_flight()
    {
        byte[] bytes = Bytes(Flight[..500]);
        for (int at = 10_000; at < 10_050; at++)
        {
            byte[][] damaged =
            [
                [.. bytes[..at], .. bytes[(at + 1)..]],
                [.. bytes[..at], 0x55, .. bytes[at..]],
                [.. bytes[..at], (byte)~bytes[at], .. bytes[(at + 1)..]],
            ];
            foreach (Recording recording in damaged.Select(Read))
            {
                // What passes the spike check is under 0.5 g for a tenth of a period.
                Assert.InRange(recording.Kept(), 46, 49);
                Hover.AssertTrue(recording.Segments, tolerance: 0.5);
            }
        }
    }

    [Fact]
    public void A_bad_sector_costs_only_its_own_time()
    {
        byte[] bytes = Bytes(Flight);
        Array.Clear(bytes, 60_000, 4096);

        Recording recording = Read(bytes);

        Assert.InRange(recording.Kept(), 283, 290);
        Hover.AssertTrue(recording.Segments, tolerance: Smoothing);
        Assert.Contains(recording.Warnings, warning => warning.Contains("damaged records"));
    }

    [Fact]
    public void What_cannot_be_used_is_refused_with_the_cause()
    {
        AssertRefused("version 3", Bytes(Flight, version: 3));
        AssertRefused("without gyro.x, gyro.y, gyro.z", Bytes(Flight, gyro: "mag"));
        AssertRefused("list of variables is cut short", Bytes(Flight)[..60]);
        AssertRefused("holds no samples", Bytes([]));
        AssertRefused("has 50 samples a second", Bytes(Times(3, 50).Select(CrazyflieRow.Hovering)));
        AssertRefused("s on the ground", Bytes(Times(3).Select(time => CrazyflieRow.Standing(time, 0.4))));

        static void AssertRefused(string cause, byte[] bytes) => Assert.Contains(cause, Assert.Throws<InputException>(() => Read(bytes)).Message);
    }
}
