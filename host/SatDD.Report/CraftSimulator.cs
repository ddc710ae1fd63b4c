namespace SatDD.Report;

/// <summary>A nonlinear simulation of a design's quadcopter, whose limits the page draws beside the proven region.</summary>
/// <param name="Description">A sentence or two on what is simulated, and what counts as a recovery.</param>
/// <param name="Recovers">Whether the craft levels itself from the board's sixteen states. It is called on several threads at once.</param>
internal sealed record CraftSimulator(string Description, Func<double[], bool> Recovers);
