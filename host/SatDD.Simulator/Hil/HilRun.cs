using System.Diagnostics;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Hil.Cases;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Hil;

/// <summary>A case that failed or was cut short, with its flight up to then.</summary>
internal sealed record FailedCase(HilCase Case, string Failure, TrueFlight Trace);

/// <summary>Flies cases on a board one after another. What has been flown stays here even if the run is cut short.</summary>
/// <param name="board">Whose gain and flight program are tested.</param>
/// <param name="airframe">The craft that it flies.</param>
/// <param name="physics">Another simulator to take the craft's motion from, if any.</param>
internal sealed class HilRun(BoardClient board, Airframe airframe, IMotionSource? physics = null)
{
    private int _worstTick;

    public List<HilResult> Results { get; } = [];

    public List<FailedCase> Failures { get; } = [];

    /// <exception cref="LinkException">The board is armed, has no gain, or stops answering; or the other simulator fails.</exception>
    public void Fly(IReadOnlyList<HilCase> cases, int seed, Action<LinkProgress>? progress, CancellationToken cancellation)
    {
        GainRecord gain = board.ReadGain() ?? throw new LinkException("The board has no gain to test. Make one with 'satdd starter' and flash that.");
        foreach (HilCase @case in cases)
        {
            progress?.Invoke(new("Flying upsets and faults", Results.Count / (double)cases.Count));
            Fly(@case, gain, seed, cancellation);
        }

        // After Ctrl-C or link trouble, the board ends the run by itself.
        board.StopHil();
        Results.Add(new(
            "finishes every tick within its period",
            _worstTick < StateLayout.PeriodMicroseconds ? null : $"the slowest took {_worstTick} µs, even with no devices and no recording",
            0));
    }

    private void Fly(HilCase @case, GainRecord gain, int seed, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        var trace = new TrueFlight();
        Airframe craft = @case.Prepare(airframe);
        var loop = new HilLoop(board, craft with { Mass = craft.Mass * @case.MassFactor }, seed, calibrates: @case.Upset is null, cancellation);
        string? failure = "it was cut short";
        try
        {
            if (physics is not null)
            {
                loop.Craft.Body.Follow(physics);
                loop.Craft.SettleDevices();
            }

            failure = new CaseFlight(@case, loop, trace).Fly(craft, gain);
        }
        finally
        {
            _worstTick = Math.Max(_worstTick, loop.WorstTickMicroseconds);
            Results.Add(new(@case.Name, failure, Stopwatch.GetElapsedTime(started).TotalSeconds));
            if (failure is not null && trace.Count > 0)
            {
                Failures.Add(new(@case, failure, trace));
            }
        }
    }
}
