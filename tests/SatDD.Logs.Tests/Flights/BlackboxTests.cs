using System.Text.Json;

namespace SatDD.Logs.Tests;

public class BlackboxTests
{
    // The writer's gyro has noise, and is rounded to whole degrees.
    private const double Noise = 0.045;

    private static readonly BlackboxWriter Usual = new();

    [Fact]
    public void Every_packing_is_decoded_exactly()
    {
        var writer = new BlackboxWriter { Rate = 100, Seconds = 6 };

        Assert.All([Usual, writer], log => Assert.Equal(
            Enumerable.Range(0, (int)(log.Seconds * log.Rate)).Select(index => log.Frame(index)[1..]),
            Frames(new MemoryStream(log.Bytes()), log: 1).Frames.Select(frame => frame[1..])));
    }

    [SkippableTheory]
    [InlineData("gecko-a.bbl")]
    [InlineData("gecko-b.bbl")]
    public void Real_logs_are_decoded_as_the_reference_has_them(string name)
    {
        JsonElement reference = JsonDocument.Parse(File.ReadAllText(Require.Data("blackbox/reference.json"))).RootElement.GetProperty(name);
        string path = Require.Data($"blackbox/{name}");
        using FileStream stream = File.OpenRead(path);

        (string[] names, List<int[]> frames) = Frames(stream, reference.GetProperty("log").GetInt32());

        Assert.Equal(reference.GetProperty("logs").GetInt32(), BlackboxFile.Logs(stream, name).Count);
        Assert.Equal(reference.GetProperty("frames").GetInt32(), frames.Count);
        Assert.All(reference.GetProperty("frameValues").EnumerateObject(), frame => Assert.All(frame.Value.EnumerateObject(), field =>
            Assert.Equal(field.Value.GetInt32(), frames[int.Parse(frame.Name, provider: null)][Array.IndexOf(names, field.Name)])));
        Assert.Equal([-1, 1, 1, -1], Recording.Read(path).Mixer[2]);
    }

    [Theory]
    [InlineData(500, 20)]
    [InlineData(4000, 20)]
    [InlineData(1000, 4294)]
    public void A_log_is_resampled_in_SI_units_whatever_its_rate_and_though_its_clock_wraps(int rate, double start)
    {
        Recording recording = (Usual with { Rate = rate, StartTime = start }).Record();

        Assert.InRange(Assert.Single(recording.Segments).Length, 285, 300);
        Assert.Empty(recording.Warnings);
        Hover.AssertTrue(recording.Segments, start, Noise);
        Assert.Equal(0.5, recording.Segments[0].Commands.Average(motor => motor[50]), 0.001);
        Assert.Equal(3.9, recording.CellVolts!.Value, 0.01);
    }

    [Fact]
    public void The_controller_shows_which_way_the_propellers_turn()
    {
        Assert.Equal(BlackboxWriter.Mixer, Usual.Record().Mixer);
        Assert.Equal([-1, 1, 1, -1], (Usual with { PropellersOut = true }).Record().Mixer[2]);
    }

    [Fact]
    public void High_resolution_and_analogue_motors_are_scaled()
    {
        Recording recording =
            (Usual with { CountsPerDegree = 10, MotorRange = (1000, 2000), Header = ["blackbox_high_resolution:1", "motorOutput:1070,2000"] }).Record();

        Hover.AssertTrue(recording.Segments, Usual.StartTime, Noise);
        Assert.Equal(0.5, recording.Segments[0].Commands.Average(motor => motor[50]), 0.001);
    }

    [Fact]
    public void The_declared_filters_delay_is_taken_out()
    {
        // One pole at 40 Hz is 4 ms late, and a Butterworth pair at 10 Hz 22.5 ms.
        var filtered = Usual with { Late = (0.004, 0.0225, 0), Header = ["gyro_lowpass_hz:40", "acc_lpf_hz:1000"] };

        Hover.AssertTrue(filtered.Record().Segments, Usual.StartTime, Noise);
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Hover.AssertTrue((filtered with { Header = [] }).Record().Segments, Usual.StartTime, Noise));
    }

    [Fact]
    public void Commands_that_were_logged_late_widen_the_delay()
    {
        Recording recording = (Usual with { Late = (0, 0, 0.01) }).Record();

        Assert.Contains("only after 10 ms", Assert.Single(recording.Warnings));
        Assert.Equal(0.01, recording.TimingError, 0.001);
    }

    [Theory]
    [InlineData("gyro_scale:0x40000000", "reads 2")]
    [InlineData("gyro_scale:0x7fc00000", "gyro_scale")]
    [InlineData("acc_1G:0", "without the accelerometer")]
    [InlineData("Data version:3", "version 3")]
    [InlineData("Field P encoding:9,0", "list of fields")]
    public void A_header_that_cannot_be_right_is_refused(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => (Usual with { Seconds = 8, Header = [line] }).Record()).Message);

    [Fact]
    public void A_setpoint_that_the_craft_cannot_follow_is_no_evidence_against_the_gyro() =>
        Assert.Single((Usual with { Seconds = 8, Chirp = 400 }).Record().Segments);

    [Fact]
    public void Neither_the_crafts_name_nor_its_position_is_passed_on() =>
        Assert.DoesNotMatch($"{BlackboxWriter.CraftName}|{BlackboxWriter.Latitude / 100}|51\\.5007", JsonSerializer.Serialize(Usual.Record()));

    [Fact]
    public void Lost_bytes_leave_a_gap_and_no_wrong_sample()
    {
        byte[] bytes = Usual.Bytes();
        for (int lost = 1; lost < 600; lost += 37)
        {
            int middle = bytes.Length / 2 + lost;
            Recording recording = Recording.Read(new MemoryStream([.. bytes[..middle], .. bytes[(middle + lost + 30)..]]), "log.bbl");

            Assert.Equal(2, recording.Segments.Count);
            Hover.AssertTrue(recording.Segments, Usual.StartTime, Noise);
        }
    }

    [Fact]
    public void The_usable_logs_of_a_file_are_chosen_and_named_unless_the_user_chooses()
    {
        byte[] file =
        [
            .. (Usual with { Seconds = 7 }).Bytes(), .. Usual.Bytes()[..300], .. Usual.Bytes(), .. Enumerable.Repeat((byte)255, 999),
            .. (Usual with { Seconds = 8 }).Bytes(),
        ];
        IReadOnlyList<Recording> Read(params int[] flights) => Recording.ReadAll(new MemoryStream(file), "all.bbl", new() { Flights = flights });

        IReadOnlyList<Recording> usable = Read();

        Assert.Equal(["all.bbl#1", "all.bbl#4"], usable.Select(flight => flight.Name));
        Assert.NotEqual(usable[0].Sha256, usable[1].Sha256);
        Assert.Contains("1 (7 s), 4 (8 s)", usable[0].Warnings[0]);
        Assert.Equal("all.bbl#3", Assert.Single(Read(3)).Name);
        Assert.Contains("logs 1 to 4", Assert.Throws<InputException>(() => Read(5)).Message);
    }

    [Theory]
    [InlineData("554c6f6701123501", "ulog2csv")]
    [InlineData("a395808059464d54", "mavlogdump")]
    public void Other_autopilots_logs_are_named_with_the_way_to_export_them(string head, string tool) =>
        Assert.Contains(tool, Assert.Throws<InputException>(() => Recording.Read(new MemoryStream(Convert.FromHexString(head)), "log")).Message);

    private static (string[] Names, List<int[]> Frames) Frames(Stream stream, int log)
    {
        (long start, long end) = BlackboxFile.Logs(stream, "log")[log - 1];
        var reader = new BlackboxFrames(new(stream, start, end), new("log"));
        List<int[]> frames = [];
        while (reader.MoveNext())
        {
            frames.Add(reader.Values[..reader.Names.Length].ToArray());
        }

        return (reader.Names, frames);
    }
}

file static class BlackboxReading
{
    public static Recording Record(this BlackboxWriter log) => Recording.Read(new MemoryStream(log.Bytes()), "log.bbl");
}
