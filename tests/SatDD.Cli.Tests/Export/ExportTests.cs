using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Shared;
using SatDD.Testing;

namespace SatDD.Cli.Tests.Export;

public sealed class ExportTests : IDisposable
{
    private static readonly string[] AwkwardNames = ["a\"b'\\ */ ??/\n#error x\r\"\"\" %{ {0} @x memory[0]", "θ1 °C 😀\u2028\\"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("c")]
    [InlineData("csharp")]
    [InlineData("python")]
    [InlineData("matlab")]
    public void A_design_from_outputs_runs_its_certified_law_and_keeps_names_as_text(string language)
    {
        var stored = DesignFile.Read(Sample("rig-v2.json"));
        DesignFile design = stored with
        {
            Observer = stored.Observer! with { Outputs = AwkwardNames },
            States = [.. stored.States.Select((_, i) => AwkwardNames[i % 2])],
            Inputs = AwkwardNames,
            Cautions = AwkwardNames,
        };
        double[][] rows = Wander([.. design.Setpoint!.Take(2)], 15);
        rows[50][1] = double.NaN;

        Played played = Exported.Play(language, Save(design), rows, design.InputCount);

        Assert.Equal(language == "matlab" ? [] : AwkwardNames, played.Names);
        Agree(ObserverLaw(design, rows), played.Inputs, 1e-8);
        Assert.Superset(new HashSet<double> { design.Min![0], design.Max![0] }, played.Inputs.Select(inputs => inputs[0]).ToHashSet());
    }

    [SkippableTheory]
    [InlineData("c", 0)]
    [InlineData("python", 0)]
    [InlineData("c", 2)]
    [InlineData("csharp", 2)]
    [InlineData("python", 2)]
    [InlineData("matlab", 0)]
    public void A_state_feedback_follows_the_certified_loop_through_saturation(string language, int delay)
    {
        var plant = PlantFacts.Parse("""{ "A": [[1.01, 0.1], [0, 0.95]], "B": [0, 0.1], "limit": 2, "trim": 5, "setpoint": [10, -3] }""");
        DesignFile design = Designer.Design(plant, new() { Eta = 0.97, Delay = delay, Integrate = delay > 0 ? ["x1"] : [] });
        Vector<double> start = CreateVector.Dense(design.StateCount, i => i == 0 ? 0.99 * Math.Sqrt(design.Value) : 0);
        var run = SaturatedLoop.Of(design).Run(start).Take(150).ToArray();

        Played played = Exported.Play(language, Save(design), [.. run.Select(step => new[] { 10 + step.State[0], step.State[1] - 3 })], 1);

        Agree([.. run.Select(step => new[] { 5 + step.Input[0] })], played.Inputs, 1e-7);
        Assert.Contains(played.Inputs, inputs => inputs[0] == 3);
    }

    [SkippableTheory]
    [InlineData(1, "c", 1, true)]
    [InlineData(1, "csharp", 1, true)]
    [InlineData(1, "python", 0.8, false)]
    [InlineData(2, "c", 0.8, false)]
    [InlineData(2, "csharp", 1, true)]
    [InlineData(2, "python", 1, true)]
    [InlineData(2, "matlab", 1.1, true)]
    public void A_quadcopter_agrees_with_the_firmware(int version, string language, double throttle, bool holdHeight)
    {
        const double CellVolts = 3.6;
        var design = DesignFile.Read(Sample($"quadcopter-v{version}.json"));
        GainRecord gain = QuadcopterGain.ToRecord(design);
        double[][] rows = Wander(new double[StateLayout.MotorLag], 0.6);
        (string, double)[] settings = [("throttle", throttle), ("hold_height", holdHeight ? 1 : 0), ("cell_volts", CellVolts)];

        Played played = Exported.Play(language, Save(design), rows, StateLayout.Motors, version == 1 ? settings[..2] : settings);

        float boost = Math.Clamp(gain.TrimCellVolts / (float)CellVolts, gain.LeastBoost, gain.MostBoost);
        var (commands, saturated) = FirmwareLaw(gain, rows, (float)throttle, holdHeight, boost);
        Assert.Equal(version, gain.Version);
        Agree(commands, played.Inputs, 2e-5);
        Assert.InRange(saturated, 10, rows.Length - 5);
    }

    [Fact]
    public void A_design_whose_proof_fails_is_not_exported()
    {
        var design = DesignFile.Read(Sample("rig-v2.json"));

        Satdd.Run("export", Save(design with { K = -design.K }), "--out", folder.PathOf("controller.m")).Exits(2);

        Assert.False(File.Exists(folder.PathOf("controller.m")));
    }

    [Fact]
    public void A_MATLAB_function_is_named_after_its_file()
    {
        Satdd.Run("export", Sample("rig-v2.json"), "--out", folder.PathOf("warm.m")).Exits(0);

        Assert.StartsWith("function [inputs, self] = warm(measured, self)", File.ReadAllText(folder.PathOf("warm.m")));
    }

    private static string Sample(string name) => Repository.PathOf($"tests/SatDD.Design.Tests/Samples/{name}");

    /// <summary>Sines that grow from nothing, so that the inputs are free at first and saturate later.</summary>
    private static double[][] Wander(double[] centre, double size) =>
        [.. Enumerable.Range(1, 300).Select(k => centre.Select((rest, i) => rest + size * Math.Pow(k / 200.0, 2) * Math.Sin(0.05 * (i + 2) * k + i)).ToArray())];

    private static void Agree(double[][] expected, double[][] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (wanted, found) in expected.Zip(actual).SelectMany(row => row.First.Zip(row.Second)))
        {
            Assert.Equal(wanted, found, tolerance);
        }
    }

    /// <summary>The equations of docs/band.md, written out again.</summary>
    private static double[][] ObserverLaw(DesignFile design, double[][] rows)
    {
        Observer observer = design.Observer!;
        int p = observer.Outputs.Count;
        Vector<double> Deviation(double[] row) => CreateVector.Dense(p, i => row[i] - design.Setpoint![i]);
        Vector<double> x = observer.Start * Deviation(rows[0]), trim = CreateVector.Dense(design.Trim!.ToArray());
        Vector<double>[] queue = [.. Enumerable.Repeat(Deviation(rows[0]), observer.Delay)];
        double[] Step(double[] row)
        {
            Vector<double> e = Deviation(row) - queue[^1], u = design.K * x;
            Vector<double> v = (trim + u).MapIndexed((j, asked) => Math.Clamp(asked, design.Min![j], design.Max![j])) - trim;
            queue = [.. queue[..^1].Prepend(x.SubVector(0, p)).Select((waiting, j) => waiting + observer.Queue!.SubMatrix(j * p, p, 0, p) * e)];
            x = design.A * x + design.B * v + design.E! * (u - v) + observer.G * e;
            return [.. trim + v];
        }

        return [.. rows.Select(row => row.All(double.IsFinite) ? Step(row) : [.. trim])];
    }

    /// <summary>The flight program's own feedback. It is internal, as nothing but a board has a use for it.</summary>
    private static (double[][] Commands, int Saturated) FirmwareLaw(GainRecord gain, double[][] rows, float throttle, bool holdHeight, float boost)
    {
        static object Create(string name, params object[] arguments) =>
            Activator.CreateInstance(typeof(Flight.FlightProgram).Assembly.GetType($"SatDD.Flight.{name}", throwOnError: true)!, arguments)!;
        static FieldInfo Field(object owner, string name) => owner.GetType().GetField(name)!;
        static void Set(object owner, string names, params IEnumerable<object> values) =>
            names.Split(' ').Zip(values).ToList().ForEach(pair => Field(owner, pair.First).SetValue(owner, pair.Second));

        object law = Create("ControlLaw", gain), feedback = Field(law, "Feedback").GetValue(law)!, errors = Create("Errors"), thrust = Create("References");
        Set(thrust, "Base HoldHeight Floor Ceiling Grounded", throttle, holdHeight, gain.LeastCollective, gain.MostCollective, false);
        feedback.GetType().GetMethod("AllowIntegrals")!.Invoke(feedback, [true, holdHeight]);
        int saturated = 0;
        double[] Step(double[] row)
        {
            var commands = new float[StateLayout.Motors];
            Set(errors, "Height Roll Pitch Yaw Climb RollRate PitchRate YawRate", row.Select((value, i) => (object)(holdHeight || i % 4 > 0 ? (float)value : 0f)));
            feedback.GetType().GetMethod("Step")!.Invoke(feedback, [errors, thrust, boost, commands]);
            saturated += (bool)Field(feedback, "Saturated").GetValue(feedback)! ? 1 : 0;
            return [.. commands.Select(command => (double)command)];
        }

        double[][] all = [.. rows.Select(Step)];
        return (all, saturated);
    }

    private string Save(DesignFile design)
    {
        File.WriteAllText(folder.PathOf("design.json"), design.ToJson());
        return folder.PathOf("design.json");
    }
}
