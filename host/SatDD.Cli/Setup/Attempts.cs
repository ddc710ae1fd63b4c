using SatDD.Link;

namespace SatDD.Cli.Setup;

/// <summary>A person gets a few tries at each step of setup, and is told what went wrong.</summary>
internal sealed class Attempts(Action<string> say)
{
    private const int Most = 3;

    /// <summary>Runs a step until it gives null in place of a complaint.</summary>
    /// <exception cref="LinkException">It never does.</exception>
    public void Repeat(Func<string?> step)
    {
        for (int attempt = 1; step() is { } complaint; attempt++)
        {
            if (attempt == Most)
            {
                throw new LinkException(complaint);
            }

            say($"{complaint} Once more.");
        }
    }
}
