using System.CommandLine;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Flight;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Commands;

/// <summary><c>satdd starter</c>: a gain for the first flight, with a certificate on the airframe file's word.</summary>
internal sealed class StarterCommand : CliCommand
{
    /// <summary>Seconds by which the gyro's filter delays what the law sees.</summary>
    private const double SensorDelay = 0.005;

    private readonly Option<string> output = new("--out") { HelpName = "FILE", Description = "The design file to write (default: starter.json)." };
    private readonly Option<string> airframe = new("--airframe")
    {
        HelpName = "NAME",
        Description = $"Your craft: {string.Join(", ", AirframeFile.BuiltInNames)} or a TOML file.",
        DefaultValueFactory = _ => AirframeFile.DefaultName,
    };

    public StarterCommand()
        : base("starter", "Make a gain for a craft's first flight from its airframe file.", "satdd starter --airframe flix --out starter.json")
    {
        Add(airframe);
        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        string path = run.Outputs.File(run.Get(output), "starter.json");
        Airframe craft = AirframeFile.Load(run.Get(airframe)!);
        var hover = Linearisation.Of(craft.Balanced());
        var law = ControlLaw.Of(StarterGain.For(craft));
        var model = new HoverModel
        {
            Trim = [.. hover.Trim],
            LagPole = law.LagPole,
            Effectiveness = hover.PerLaggedCommand,
            Lead = HoverModel.LeadOverTick(hover.PerLaggedCommand, hover.PerCommandLead, hover.MotorLag),
            Delay = craft.Latency + SensorDelay,
            Damping = [.. hover.Damping],
            Mixer = hover.PerLaggedCommand.Transpose().PointwiseSign(),
        };
        DesignFile design = QuadcopterDesigner.Prove(model, law, craft.Devices.RangeSensor == HeightSensorKind.None, run.Cancellation);
        AtomicFile.WriteText(path, design.ToJson());
        return QuadcopterSummary.Of(design, ("out", path))
            .Line($"Wrote {path}. Put it on the board with 'satdd flash', then fly and run 'satdd tune'.");
    }
}
