using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Reflection;

namespace SatDD.Cli.Shell;

/// <summary>Turns the words after <c>satdd</c> into one run of one command, and its ending into an exit code.</summary>
internal sealed class CommandLine
{
    private readonly StandardStreams streams;
    private readonly Command root = new(
        "satdd", "Turns a short flight, or any plant's log, into a gain with a proof that it recovers although its motors saturate.");
    private readonly Option<bool> json = new("--json") { Description = "Print the result as one JSON object.", Recursive = true };
    private readonly Option<bool> version = new("--version") { Description = "Print the version." };

    public CommandLine(IEnumerable<CliCommand> commands, StandardStreams streams)
    {
        this.streams = streams;
        root.Add(json);
        root.Add(version);
        root.Add(new HelpOption("--help", "-h") { Description = "Show help, with examples." });
        foreach (CliCommand command in commands)
        {
            root.Add(command);
        }
    }

    public int Run(string[] args, CancellationToken cancellation)
    {
        // Read from the words themselves, so that a command line that does not parse is answered in JSON too.
        var terminal = new Terminal(streams, args.TakeWhile(word => word != "--").Any(word => word is "--json" or "--json=true"));
        Summary summary;
        try
        {
            summary = Dispatch(args is ["help", .. var topic] ? [.. topic, "--help"] : args, terminal, cancellation);
            terminal.Print(summary);
        }
        catch (Exception exception)
        {
            if (Environment.GetEnvironmentVariable("SATDD_TRACE") == "1")
            {
                terminal.Progress(exception.ToString());
            }

            summary = (exception as SummaryException)?.Summary ?? new Summary(new { }).Fail(Failure.From(exception));
            terminal.Print(summary);
        }

        return (int)(summary.Failure?.ExitCode ?? ExitCode.Done);
    }

    private static Summary Misuse(Command command, string problem)
    {
        string help = command is CliCommand ? $"satdd {command.Name} --help" : "satdd --help";
        return new Summary(new { }).Fail(Failure.Usage($"{problem} See '{help}'."));
    }

    private static Summary Version()
    {
        string number = typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];
        return new Summary(new { version = number }).Line(number);
    }

    private Summary Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        // No response files: a log may well be called @noon.csv.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        Command chosen = parsed.CommandResult.Command;
        if (UsageCheck.UnknownCommand(parsed) is { } unknown)
        {
            return Misuse(chosen, unknown);
        }

        if (parsed.Action is HelpAction)
        {
            return Help(chosen);
        }

        if (parsed.GetResult(version) is { Implicit: false })
        {
            return Version();
        }

        if (chosen is not CliCommand && parsed.UnmatchedTokens.Count == 0)
        {
            return Help(root).Fail(Failure.Usage("Name a command."));
        }

        if (UsageCheck.Problem(parsed) is { } problem)
        {
            return Misuse(chosen, problem);
        }

        var command = (CliCommand)chosen;
        string[] values = [.. parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value)];
        using var outputs = new Outputs(parsed.GetValue(command.Force), values);
        return command.Run(new Invocation(parsed, terminal, outputs, cancellation));
    }

    private Summary Help(Command command)
    {
        foreach (Option option in command.Options)
        {
            option.HelpName ??= UsageCheck.Choices(option) is { } choices ? string.Join('|', choices) : null;
        }

        using var text = new StringWriter();
        root.Parse(command == root ? ["--help"] : [command.Name, "--help"]).Invoke(new InvocationConfiguration { Output = text });
        IEnumerable<string> examples = (command as CliCommand)?.Examples ?? ["satdd tune --port sim", "satdd design --help"];
        string help = $"{text.ToString().TrimEnd()}\n\nExamples:\n  {string.Join("\n  ", examples)}";
        return new Summary(new { help }).Line(help);
    }
}
