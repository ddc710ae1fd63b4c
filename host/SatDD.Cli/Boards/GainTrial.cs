using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Shared;

namespace SatDD.Cli.Boards;

internal enum TrialOutcome
{
    NotFlown,
    Failed,
    Declined,
    Committed,

    /// <summary>The board had this very gain, committed, so nothing was flown.</summary>
    Unchanged,

    /// <summary>The cable came off, and the board carries the trial on by itself.</summary>
    Unplugged,
}

/// <summary>
/// Sees a flashed gain through its trial. With the cable on, the gain ends committed or the old one is back. With the cable
/// off, the board goes on watching the gain, and the pilot commits it later.
/// </summary>
internal static class GainTrial
{
    private static readonly string InTheField =
        $"Fly it gently for {BoardClient.TrialSeconds} s, land and disarm. Then keep it: hold the yaw stick right for 2 s with the throttle closed, "
        + "or plug in and run 'satdd commit'. It stays on trial through a change of battery.";

    public static (TrialOutcome Outcome, BoardStatus Status) Fly(Invocation run, BoardClient client, BoardStatus flashed)
    {
        if (flashed.GainState == GainState.Committed)
        {
            return (TrialOutcome.Unchanged, flashed);
        }

        if (!flashed.Simulated && flashed.TrialSeconds < BoardClient.TrialSeconds)
        {
            run.Terminal.Progress("The trial needs no cable. Take it off whenever you like, and this command ends by saying how to keep the gain.");
        }

        try
        {
            return Await(client, flashed, run.Cancellation) is { } result ? Decide(run, client, flashed, result) : (TrialOutcome.Unplugged, flashed);
        }
        catch (Exception error) when (error is OperationCanceledException or LinkException)
        {
            Abandon(run, client, flashed);
            throw;
        }
    }

    /// <param name="outcome">How the trial ended.</param>
    /// <param name="flashed">The board before it, which shows whether the gain had flown already.</param>
    public static string Describe(TrialOutcome outcome, BoardStatus flashed) => outcome switch
    {
        TrialOutcome.Unchanged =>
            "The board already had this gain, so nothing was changed or flown. For another, add --fresh or change --sharpness.",
        TrialOutcome.NotFlown when flashed.TrialSeconds > 0 => "The board already had this gain on trial.",
        TrialOutcome.NotFlown => $"The new gain has not flown yet. {InTheField}",
        TrialOutcome.Unplugged => $"The cable is off, and the new gain is on trial. {InTheField}",
        TrialOutcome.Failed => "The new gain failed its trial flight.",
        TrialOutcome.Declined => "The new gain flew, but was not confirmed; 'satdd flash' puts it back on trial.",
        _ => flashed.TrialSeconds >= BoardClient.TrialSeconds ? "The new gain had flown its trial before this run." : "The new gain flew its trial.",
    };

    /// <summary>Null if a real board falls silent, as it does when its pilot carries it off to fly.</summary>
    private static TrialResult? Await(BoardClient client, BoardStatus flashed, CancellationToken cancellation)
    {
        try
        {
            return client.AwaitTrial(flashed.GainChecksum, cancellation);
        }
        catch (LinkException) when (!flashed.Simulated)
        {
            return null;
        }
    }

    private static (TrialOutcome Outcome, BoardStatus Status) Decide(Invocation run, BoardClient client, BoardStatus flashed, TrialResult result)
    {
        if (result is { Passed: true, Status.GainState: GainState.Committed })
        {
            return (TrialOutcome.Committed, result.Status);
        }

        return result.Passed && (flashed.Simulated || run.Terminal.Confirm("The new gain has flown its trial. Keep it?", run.Cancellation))
            ? (TrialOutcome.Committed, client.Commit(flashed.GainChecksum))
            : (result.Passed ? TrialOutcome.Declined : TrialOutcome.Failed, client.RollBack(flashed.GainChecksum));
    }

    private static void Abandon(Invocation run, BoardClient client, BoardStatus flashed)
    {
        try
        {
            client.RollBack(flashed.GainChecksum);
            run.Terminal.Warn("The trial was cut short, so the old gain is back.");
        }
        catch (LinkException error)
        {
            run.Terminal.Warn(
                $"The new gain may still be on trial. {error.Message} Once the craft has landed, 'satdd status' says how the trial stands, "
                + "and 'satdd commit' or 'satdd rollback' ends it.");
        }
    }
}
