using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.External;

namespace SatDD.Cli.Boards;

/// <summary>What a simulated craft flies in and on: <c>--wind</c> and <c>--charge</c>, and <c>--physics</c> for the commands that fly it.</summary>
internal sealed class WorldOptions
{
    private static readonly string[] FlyingCommands = ["sim", "hil", "tune", "record"];

    private readonly Option<double> wind = new("--wind") { Description = "A gusty wind for the simulated craft, in m/s.", HelpName = "SPEED" };
    private readonly Option<double> charge = new("--charge") { Description = "The simulated battery's charge, from 0 to 1.", HelpName = "SHARE" };
    private readonly Option<string> physics = new("--physics")
    {
        Description = "Take the craft's motion from another simulator, by ArduPilot's JSON interface over UDP.",
        HelpName = "HOST:PORT",
    };

    public WorldOptions(Command command)
    {
        command.Add(wind);
        command.Add(charge);
        if (FlyingCommands.Contains(command.Name))
        {
            command.Add(physics);
        }
    }

    public bool AreGiven(Invocation run) => run.Has(wind) || run.Has(charge) || run.Has(physics);

    public Airframe ApplyTo(Airframe airframe, Invocation run)
    {
        if (run.Has(wind) && run.Has(physics))
        {
            throw new InputException("--wind cannot reach another simulator. Set the wind in that simulator, and leave --wind out.");
        }

        Airframe craft = run.Has(charge) ? airframe.WithCharge(Within(run, charge, 1)) : airframe;
        return run.Has(wind) ? craft with { Surroundings = craft.Surroundings.WithWind(Within(run, wind, Surroundings.MostWind)) } : craft;
    }

    public ExternalPhysics? Physics(Invocation run) => run.Has(physics) ? new(run.Get(physics)!) : null;

    private static double Within(Invocation run, Option<double> option, double most) => run.Get(option) is >= 0 and double value && value <= most
        ? value
        : throw new InputException($"{option.Name} is {run.Get(option)}. Give a number from 0 to {most}.");
}
