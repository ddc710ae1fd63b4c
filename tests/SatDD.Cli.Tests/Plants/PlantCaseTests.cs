using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SatDD.Design;
using SatDD.Testing;
using static SatDD.Cli.Tests.Plants.PlantLogs;

namespace SatDD.Cli.Tests.Plants;

/// <summary>Ordinary situations that invite a false certificate, a needless refusal or an untrue message.</summary>
public sealed class PlantCaseTests : IDisposable
{
    private const string MotorColumns = "--states pos,vel --inputs volts";

    private readonly TemporaryFolder folder = new();

    private static string[] Valve => Scalar(1.02, 0.01, (0, 20, 100), gain: 10, push: 30, noise: 0.01);

    private DesignFile Written => DesignFile.Read(folder.PathOf("design.json"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_limit_that_the_log_stops_short_of_is_refused() =>
        Refused("limit-contradicted", "stops at 0, only 20 below its trim", Design("'limit': 100, 'trim': 20", "--states x --inputs u", Valve));

    [Fact]
    public void So_is_one_that_stops_anywhere_else() => Refused(
        "limit-contradicted",
        "stops at 3, only 3 above",
        Design("'limit': 12", "--states x --inputs u", Scalar(1.02, 0.05, (-12, 0, 3), gain: 2, push: 3, noise: 0.01)));

    [Theory]
    [InlineData(", 'trim': 20")]
    [InlineData(", 'setpoint': 0")]
    public void With_min_and_max_the_region_is_one_that_the_tighter_side_can_hold(string rest)
    {
        Design("'min': 0, 'max': 100" + rest, "--states x --inputs u", Valve).Exits(0);

        Assert.InRange(Math.Sqrt(Written.Q[0, 0]), 7, 10);
        Assert.Equal(20, Written.Trim![0], 0.2);
        Assert.True(Designer.VerifyOn(Written, PlantFacts.Parse("""{ "A": 1.02, "B": 0.01, "min": 0, "max": 100, "trim": 20 }""")).Holds);
    }

    [Fact]
    public void A_heater_is_not_asked_to_cool() =>
        Refused("limit-contradicted", "never went below its trim", Design("'limit': 100, 'setpoint': 21", "--states T --inputs Q --eta 0.95", Heater()));

    [Theory]
    [InlineData("--states x")]
    [InlineData("--outputs x")]
    public void Inputs_logged_a_row_late_are_noticed(string columns)
    {
        string[] Log(bool late) => Scalar(1.05, 0.1, (-1, 0, 1), gain: 3, push: 0.1, noise: 1e-4, late);

        Refused("model-misfit", "logged a row late", Design("'limit': 1", $"{columns} --inputs u", Log(late: true)));
        Design("'limit': 1", $"{columns} --inputs u", Log(late: false)).Exits(0);
    }

    [Fact]
    public void Continuous_matrices_are_sampled_or_warned_of()
    {
        const string Servo = "'A': [[0, 1], [0, -0.5]], 'B': [[0], [2]], 'limit': 1";

        Assert.Empty(Design(Servo + ", 'sampleTime': 0.01, 'continuous': true").Exits(0).Json.GetProperty("warnings").EnumerateArray());
        Assert.Equal(Math.Exp(-0.005), Written.A[1, 1], 1e-14);
        Assert.Equal(4 * (1 - Math.Exp(-0.005)), Written.B[1, 0], 1e-14);
        Assert.Contains("looks like a continuous-time matrix", Design(Servo).Exits(0).Error);
        Assert.DoesNotContain("warning", Design(Servo + ", 'continuous': false, 'sampleTime': 0.1").Exits(0).Error.Split("eta")[0]);
        Assert.Contains("needs \"sampleTime\"", Design(Servo + ", 'continuous': true").Exits(1).Error);
    }

    [Fact]
    public void An_E_in_the_plant_file_is_used()
    {
        const string Plant = "'A': [[1.2, 0], [-0.05, 1]], 'B': [[1], [0]], 'limit': 1", E = ", 'E': [[0], [-0.092]]";
        double Alpha(string plant, string gain) =>
            Design(plant, $"--eta 1 --gain {Json("gain.json", "'K': [[-1, 1]]" + gain)}").Exits(0).Json.GetProperty("value").GetDouble();

        Assert.Equal(6.427, Alpha(Plant + E, ""), 1e-3);
        Assert.Equal(6.427, Alpha(Plant, E), 1e-3);
    }

    [Fact]
    public void Commands_from_before_the_saturation_are_clipped()
    {
        Design("'limit': 12", MotorColumns, Motor(600, push: 25, logCommand: true)).Exits(0);

        Assert.Equal(0.15, Written.B[1, 0], 1e-3);
        Assert.Contains(Written.Notes, note => note.Contains("before the saturation"));
    }

    [Fact]
    public void An_eta_that_is_absurd_for_the_sample_time_is_warned_of_with_one_that_is_not()
    {
        string warning = Design(Pendulum + ", 'sampleTime': 0.0001").Exits(0).Error;
        Assert.Contains("time constant of 19.9 ms", warning);

        CliResult again = Design(Pendulum + ", 'sampleTime': 0.0001", Regex.Match(warning, @"--eta 0\.\d+").Value).Exits(0);
        Assert.DoesNotContain("warning", again.Error);
        Assert.InRange(Written.Value, 0.1, 1);
    }

    [Fact]
    public void Sampling_faster_does_not_raise_the_gain()
    {
        Design(Pendulum + ", 'sampleTime': 0.001", "--eta 0.9995").Exits(0);

        Assert.Equal(0.815, Written.Value, 0.005);
        Assert.InRange(Written.K.Enumerate().Max(Math.Abs), 1, 40);
        Assert.InRange(Written.LoopMargins![0].Delay, 20, 50);
    }

    [Fact]
    public void A_refusal_says_that_the_instrument_was_rejected()
    {
        CliResult result = Design("'limit': 1", "--states y --inputs u --method indirect --instruments r", ColouredNoise());

        Refused("model-misfit", "the named columns is too weak", result);
        Assert.DoesNotContain("use the indirect method", result.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --delay 3")]
    public void A_delay_becomes_states(string option)
    {
        Design("'limit': 12", MotorColumns + option, Motor(600, delay: 3)).Exits(0);

        Assert.Equal(["pos", "vel", "volts[-1]", "volts[-2]", "volts[-3]"], Written.States);
        string truth = Json("true.json", "'A': [[1, 0.019], [0, 0.9]], 'B': [0.0015, 0.15], 'limit': 12");
        Satdd.Run("verify", folder.PathOf("design.json"), "--plant", truth).Exits(0);
    }

    [Fact]
    public void A_whole_last_line_is_kept_without_its_line_ending()
    {
        string[] rows = [.. Motor(150), "3,-0.19527,-1.3579,0.64481"];
        File.WriteAllText(folder.PathOf("run.csv"), string.Join('\n', rows));

        var table = Logs.Table.Read(folder.PathOf("run.csv"), ["pos", "vel", "volts"]);

        Assert.Empty(table.Warnings);
        Assert.Equal(0.64481, table.Segments[0].Values[2][^1]);
    }

    [Fact]
    public void A_long_preamble_is_named_as_the_cause()
    {
        string[] After(int lines) => [.. Enumerable.Repeat("title", lines), .. Motor(150)];

        Assert.Contains("At most 199 lines may stand above the header", Design("'limit': 12", MotorColumns, After(200)).Exits(1).Error);
        Design("'limit': 12", MotorColumns, After(199)).Exits(0);
    }

    [Fact]
    public void With_no_header_columns_go_by_number()
    {
        string[] rows =
            [.. Motor(150)[1..].Select(row => string.Join(',', row.Split(',').Select(cell => $"{double.Parse(cell, CultureInfo.InvariantCulture):0.000E+00}")))];

        Assert.Contains("by number, from 1 to 4", Design("'limit': 12", MotorColumns, rows).Exits(1).Error);
        Assert.Equal(149, Design("'limit': 12", "--states 2,3 --inputs 4", rows).Exits(0).Json.GetProperty("samples").GetInt32());
        Assert.Equal(["column 2", "column 3"], Written.States);
    }

    [Theory]
    [InlineData("--states pos")]
    [InlineData("--outputs pos")]
    public void One_output_is_enough(string columns)
    {
        Design("'limit': 12", $"{columns} --inputs volts", Motor(600)).Exits(0);

        Assert.Equal((2, 0), (Written.Observer!.Order, Written.Observer.Delay));
        Assert.InRange(Written.Band!.HalfWidth[0], 0.006, 0.08);
    }

    [Fact]
    public void A_smooth_input_is_not_called_feedback()
    {
        CliResult result = Design("'limit': 3", "--states y,u1,u2,u3 --inputs u", SmoothInput());

        Refused("no-excitation", "'u' is too smooth for this many lags", result);
        Assert.DoesNotContain("feedback", result.Error);
    }

    [Fact]
    public void The_trim_that_goes_with_a_setpoint_is_estimated()
    {
        Design("'limit': 50, 'setpoint': 50", "--states T --inputs Q", Heater()).Exits(0);

        Assert.Equal(29 * 0.02 / 0.012, Written.Trim![0], 0.1);
        Assert.Equal(Written.Trim[0], Written.Limit[0]);
        string refusal = Design("'limit': 50, 'setpoint': 50, 'trim': 50", "--states T --inputs Q", Heater()).Exits(2).Error;
        Assert.Matches(@"It rests at T = (50\.9|51)[\d.]* with Q = 50\.", refusal);
    }

    [Fact]
    public void Friction_is_covered_by_a_band()
    {
        CliResult result = Design("'limit': 12", MotorColumns, Motor(600, friction: 0.3)).Exits(0);

        Assert.Contains("a band covers the misfit", result.Error);
        Assert.InRange(Written.Band!.HalfWidth[0], 0.006, 0.15);
    }

    [Theory]
    [InlineData("time_exp", "", 0.02, "the time jumps")]
    [InlineData("sampling_time", "", 0.02, "the time jumps")]
    [InlineData("ts", "", 0.02, "the time jumps")]
    [InlineData("zeit", " --time zeit", 0.02, "the time jumps")]
    [InlineData("zeit", "", 1, "No time column is used")]
    public void A_time_column_is_found_or_its_lack_is_said(string name, string option, double period, string warning)
    {
        string[] rows = Motor(200);
        string Later(string row) => $"{1 + double.Parse(row.Split(',')[0], CultureInfo.InvariantCulture)}{row[row.IndexOf(',')..]}";

        CliResult result = Design("'limit': 12", MotorColumns + option, [$"{name},pos,vel,volts", .. rows[1..100], .. rows[100..].Select(Later)]);

        Assert.Equal(period, result.Exits(0).Json.GetProperty("sampleTime").GetDouble());
        Assert.Contains(warning, result.Error);
    }

    [Fact]
    public void The_law_is_printed_whole_with_its_margins()
    {
        File.WriteAllLines(folder.PathOf("run.csv"), Heater());
        string plant = Json("plant.json", "'limit': 50, 'setpoint': 51");

        string printed = Satdd.Run("design", folder.PathOf("run.csv"), "--plant", plant, "--states", "T", "--inputs", "Q").Exits(0).Output;

        Assert.Matches(@"Q = 50 − [\d.]+·\(T − 51\), clipped to 0\.\.100", printed);
        Assert.Matches(@"Q: gain margin ×[\d.]+ to ×[\d.]+; delay margin \d+ steps", printed);
    }

    [Theory]
    [InlineData("--outputs pos --states vel", "not both")]
    [InlineData("--outputs pos --objective reach", "no other objective")]
    [InlineData("--outputs pos --integrate speed", "not one of pos")]
    [InlineData("--outputs pos,vel --integrate pos,vel", "Integrate at most 1")]
    [InlineData("--outputs pos --bound 3", "--bound is for a design from --states")]
    [InlineData("--outputs pos --delay -1", "delay must be from 0 to 50")]
    [InlineData("--outputs pos --setpoint warm", "takes numbers")]
    [InlineData("--outputs pos --setpoint 1,2", "has 2 entries")]
    [InlineData("--states pos,vel --order 2", "--order is for a design from --outputs")]
    [InlineData("--states pos,vel --noise 1", "one for each of the 2")]
    public void Options_that_do_not_fit_are_named(string options, string message) =>
        Assert.Contains(message, Design("'limit': 12", $"{options} --inputs volts", Motor(150)).Exits(1).Error);

    private static void Refused(string reason, string words, CliResult result)
    {
        JsonElement json = result.Exits(2).Json;
        Assert.Equal(reason, json.GetProperty("reason").GetString());
        Assert.Contains(words, json.GetProperty("message").GetString());
    }

    private CliResult Design(string plant, string options = "", string[]? log = null)
    {
        File.WriteAllLines(folder.PathOf("run.csv"), log ?? []);
        return Satdd.Run(
        [
            "design", .. log is null ? [] : new[] { folder.PathOf("run.csv") }, "--plant", Json("plant.json", plant),
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--out", folder.PathOf("design.json"), "--force", "--json",
        ]);
    }

    private string Json(string name, string members)
    {
        File.WriteAllText(folder.PathOf(name), $"{{ {members.Replace('\'', '"')} }}");
        return folder.PathOf(name);
    }
}
