using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SatDD.Shared;

namespace SatDD.Logs.Tests;

public class FlightCsvTests
{
    private static readonly string Clean = Text(Hover.Rows(200));

    public static TheoryData<string> Spreadsheets => ["padded", "quoted", "semicolons", "tabs", "rounded"];

    internal static string Text(List<TickRecord> rows)
    {
        using var stream = new MemoryStream();
        FlightCsv.Write(stream, new FlightLog(Hover.Gain(), rows));
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [Fact]
    public void A_file_gives_back_exactly_what_was_written()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("flight.csv");
        GainRecord.Decode(Hover.Gain().Encode(), out GainRecord? asOnBoard);
        var log = new FlightLog(asOnBoard!, Hover.Rows(50, firstTick: 65_530, firstMicrosecond: 4_294_900_000));

        FlightCsv.Write(path, log);

        Assert.Equivalent(log, FlightCsv.Read(path), strict: true);
        Assert.Equal(LogFormat.FlightCsv, LogFormats.Detect(path));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))), Recording.From(log, "flight.csv").Sha256);
    }

    [Fact]
    public void The_frozen_sample_of_version_1_opens_whole()
    {
        Recording recording = Recording.Read(Repository.PathOf("tests/SatDD.Logs.Tests/Samples/flight-v1.csv"));

        Assert.Empty(recording.Warnings);
        Assert.Equal(40, Assert.Single(recording.Segments).Length);
        Assert.Equal(-0.125f, recording.Gain!.K[2][5]);
        Hover.AssertTrue(recording.Segments);
    }

    [Theory]
    [MemberData(nameof(Spreadsheets))]
    public void It_survives_a_spreadsheet(string how)
    {
        Func<string, string> save = how switch
        {
            "padded" => line => line + new string(',', 25 - line.Count(',')),
            "quoted" => line => $"\"{line.Replace(",", "\",\"")}\"",
            "semicolons" => line => line.StartsWith('#') ? $"\"{line}\";;;" : line.Replace(',', ';').Replace('.', ','),
            "tabs" => line => line.Replace(',', '\t'),
            _ => line => line.StartsWith('#') ? line : Regex.Replace(line, @"\d+\.\d+", number =>
                double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("0.######", CultureInfo.InvariantCulture)),
        };

        Recording recording = Read("\uFEFF" + string.Concat(Clean.TrimEnd().Split('\n').Select(line => save(line) + "\r\n")));

        Assert.Empty(recording.Warnings);
        Assert.NotNull(recording.Gain);
        Assert.Equal(200, recording.Kept());
        Hover.AssertTrue(recording.Segments);
    }

    [Fact]
    public void A_cut_at_any_byte_of_the_last_rows_keeps_every_whole_row()
    {
        string text = Text(Hover.Rows(30));
        for (int length = text.Length - 200; length < text.Length; length++)
        {
            Recording recording = Read(text[..length]);

            Assert.Equal(30 - text.AsSpan(length + 1).Count('\n'), recording.Kept());
            Hover.AssertTrue(recording.Segments);
        }
    }

    [Fact]
    public void A_damaged_gain_costs_only_the_comparison()
    {
        Recording recording = Read(Clean.Replace("# gain: 53", "# gain: 54"));

        Assert.Null(recording.Gain);
        Assert.Equal(Read(Clean).Mixer, recording.Mixer);
        Assert.Contains("gain that flew", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void A_value_that_no_board_sends_costs_its_row()
    {
        List<TickRecord> rows = Hover.Rows(200);
        rows[100].Commands[1] = 7;
        rows[150].State[StateLayout.YawRate] = float.NaN;

        Recording recording = Hover.Record(rows);

        Assert.Equal(198, recording.Kept());
        Assert.Contains(recording.Warnings, warning => warning.Contains("line 109, motor2 is 7"));
    }

    [Theory]
    [InlineData("version 1", "version 2", "version 2, and this SatDD reads up to version 1")]
    [InlineData("version 1", "version", "does not start with")]
    [InlineData("# (gain|mixer_yaw).*", "", "order of its motors is unknown")]
    [InlineData("battery", "batery", "Did you mean 'batery'?")]
    [InlineData("#.*\n", "", "neither a SatDD flight nor a Crazyflie log")]
    public void What_cannot_be_read_is_refused_with_the_cause(string pattern, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Regex.Replace(Clean, pattern, replacement))).Message);

    private static Recording Read(string text) => Recording.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "flight.csv");
}
