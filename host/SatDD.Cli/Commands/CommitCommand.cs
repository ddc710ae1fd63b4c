using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Shared;

namespace SatDD.Cli.Commands;

internal sealed class CommitCommand : CliCommand
{
    private readonly BoardOptions board;

    public CommitCommand()
        : base("commit", "Keep the gain that is on trial, once it has flown.", "satdd commit --port sim")
    {
        board = new(this);
    }

    public override Summary Run(Invocation run)
    {
        using BoardClient client = board.Connect(run);
        BoardStatus before = client.Status();
        bool changed = before.GainState != GainState.Committed;
        if (before.GainState is GainState.AwaitingTrial or GainState.OnTrial && before.TrialSeconds < BoardClient.TrialSeconds)
        {
            throw new LinkException(
                $"The gain has flown {before.TrialSeconds} s of its {BoardClient.TrialSeconds} s trial. Fly it, land and disarm, then commit.");
        }

        var gain = GainStanding.Of(changed ? client.Commit(before.GainChecksum) : before);
        return new Summary(new { client.Port, Changed = changed, Gain = gain })
            .Heading(changed ? "Committed." : "No gain is on trial.")
            .Line(gain.Describe());
    }
}
