using System.Globalization;
using System.Text;
using SatDD.Simulator.Wirings;

namespace SatDD.Simulator.Airframes;

/// <summary>Writes an airframe as the TOML that <see cref="AirframeFile"/> reads.</summary>
internal static class AirframeText
{
    public static string Of(Airframe airframe, string heading, IReadOnlyDictionary<string, string> notes)
    {
        var text = new StringBuilder();
        foreach (string line in heading.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            text.Append("# ").Append(OneLine(line).TrimEnd()).Append('\n');
        }

        foreach ((string header, string prefix, (string Key, string Value)[] settings) in Tables(airframe))
        {
            text.Append(header.Length == 0 ? "" : $"\n{header}\n");
            foreach ((string key, string value) in settings)
            {
                string setting = $"{key} = {value}";
                text.Append(notes.TryGetValue(prefix + key, out string? note) ? $"{setting,-39} # {OneLine(note)}" : setting).Append('\n');
            }
        }

        return text.ToString();
    }

    private static IEnumerable<(string Header, string Prefix, (string, string)[] Settings)> Tables(Airframe craft) =>
    [
        ("", "", [("version", $"{AirframeFile.Version}"), ("name", Quoted(craft.Name))]),
        Table(
            "body",
            ("mass", Number(craft.Mass)),
            ("inertia", List(craft.Inertia.Roll, craft.Inertia.Pitch, craft.Inertia.Yaw)),
            ("centre_of_mass", List(craft.CentreOfMass.X, craft.CentreOfMass.Y)),
            ("drag", Number(craft.Drag))),
        Table(
            "propulsion",
            ("max_thrust", Number(craft.MaxThrust)),
            ("thrust_curvature", Number(craft.ThrustCurvature)),
            ("lag", Number(craft.MotorLag)),
            ("latency", Number(craft.Latency)),
            ("yaw_torque_arm", Number(craft.YawTorqueArm)),
            ("rotor_momentum", Number(craft.RotorMomentum))),
        Table(
            "aerodynamics",
            ("rotor_drag", Number(craft.Aerodynamics.RotorDrag)),
            ("inflow", Number(craft.Aerodynamics.Inflow)),
            ("translational_lift", Number(craft.Aerodynamics.TranslationalLift)),
            ("body_drag", Number(craft.Aerodynamics.BodyDrag)),
            ("rotor_height", Number(craft.Aerodynamics.RotorHeight)),
            ("ground_effect", Number(craft.Aerodynamics.GroundEffect))),
        .. craft.Motors.Select((motor, index) => ("[[motor]]", $"motor.{index + 1}.", SettingsOf(motor))),
        Table("battery", ("charge", Number(craft.Battery.Charge)), ("endurance", Number(craft.Battery.Endurance)), ("sag", Number(craft.Battery.Sag))),
        Table("devices", SettingsOf(craft.Devices)),
        Table(
            "surroundings",
            ("wind", Number(craft.Surroundings.Wind)),
            ("wind_direction", Number(craft.Surroundings.WindDirection)),
            ("gusts", Number(craft.Surroundings.Gusts)),
            ("steps", Number(craft.Surroundings.Steps)),
            ("slope", Number(craft.Surroundings.Slope))),
    ];

    private static (string, string)[] SettingsOf(Motor motor) =>
        [("position", List(motor.X, motor.Y)), ("spin", Name(AirframeFile.Spins, motor.Spin)), ("strength", Number(motor.Strength))];

    private static (string, string)[] SettingsOf(DeviceSet devices) =>
    [
        ("imu", Name(AirframeFile.Imus, devices.Imu)),
        ("range_sensor", Name(AirframeFile.RangeSensors, devices.RangeSensor)),
        ("receiver", Name(AirframeFile.Receivers, devices.Receiver)),
        .. from name in WiringFile.BuiltInNames where WiringFile.Load(name) == devices.Wiring select ("wiring", Quoted(name)),
        ("motor_output", Name(WiringFile.Outputs, devices.MotorOutput)),
        ("imu_forward", Quoted(Mounting.NameOf(devices.Mounting.Forward))),
        ("imu_up", Quoted(Mounting.NameOf(devices.Mounting.Up))),
        ("radio_order", Quoted(devices.Radio.Order)),
        ("radio_reversed", Quoted(devices.Radio.Reversed)),
        ("radio_travel", Number(devices.Radio.Travel)),
        ("cells", Number(devices.Cells)),
        ("imu_position", List(devices.ImuPosition.X, devices.ImuPosition.Y, devices.ImuPosition.Z)),
        ("gyro_noise", Number(devices.GyroNoise)),
        ("gyro_bias", Number(devices.GyroBias)),
        ("gyro_drift", Number(devices.GyroDrift)),
        ("accelerometer_noise", Number(devices.AccelerometerNoise)),
        ("accelerometer_bias", Number(devices.AccelerometerBias)),
        ("accelerometer_drift", Number(devices.AccelerometerDrift)),
        ("vibration", Number(devices.Vibration)),
        ("range_noise", Number(devices.RangeNoise)),
    ];

    private static (string, string, (string, string)[]) Table(string name, params (string, string)[] settings) => ($"[{name}]", name + ".", settings);

    private static string Number(double value) => value.ToString("g6", CultureInfo.InvariantCulture);

    private static string List(params double[] values) => $"[{string.Join(", ", values.Select(Number))}]";

    private static string Name<T>((string Name, T Value)[] choices, T value)
        where T : struct, Enum => Quoted(choices.First(choice => choice.Value.Equals(value)).Name);

    private static string Quoted(string text) => $"\"{OneLine(text).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static string OneLine(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}
