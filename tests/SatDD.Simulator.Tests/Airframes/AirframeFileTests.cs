using System.Text;
using SatDD.Flight;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Tests.Airframes;

public class AirframeFileTests
{
    private static readonly string SamplePath = Repository.PathOf("tests/SatDD.Simulator.Tests/Samples/airframe-v1.toml");
    private static readonly string Sample = File.ReadAllText(SamplePath);

    private static readonly Airframe Expected = new()
    {
        Name = "sample",
        Mass = 0.25,
        Inertia = (4e-4, 5e-4, 8e-4),
        CentreOfMass = (0.002, -0.001),
        Drag = 0.3,
        MaxThrust = 1.8,
        ThrustCurvature = 0.7,
        MotorLag = 0.035,
        Latency = 0.002,
        YawTorqueArm = 0.011,
        RotorMomentum = 1.2e-3,
        Motors =
        [
            new(0.06, 0.07, Spin.Clockwise, 1.05),
            new(0.06, -0.07, Spin.CounterClockwise, 0.95),
            new(-0.06, -0.07, Spin.Clockwise),
            new(-0.06, 0.07, Spin.CounterClockwise, 1.02),
        ],
        Battery = new() { Charge = 0.9, Endurance = 300, Sag = 0.08 },
        Devices = new()
        {
            Imu = ImuChip.Mpu6500,
            RangeSensor = HeightSensorKind.None,
            Receiver = ReceiverKind.Sbus,
            GyroNoise = 0.03,
            GyroBias = 0.01,
            AccelerometerNoise = 0.2,
            AccelerometerBias = 0.05,
            Vibration = 6,
            RangeNoise = 0.01,
        },
    };

    [Fact]
    public void The_frozen_sample_opens_whole() => AssertIsSample(AirframeFile.Load(SamplePath));

    [Fact]
    public void The_frozen_sample_of_version_2_opens_whole()
    {
        Airframe airframe = AirframeFile.Load(SamplePath.Replace("-v1", "-v2"));
        Assert.Equal(
            new() { RotorDrag = 0.4, Inflow = 0.9, TranslationalLift = 0.02, BodyDrag = 0.03, RotorHeight = 0.01, GroundEffect = 0.12 },
            airframe.Aerodynamics);
        Assert.Equal(new() { Wind = 3, WindDirection = -1, Gusts = 0.5, Steps = 0.8, Slope = 0.1 }, airframe.Surroundings);
        Assert.Equal(Expected.Devices with { ImuPosition = (0.01, -0.02, 0.005), GyroDrift = 0.003, AccelerometerDrift = 0.04 }, airframe.Devices);
    }

    [Fact]
    public void What_is_written_reads_back_the_same_and_text_stays_text()
    {
        foreach (string source in AirframeFile.BuiltInNames.Append(SamplePath.Replace("-v1", "-v2")))
        {
            Airframe airframe = AirframeFile.Load(source) with { Name = "a \"b\" \\ c" };
            string text = AirframeFile.Format(airframe, "One\nmass = 1", new Dictionary<string, string> { ["motor.2.spin"] = "seen\nversion = 9" });
            Airframe read = AirframeFile.Parse(text, "a.toml");
            Assert.Contains("# seen version = 9", text);
            Assert.Equal(airframe.Motors.ToArray(), read.Motors.ToArray());
            Assert.Equal(airframe, read with { Motors = airframe.Motors });
        }
    }

    [Fact]
    public void The_built_in_airframes_are_those_in_the_hardware_folder()
    {
        Assert.Equal(["crazyflie", "flix", "litewing"], AirframeFile.BuiltInNames);
        Assert.Equal(AirframeFile.Load(Repository.PathOf("hardware/flix.toml")).Motors.ToArray(), AirframeFile.Load("Flix").Motors.ToArray());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_saved_on_windows_reads_the_same(string encoding)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("a.toml"), Sample.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        AssertIsSample(AirframeFile.Load(folder.PathOf("a.toml")));
    }

    [Theory]
    [InlineData("[body]\nmass", "[Body]\n\n\t MASS")]
    [InlineData("mass = 0.25", "\"mass\" = \" 0.25 \"")]
    [InlineData("\"mpu6500\"", "'MPU-6500'")]
    [InlineData("mass = 0.25", "mass\u00A0=\u00A00.25")]
    [InlineData("# Version 1", "```toml\n# Version 1")]
    [InlineData("endurance = 300", "endurance = 3e2 # s")]
    [InlineData("range_noise = 0.01\n", "range_noise = 0.01")]
    public void Another_spelling_reads_the_same(string from, string to) => AssertIsSample(ParseEdited(from, to));

    [Theory]
    [InlineData("version = 1", "version = 3\nwings = 2", "version 3", "Update SatDD")]
    [InlineData("mass = 0.25", "mass = 0,25", "line 6", "decimal points")]
    [InlineData("mass = 0.25", "mass = 250", "line 6", "in kg")]
    [InlineData("mass = 0.25", "mass = nan", "line 6", "body.mass")]
    [InlineData("mass = 0.25", "mass = 2.5", "too heavy", "max_thrust")]
    [InlineData("mass = 0.25", "mas = 0.25", "line 6", "Did you mean body.mass?")]
    [InlineData("mass = 0.25", "mass = 0.25\nMass = 0.3", "line 7", "twice")]
    [InlineData("mass = 0.25\n", "", "no body.mass", "Add it")]
    [InlineData("drag = 0.3", "lag = 0.3", "line 9", "Did you mean body.drag?")]
    [InlineData("[0.002, -0.001]", "[0,2, 0,1]", "line 8", "2 numbers")]
    [InlineData("\"sbus\"", "\"ppm\"", "line 47", "\"crsf\", \"sbus\"")]
    [InlineData("\"ccw\"", "\"cw\"", "cannot hover", "spins")]
    [InlineData("[0.06, 0.07]", "[0.09, 0]", "an X", "each corner")]
    [InlineData("[battery]", "[[motor]]\nspin = 'cw'\n[battery]", "5 [[motor]]", "needs 4")]
    public void A_mistake_is_refused_with_its_place_and_remedy(string from, string to, string cause, string remedy)
    {
        string message = Assert.Throws<InputException>(() => ParseEdited(from, to)).Message;
        Assert.Contains(cause, message);
        Assert.Contains(remedy, message);
    }

    [Fact]
    public void A_misspelt_name_gets_a_suggestion() =>
        Assert.Contains("Did you mean 'crazyflie'?", Assert.Throws<InputException>(() => AirframeFile.Load("crazyfly")).Message);

    [Theory]
    [InlineData("[")]
    [InlineData("{a=")]
    public void Deep_nesting_is_refused(string opening) =>
        Assert.Throws<InputException>(() => AirframeFile.Parse("a = " + string.Concat(Enumerable.Repeat(opening, 20_000)), "a.toml"));

    [Fact]
    public void A_mutated_file_is_refused_or_gives_a_craft_that_can_hover()
    {
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            string text = Encoding.UTF8.GetString(Mutation.Of(Encoding.UTF8.GetBytes(Sample), random));
            try
            {
                Assert.All(Linearisation.Of(AirframeFile.Parse(text, "a.toml")).Trim, trim => Assert.InRange(trim, 0, 1));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 1499);
    }

    private static Airframe ParseEdited(string from, string to)
    {
        Assert.Contains(from, Sample);
        return AirframeFile.Parse(Sample.Replace(from, to), "a.toml");
    }

    private static void AssertIsSample(Airframe airframe)
    {
        Assert.Equal(Expected.Motors.ToArray(), airframe.Motors.ToArray());
        Assert.Equal(Expected, airframe with { Motors = Expected.Motors });
    }
}
