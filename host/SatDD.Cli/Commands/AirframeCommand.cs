using System.CommandLine;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Commands;

/// <summary><c>satdd airframe</c>: flights to an airframe file, for the simulator and the starter gain.</summary>
internal sealed class AirframeCommand : CliCommand
{
    private const string Measured = "measured", Assumed = "assumed";

    private readonly Argument<string[]> logs = new("LOG") { Description = "Flight logs of one craft.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output = new("--out") { HelpName = "FILE", Description = "The airframe file to write (default: craft.toml)." };
    private readonly Option<double?> mass = new("--mass") { HelpName = "KG", Description = "The craft's mass with its battery. Default: guessed from its size." };
    private readonly Option<double?> arm = new("--arm") { HelpName = "M", Description = "From its centre to a motor. Default: guessed from how it answers." };
    private readonly Option<string> time = new("--time") { HelpName = "NAME", Description = "For a flight's table: the time column, if SatDD does not find it." };
    private readonly Option<string> report = FlightDesign.ReportOption();
    private readonly FlightOptions reading;

    public AirframeCommand()
        : base(
            "airframe",
            "Write the craft that flew some logs as an airframe file.",
            "satdd airframe flight.csv --out craft.toml",
            "satdd airframe LOG00012.BFL --mass 0.65 --arm 0.11 --out racer.toml")
    {
        reading = new(time);
        Add(logs);
        foreach (Option option in (Option[])[mass, arm, .. reading.All, time])
        {
            Add(option);
        }

        AddOutput(output);
        AddOutput(report);
    }

    public override Summary Run(Invocation run)
    {
        double? kilograms = Within(run, mass, 0.005, 10, "kg"), metres = Within(run, arm, 0.015, 0.7, "m");
        string path = run.Outputs.File(run.Get(output), "craft.toml");
        Func<string?> page = FlightRefusal.Page(run, run.Get(report), path);
        List<Recording> flights = reading.Read(run, run.Get(logs));
        IdentifiedModel found = FlightRefusal.Explaining(run, flights, page, () => IdentifiedModel.From(flights));

        double? cellVolts = flights.Average(flight => flight.CellVolts);
        Airframe craft = FlownAirframe.Of(found.Model, cellVolts, metres, kilograms);
        craft = craft with { Devices = craft.Devices with { ImuPosition = (found.Findings.ImuPosition.X, found.Findings.ImuPosition.Y, 0) } };
        craft = flights.TrueForAll(flight => flight.PilotHadThrottle) ? craft.WithoutRangeSensor() : craft;
        Dictionary<string, string> sources = Sources(kilograms is not null, metres is not null, cellVolts is not null);
        const string Heading = "Written by satdd airframe from a craft's flights. It answers its commands near hover as that craft did.\n"
            + "To change the mass or the size, run satdd airframe again with --mass and --arm: other figures are scaled to them.\n"
            + "A key with no remark is assumed. The motors are in the log's order.";
        AtomicFile.WriteText(path, AirframeFile.Format(craft, Heading, sources));

        string[] assumed = [.. sources.Where(key => key.Value.StartsWith(Assumed, StringComparison.Ordinal)).Select(key => key.Key)];
        var summary = new Summary(new { Out = path, craft.Mass, craft.Arm, craft.MotorLag, craft.Latency, found.Model.Trim, Assumed = assumed, found.Notes })
            .Line(found.Findings.DescribeTiming())
            .Line($"Mass {1000 * craft.Mass:0} g ({(kilograms is null ? "assumed; give --mass" : "given")}); "
                + $"arm {100 * craft.Arm:0.0} cm ({(metres is null ? "assumed; give --arm" : "given")}). Neither changes how it answers its commands.");
        foreach (string note in found.Notes)
        {
            summary.Line($"- {note}");
        }

        return summary.Line($"Wrote {path}, which marks what was measured. Give it to sim, hil or starter with --airframe.");
    }

    private static double? Within(Invocation run, Option<double?> option, double least, double most, string unit) =>
        run.Get(option) is not { } value ? null
        : value >= least && value <= most ? value
        : throw new InputException($"{option.Name} must be from {least} to {most} {unit}, but it is {value}.");

    private static Dictionary<string, string> Sources(bool hasMass, bool hasArm, bool hasVolts)
    {
        var sources = new Dictionary<string, string>
        {
            ["body.mass"] = hasMass ? "given" : $"{Assumed} from the size",
            ["body.inertia"] = $"roll and pitch {Measured}, for this mass and size; yaw is a flat craft's",
            ["body.centre_of_mass"] = $"{Measured}, for this size",
            ["propulsion.max_thrust"] = $"{Measured} at hover for this mass, and extended along the curve",
            ["propulsion.thrust_curvature"] = $"{Measured} at hover, with the battery's sag in it",
            ["propulsion.lag"] = Measured,
            ["propulsion.latency"] = $"{Measured}, less the gyro's filter; a SatDD board's is {Assumed} for another controller's log",
            ["propulsion.yaw_torque_arm"] = $"{Measured}, for this inertia",
            ["propulsion.rotor_momentum"] = $"{Measured}, for this inertia",
            ["aerodynamics.rotor_drag"] = Assumed,
            ["aerodynamics.inflow"] = $"{Measured} from the damping of climb",
            ["battery.charge"] = hasVolts ? "from the logged volts, or enough to arm" : Assumed,
            ["battery.endurance"] = Assumed,
            ["battery.sag"] = "none, as it is in the thrust curve",
            ["devices.imu"] = Assumed,
            ["devices.range_sensor"] = Assumed,
            ["devices.receiver"] = Assumed,
            ["devices.imu_position"] = $"x and y {Measured}",
        };
        foreach (int motor in (int[])[1, 2, 3, 4])
        {
            sources[$"motor.{motor}.position"] = hasArm ? "from the given arm, as a square X" : $"{Assumed}: a square X of the likeliest size";
            sources[$"motor.{motor}.spin"] = "from the log";
            sources[$"motor.{motor}.strength"] = Measured;
        }

        return sources;
    }
}
