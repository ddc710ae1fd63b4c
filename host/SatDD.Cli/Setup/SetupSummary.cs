using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Flight;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Setup;

internal static class SetupSummary
{
    private static readonly string[] Controls = ["roll", "pitch", "throttle", "yaw", "arm", "excite", "rollback", "mode"];

    public static Summary Of(SetupResult result, string port, string wiring, string airframe)
    {
        BoardSettings settings = result.Settings;
        Channel[] channels =
        [
            .. from pair in Controls.Zip(settings.Channels())
               where pair.Second != BoardSettings.NoChannel
               select new Channel(pair.First, pair.Second + 1, settings.LowEnds[pair.Second], settings.HighEnds[pair.Second]),
        ];
        int[] motorPins = [.. settings.Pins.Skip((int)Pin.Motor1).Take(StateLayout.Motors).Select(gpio => (int)gpio)];
        (string forward, string up) = (Mounting.NameOf(settings.ImuForward), Mounting.NameOf(settings.ImuUp));
        bool ready = result.Status.ArmingBlockers == Conditions.None;
        var json = new
        {
            Port = port,
            Wiring = wiring,
            Airframe = airframe,
            Imu = new { Forward = forward, Up = up },
            Channels = channels,
            BatteryVolts = result.MeterVolts,
            MotorPins = motorPins,
            HeightSensor = settings.HeightSensor != HeightSensorKind.None,
            result.FlashedStarter,
            Gain = GainStanding.Of(result.Status),
            Ready = ready,
        };
        return new Summary(json)
            .Heading(ready ? "The craft is set up and ready to fly." : "The craft is set up.")
            .Line($"The IMU's {forward} points at the nose, and its {up} at the sky.")
            .Line($"Motors 1 to 4 are on GPIO {string.Join(", ", motorPins)}. Each turns the right way, and stops when the program hangs.")
            .Line(result.MeterVolts is { } volts
                ? $"The battery is calibrated at {volts:0.00} V."
                : "The board cannot measure its battery, so nothing will tell you when to land.")
            .Table(
                ["Control", "Channel", "Low end", "High end"],
                channels.Select(channel => new[] { channel.Control, $"{channel.Number}", $"{channel.Low}", $"{channel.High}" }))
            .Line(result.FlashedStarter
                ? $"It has the starter gain of {airframe}, which rests on that file's figures."
                : "It keeps the gain that it had. To start afresh, use 'satdd starter' and 'satdd flash'.")
            .Line(ready
                ? "Next, go through hardware/first-flight.md, fit the propellers, fly, and run 'satdd tune'."
                : $"It will not arm just now, because {BoardWords.Of(result.Status.ArmingBlockers)}. 'satdd status' says when that has passed.");
    }

    private sealed record Channel(string Control, int Number, int Low, int High);
}
