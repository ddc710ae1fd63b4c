using SatDD.Cli.Commands;
using SatDD.Cli.Shell;

namespace SatDD.Cli;

/// <summary>Every command, in the order that the help lists them.</summary>
internal static class CommandList
{
    public static CliCommand[] Create() =>
    [
        // Tuning a craft.
        new SetupCommand(),
        new TuneCommand(),
        new StarterCommand(),
        new AirframeCommand(),

        // Designs and their certificates.
        new DesignCommand(),
        new VerifyCommand(),
        new ExportCommand(),
        new ReportCommand(),

        // Boards, real and virtual.
        new RecordCommand(),
        new FlashCommand(),
        new CommitCommand(),
        new RollbackCommand(),
        new StatusCommand(),
        new PortsCommand(),
        new MotorsCommand(),
        new LevelCommand(),
        new HilCommand(),
        new SimCommand(),

        // The solver.
        new SolveCommand(),

        // The paper.
        new ReproduceCommand(),
    ];
}
