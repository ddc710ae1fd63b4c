using SatDD.Link;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hil.Cases;

namespace SatDD.Simulator.Hil;

/// <summary>Hardware in the loop: a board flies a simulated craft through upsets and faults, with its real motors held off.</summary>
public static class HilSuite
{
    /// <summary>Checks the gain and the supervisor on the board against the given airframe.</summary>
    /// <exception cref="LinkException">The board is armed, has no gain, or stops answering.</exception>
    public static IReadOnlyList<HilResult> Run(
        BoardClient board, Airframe airframe, int seed, Action<LinkProgress>? progress = null, CancellationToken cancellation = default)
    {
        var run = new HilRun(board, airframe);
        run.Fly([.. HilCaseFile.BuiltIn().Where(@case => @case.Obstacle(airframe, external: false) is null)], seed, progress, cancellation);
        return run.Results;
    }
}
