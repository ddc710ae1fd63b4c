using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Link;

namespace SatDD.Cli.Commands;

internal sealed class LevelCommand : CliCommand
{
    private readonly BoardOptions board;

    public LevelCommand()
        : base("level", "Tell the board that the craft now stands level.", "satdd level --port sim")
    {
        board = new(this);
    }

    public override Summary Run(Invocation run)
    {
        using BoardClient client = board.Connect(run);
        client.RequireDevices("The board did not calibrate");
        client.CalibrateLevel();
        return new Summary(new { client.Port }).Line("The board has stored this attitude as level.");
    }
}
