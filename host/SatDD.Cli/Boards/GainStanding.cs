using SatDD.Link;
using SatDD.Shared;

namespace SatDD.Cli.Boards;

/// <summary>Which gain a board flies, as every command that shows or changes it reports it.</summary>
/// <param name="Checksum">Names the gain in use; null if there is none.</param>
/// <param name="State">Whether it is committed.</param>
/// <param name="TrialSeconds">How long it has flown on trial.</param>
/// <param name="PreviousChecksum">The gain that a rollback would bring back, if any.</param>
/// <param name="LastRollback">Why the last flashed gain was dropped, if it was.</param>
internal sealed record GainStanding(string? Checksum, GainState State, int TrialSeconds, string? PreviousChecksum, RollbackReason LastRollback)
{
    public static GainStanding Of(BoardStatus status) => new(
        status.GainState == GainState.None ? null : BoardWords.GainName(status.GainChecksum),
        status.GainState,
        status.TrialSeconds,
        status.PreviousGainChecksum == 0 ? null : BoardWords.GainName(status.PreviousGainChecksum),
        status.LastRollback);

    public string Describe() => State switch
    {
        GainState.None => "The board has no gain. Make one with 'satdd starter' and flash that.",
        GainState.Committed => $"Gain {Checksum} is in use and committed.",
        GainState.AwaitingTrial =>
            $"Gain {Checksum} is in use and awaits its trial: fly it for {BoardClient.TrialSeconds} s, then run 'satdd commit'.",
        _ => $"Gain {Checksum} is in use and on trial, with {TrialSeconds} s flown. A reset in the air drops it; 'satdd commit' keeps it.",
    }
    + (PreviousChecksum is null ? "" : $" A rollback brings back gain {PreviousChecksum}.")
    + (LastRollback == RollbackReason.None ? "" : $" The last gain flashed was dropped because {BoardWords.Of(LastRollback)}.");
}
