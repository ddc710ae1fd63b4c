namespace SatDD.Design;

/// <summary>No certified design can be given. The message names the cause and what to do next.</summary>
/// <param name="reason">A stable kebab-case name for the outcome, such as <c>infeasible</c>.</param>
/// <param name="message">The cause and the remedy.</param>
public sealed class DesignRefusedException(string reason, string message) : Exception(message)
{
    /// <summary>A stable kebab-case name for the outcome, for programs to branch on.</summary>
    public string Reason { get; } = reason;

    /// <summary>Whether the cause is a misfit that a design from outputs could cover.</summary>
    internal bool MayBeCovered { get; init; }
}
