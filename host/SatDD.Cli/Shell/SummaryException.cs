namespace SatDD.Cli.Shell;

/// <summary>Ends a command from deep inside it with a failure that has a result to show.</summary>
internal sealed class SummaryException(Summary summary, Exception cause) : Exception(cause.Message, cause)
{
    public Summary Summary { get; } = summary;
}
