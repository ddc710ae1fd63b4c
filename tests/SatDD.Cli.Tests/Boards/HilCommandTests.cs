using System.Globalization;
using System.Xml.Linq;
using SatDD.Link;
using SatDD.Shared;

namespace SatDD.Cli.Tests.Boards;

public sealed class HilCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Report => folder.PathOf("hil.xml");

    [SkippableFact]
    public void A_served_board_passes_on_the_airframe_that_its_gain_is_for()
    {
        using var board = new ServedBoard("--airframe", "crazyflie");
        CliResult result = board.Run("hil", "--case", "hover", "--case", "upset-roll", "--junit", Report);
        Assert.Contains("3 of 3 checks passed on a simulated crazyflie", result.Exits(0).Output);
        Assert.Equal((3, 0), (Count("testcase"), Count("failure")));
    }

    [SkippableFact]
    public void A_sign_flipped_gain_fails()
    {
        using var board = new ServedBoard();
        using (BoardClient client = board.Connect())
        {
            GainRecord gain = client.ReadGain()!;
            gain.K = [.. gain.K.Select(row => row.Select(entry => -entry).ToArray())];
            client.Flash(gain);
        }

        CliResult result = board.Run("hil", "--case", "hover", "--case", "upset-roll", "--junit", Report, "--out", folder.PathOf("out"));
        Assert.Contains("Do not fly it", result.Exits(3).Error);
        Assert.Equal(2, Count("failure"));
    }

    [Fact]
    public void A_users_case_that_fails_leaves_its_trace_and_its_name_stays_text()
    {
        File.WriteAllText(
            folder.PathOf("mine.toml"),
            "version = 1\nname = '<script>'\ntake_off = 1\nseconds = 3\n[[wind]]\nat = 1\nspeed = 6\n[[expect]]\nof = 'speed'\nmax = 0.5");
        CliResult result = Satdd.Run("hil", "--port", "sim", "--case", folder.PathOf("mine.toml"), "--out", folder.PathOf("out"), "--json").Exits(3);

        Assert.Equal(2, result.Json.GetProperty("traces").GetArrayLength());
        string[] last = File.ReadLines(folder.PathOf("out/mine.csv")).Last().Split(',');
        Assert.InRange(double.Parse(last[0], CultureInfo.InvariantCulture), 1, 2);
        string page = File.ReadAllText(folder.PathOf("out/mine.html"));
        Assert.Contains("<svg", page);
        Assert.DoesNotContain("<script>", page);
        Assert.Matches(@"limits on speed[\s\S]*>limit<[\s\S]*Height above the ground", page);
    }

    [Fact]
    public void A_case_with_a_blank_name_goes_by_its_file()
    {
        File.WriteAllText(folder.PathOf("parked.toml"), "version = 1\nname = ' '\nseconds = 0.1\n[[expect]]\nstate = 'disarmed'");
        Assert.Contains("| parked ", Satdd.Run("hil", "--port", "sim", "--case", folder.PathOf("parked.toml")).Exits(0).Output);
    }

    [Theory]
    [InlineData("--case", "radio-lots", "Did you mean 'radio-lost'?")]
    [InlineData("--wind", "-1", "from 0 to 20")]
    [InlineData("--charge", "80", "from 0 to 1")]
    public void A_wrong_option_is_refused(string option, string value, string remedy) =>
        Assert.Contains(remedy, Satdd.Run("hil", "--port", "sim", option, value).Exits(1).Error);

    public void Dispose() => folder.Dispose();

    private int Count(string element) => XDocument.Load(Report).Descendants(element).Count();
}
