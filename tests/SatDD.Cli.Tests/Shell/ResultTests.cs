using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Link;
using SatDD.Logs;

namespace SatDD.Cli.Tests.Shell;

public class ResultTests
{
    private static readonly Dictionary<string, Exception> Thrown = new()
    {
        ["bad-input"] = new InputException("cause"),
        ["infeasible"] = new AggregateException(new DesignRefusedException("infeasible", "cause")),
        ["link"] = new LinkException("cause"),
        ["file-error"] = new UnauthorizedAccessException("cause"),
        ["internal-error"] = new InvalidCastException("cause"),
        ["interrupted"] = new OperationCanceledException(),
    };

    [Theory]
    [InlineData("bad-input", 1)]
    [InlineData("file-error", 1)]
    [InlineData("internal-error", 1)]
    [InlineData("infeasible", 2)]
    [InlineData("link", 3)]
    [InlineData("interrupted", 130)]
    public void An_exception_becomes_an_exit_code_a_reason_and_one_line(string reason, int exitCode)
    {
        CliResult result = SampleCommand.Do(_ => throw Thrown[reason], "--json");

        Assert.Equal(exitCode, result.ExitCode);
        Assert.False(result.Json.GetProperty("ok").GetBoolean());
        Assert.Equal(reason, result.Json.GetProperty("reason").GetString());
        Assert.DoesNotContain('\n', result.Error.TrimEnd());
    }

    [Fact]
    public void A_failed_check_keeps_its_figures_and_warnings()
    {
        CliResult result = SampleCommand.Do(
            run =>
            {
                run.Terminal.Warn("thin");
                return new Summary(new { Margin = double.NaN }).Line("words").Fail(new(ExitCode.NotCertified, "broken", "No."));
            },
            "--json").Exits(2);

        Assert.Equal("""{"ok":false,"margin":null,"exitCode":2,"reason":"broken","message":"No.","warnings":["thin"]}""", result.Output.TrimEnd());
    }

    [Fact]
    public void A_command_that_fails_after_printing_still_gives_one_object()
    {
        CliResult result = SampleCommand.Do(
            run =>
            {
                run.Terminal.Print(new Summary(new { Port = "P" }));
                throw new LinkException("gone");
            },
            "--json").Exits(3);

        Assert.Equal("P", result.Json.GetProperty("port").GetString());
        Assert.Contains("gone", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Users_text_is_neither_markup_nor_escape_codes_nor_wrapped()
    {
        string name = "[red]" + string.Concat(Enumerable.Repeat("long ", 40)) + "[/";

        string output = SampleCommand.Do(_ => new Summary(new { }).Heading("\e[31m").Table(["[x"], [[name]])).Exits(0).Output;

        Assert.Contains(name, output, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', output);
    }

    [Fact]
    public void A_cell_in_a_pipe_stays_one_cell_of_one_row() =>
        Assert.Contains(
            @"| a \| b c | pass |",
            SampleCommand.Do(_ => new Summary(new { }).Table(["x", "y"], [["a | b\nc", "pass"]])).Exits(0).Output,
            StringComparison.Ordinal);

    [Theory]
    [InlineData(20, "Flying: 0%|Flying: 25%|Flying: 50%|Flying: 75%|Flying: 100%|")]
    [InlineData(1, "Flying: 0%|Flying: 100%|")]
    public void Progress_in_a_pipe_is_a_few_plain_lines(int seconds, string expected)
    {
        using var pipe = new StringWriter();
        int thousandths = 0;
        var line = new ProgressLine(pipe, isTerminal: false, () => thousandths * seconds);

        for (; thousandths <= 1000; thousandths++)
        {
            line.Show("Flying", thousandths / 1000.0);
        }

        Assert.Equal(expected, pipe.ToString().ReplaceLineEndings("|"));
    }

    [Fact]
    public void Progress_on_a_terminal_is_redrawn_in_place()
    {
        using var screen = new StringWriter();
        var line = new ProgressLine(screen, isTerminal: true, () => 0);

        line.Show("Flying", 0.5);
        line.Show("Flying", 1);

        Assert.Matches(@"^Flying █{10}░{10} 50%\r +\rFlying █{20} 100%\r?\n$", screen.ToString());
    }

    [Theory]
    [InlineData("y\n", true)]
    [InlineData("\n", false)]
    [InlineData(null, false)]
    public void Only_a_person_can_say_yes(string? answers, bool expected) =>
        Assert.Equal(expected, SampleCommand.Ask(answers).Json.GetProperty("yes").GetBoolean());
}
