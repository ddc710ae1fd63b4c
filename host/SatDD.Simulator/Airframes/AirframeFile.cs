using System.Reflection;
using SatDD.Flight;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Wirings;

namespace SatDD.Simulator.Airframes;

/// <summary>Reads airframes from TOML: the built-in ones by name, any other by path.</summary>
public static class AirframeFile
{
    public const string DefaultName = "flix";

    internal const int Version = 2;

    private const int MaxBytes = 64 * 1024;
    private const string ResourceFolder = "airframes/";

    internal static readonly (string Name, Spin Value)[] Spins = [("cw", Spin.Clockwise), ("ccw", Spin.CounterClockwise)];
    internal static readonly (string Name, ImuChip Value)[] Imus = [("mpu6050", ImuChip.Mpu6050), ("mpu6500", ImuChip.Mpu6500), ("mpu9250", ImuChip.Mpu9250)];
    internal static readonly (string Name, ReceiverKind Value)[] Receivers = [("crsf", ReceiverKind.Crsf), ("sbus", ReceiverKind.Sbus)];
    internal static readonly (string Name, HeightSensorKind Value)[] RangeSensors =
        [("tf-luna-uart", HeightSensorKind.TfLunaUart), ("tf-luna-i2c", HeightSensorKind.TfLunaI2c), ("none", HeightSensorKind.None)];

    private static readonly Assembly Home = typeof(AirframeFile).Assembly;

    public static IReadOnlyList<string> BuiltInNames { get; } =
    [
        .. from resource in Home.GetManifestResourceNames().Order()
           where resource.StartsWith(ResourceFolder, StringComparison.Ordinal)
           select resource[ResourceFolder.Length..],
    ];

    /// <exception cref="InputException">There is no such airframe, or its file is wrong.</exception>
    public static Airframe Load(string nameOrPath)
    {
        if (BuiltInNames.FirstOrDefault(name => name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
        {
            using var reader = new StreamReader(Home.GetManifestResourceStream(ResourceFolder + builtIn)!);
            return Parse(reader.ReadToEnd(), builtIn);
        }

        return Path.Exists(nameOrPath)
            ? Parse(TextFile.ReadAll(nameOrPath, MaxBytes), nameOrPath)
            : throw new InputException(
                $"There is no airframe '{nameOrPath}'. Name one of {string.Join(", ", BuiltInNames)}, or the path of a TOML file."
                + Suggestion.DidYouMean(nameOrPath, BuiltInNames));
    }

    /// <summary>The text of a file that <see cref="Load"/> reads back as this airframe, to six digits.</summary>
    /// <param name="airframe">What to write.</param>
    /// <param name="heading">A comment for the top of the file, of any number of lines.</param>
    /// <param name="notes">A comment for any key, such as <c>body.mass</c> or <c>motor.2.strength</c>, that says where its value came from.</param>
    /// <exception cref="InputException">A figure is out of range, or the craft cannot hover.</exception>
    public static string Format(Airframe airframe, string heading = "", IReadOnlyDictionary<string, string>? notes = null)
    {
        string text = AirframeText.Of(airframe, heading, notes ?? new Dictionary<string, string>());
        _ = Parse(text, $"The airframe {airframe.Name}");
        return text;
    }

    internal static Airframe Parse(string text, string fileName)
    {
        var file = new TomlSettings(text, fileName);
        double version = file.Number("version", new(1, int.MaxValue));
        if (version > Version)
        {
            throw new InputException($"{fileName} is an airframe file of version {version}, and this SatDD reads up to version {Version}. Update SatDD.");
        }

        int motors = file.Count("motor");
        if (motors != StateLayout.Motors)
        {
            throw new InputException(
                $"{fileName} has {motors} [[motor]] tables. An airframe file needs {StateLayout.Motors}, in the order of the board's outputs.");
        }

        Airframe airframe = Read(file, Path.GetFileNameWithoutExtension(fileName));
        file.ThrowOnMistakes();
        if (airframe.Motors.Where(motor => motor.X * motor.Y != 0).DistinctBy(motor => (motor.X > 0, motor.Y > 0)).Count() != motors)
        {
            throw new InputException($"{fileName} does not describe an X. Give positions from the craft's centre, with one motor in each corner.");
        }

        if (!airframe.Devices.Mounting.IsPossible)
        {
            throw new InputException($"{fileName} gives devices.imu_forward and devices.imu_up along one axis. Name two that are at right angles.");
        }

        // Refuses a craft that cannot fly.
        _ = Linearisation.Of(airframe);
        return airframe;
    }

    internal static Surroundings ReadSurroundings(TomlSettings file, string table, Surroundings usual) => new()
    {
        Wind = file.Number(table + "wind", new(0, Surroundings.MostWind, "m/s"), usual.Wind),
        WindDirection = file.Number(table + "wind_direction", new(-7, 7, "rad"), usual.WindDirection),
        Gusts = file.Number(table + "gusts", new(0, 10, "m/s"), usual.Gusts),
        Steps = file.Number(table + "steps", new(0, 10, "m"), usual.Steps),
        Slope = file.Number(table + "slope", new(-0.5, 0.5, "rad"), usual.Slope),
    };

    private static Airframe Read(TomlSettings file, string defaultName)
    {
        double[] inertia = file.Numbers("body.inertia", 3, new(1e-7, 1, "kg·m²"));
        double[] centre = file.Numbers("body.centre_of_mass", 2, new(-0.2, 0.2, "m"), required: false);
        return new Airframe
        {
            Name = file.Text("name", defaultName),
            Mass = file.Number("body.mass", new(0.005, 10, "kg")),
            Inertia = (inertia[0], inertia[1], inertia[2]),
            CentreOfMass = (centre[0], centre[1]),
            Drag = file.Number("body.drag", new(0, 5, "1/s"), Airframe.UsualDrag),
            MaxThrust = file.Number("propulsion.max_thrust", new(0.01, 100, "N")),
            ThrustCurvature = file.Number("propulsion.thrust_curvature", new(0, 1), Airframe.UsualThrustCurvature),
            MotorLag = file.Number("propulsion.lag", new(0.003, 0.5, "s")),
            Latency = file.Number("propulsion.latency", new(0, 0.05, "s"), Airframe.UsualLatency),
            YawTorqueArm = file.Number("propulsion.yaw_torque_arm", new(1e-4, 0.2, "m")),
            RotorMomentum = file.Number("propulsion.rotor_momentum", new(0, 1, "N·m·s")),
            Motors = [.. Enumerable.Range(1, StateLayout.Motors).Select(number => ReadMotor(file, $"motor.{number}."))],
            Battery = ReadBattery(file, new Battery()),
            Devices = ReadDevices(file, new DeviceSet()),
            Aerodynamics = ReadAerodynamics(file),
            Surroundings = ReadSurroundings(file, "surroundings.", new()),
        };
    }

    private static Motor ReadMotor(TomlSettings file, string table)
    {
        double[] position = file.Numbers(table + "position", 2, new(-1, 1, "m"));
        Spin spin = file.Choice(table + "spin", Spins);
        return new(position[0], position[1], spin, file.Number(table + "strength", new(0.1, 2), 1));
    }

    private static Aerodynamics ReadAerodynamics(TomlSettings file) => new()
    {
        RotorDrag = file.Number("aerodynamics.rotor_drag", new(0, 5, "1/s"), 0),
        Inflow = file.Number("aerodynamics.inflow", new(0, 5, "1/s"), 0),
        TranslationalLift = file.Number("aerodynamics.translational_lift", new(0, 0.2, "1/m"), 0),
        BodyDrag = file.Number("aerodynamics.body_drag", new(0, 1, "1/m"), 0),
        RotorHeight = file.Number("aerodynamics.rotor_height", new(-0.2, 0.2, "m"), 0),
        GroundEffect = file.Number("aerodynamics.ground_effect", new(0, 0.5), 0),
    };

    private static (double X, double Y, double Z) ReadPlace(TomlSettings file, string key)
    {
        double[] place = file.Numbers(key, 3, new(-0.3, 0.3, "m"), required: false);
        return (place[0], place[1], place[2]);
    }

    private static Battery ReadBattery(TomlSettings file, Battery usual) => new()
    {
        Charge = file.Number("battery.charge", new(0, 1), usual.Charge),
        Endurance = file.Number("battery.endurance", new(10, 1e6, "s"), usual.Endurance),
        Sag = file.Number("battery.sag", new(0, 0.3), usual.Sag),
    };

    private static ChipAxis ReadAxis(TomlSettings file, string key, string usual)
    {
        string axis = file.Capitals(
            key, usual, text => text is [>= 'X' and <= 'Z'] or ['+' or '-', >= 'X' and <= 'Z'], "Give an axis of the chip, such as \"+x\" or \"-y\".");
        return (axis[0] == '-' ? ChipAxis.MinusX : ChipAxis.PlusX) + (axis[^1] - 'X');
    }

    private static RadioLayout ReadRadio(TomlSettings file, RadioLayout usual) => new()
    {
        Order = file.Capitals(
            "devices.radio_order", usual.Order, text => text.Order().SequenceEqual(RadioLayout.Letters.Order()), "Give A, E, T and R in any order."),
        Reversed = file.Capitals("devices.radio_reversed", usual.Reversed, text => text.All(RadioLayout.Letters.Contains), "Give any of A, E, T and R."),
        Travel = file.Number("devices.radio_travel", new(0.1, 1.2), usual.Travel),
    };

    private static DeviceSet ReadDevices(TomlSettings file, DeviceSet usual) => new()
    {
        Imu = file.Choice("devices.imu", Imus),
        RangeSensor = file.Choice("devices.range_sensor", RangeSensors),
        Receiver = file.Choice("devices.receiver", Receivers),
        Wiring = file.ChoiceOr("devices.wiring", usual.Wiring, [.. WiringFile.BuiltInNames.Select(name => (name, (Wiring?)WiringFile.Load(name)))]),
        MotorOutput = file.ChoiceOr("devices.motor_output", usual.MotorOutput, WiringFile.Outputs),
        Mounting = new(ReadAxis(file, "devices.imu_forward", "+X"), ReadAxis(file, "devices.imu_up", "+Z")),
        Radio = ReadRadio(file, usual.Radio),
        Cells = file.Whole("devices.cells", new(0, SettingsCheck.MaxCells), usual.Cells),
        GyroNoise = file.Number("devices.gyro_noise", new(0, 1, "rad/s"), usual.GyroNoise),
        GyroBias = file.Number("devices.gyro_bias", new(0, 0.2, "rad/s"), usual.GyroBias),
        AccelerometerNoise = file.Number("devices.accelerometer_noise", new(0, 10, "m/s²"), usual.AccelerometerNoise),
        AccelerometerBias = file.Number("devices.accelerometer_bias", new(0, 1, "m/s²"), usual.AccelerometerBias),
        GyroDrift = file.Number("devices.gyro_drift", new(0, 0.2, "rad/s"), usual.GyroDrift),
        AccelerometerDrift = file.Number("devices.accelerometer_drift", new(0, 1, "m/s²"), usual.AccelerometerDrift),
        ImuPosition = ReadPlace(file, "devices.imu_position"),
        Vibration = file.Number("devices.vibration", new(0, 50, "m/s²"), usual.Vibration),
        RangeNoise = file.Number("devices.range_noise", new(0, 0.2, "m"), usual.RangeNoise),
    };
}
