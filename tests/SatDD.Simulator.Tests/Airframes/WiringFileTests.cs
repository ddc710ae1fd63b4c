using System.Text;
using SatDD.Flight;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Wirings;

namespace SatDD.Simulator.Tests.Airframes;

public class WiringFileTests
{
    private static readonly string Sample = File.ReadAllText(Repository.PathOf("tests/SatDD.Simulator.Tests/Samples/wiring-v1.toml"));

    [Fact]
    public void A_file_of_the_first_version_opens_whole()
    {
        BoardSettings settings = WiringFile.Parse(Sample, "mine.toml").Settings();

        Assert.Equal(
            (ChipKind.Esp32, MotorOutput.DShot300, 7, ImuKind.Mpu6500Spi, ReceiverKind.Sbus, HeightSensorKind.TfLunaI2c, 3, false),
            (settings.Chip, settings.Motors, settings.IdlePercent, settings.Imu, settings.Receiver, settings.HeightSensor, settings.BatteryCells, settings.Checked));
        Assert.Equal([25, 26, 27, 14, BoardSettings.NoPin, 18, 23, 19, 5, 35, 13, 21, 22, 34, 36, 2], settings.Pins);

        // ESP-IDF's line puts 2,000 counts at 1.754 V.
        Assert.Equal(5.7 * 1.754, 2000 / 4095.0 * settings.BatteryFullScaleVolts + settings.BatteryOffsetVolts, 1e-3);
    }

    [Theory]
    [InlineData("litewing")]
    [InlineData("flix")]
    public void A_built_in_airframe_has_the_parts_of_its_wiring(string name)
    {
        DeviceSet devices = AirframeFile.Load(name).Devices;

        Assert.Equal(SettingsRecord.Encode(WiringFile.Load(name).Settings()), SettingsRecord.Encode(Wiring.Of(devices).Settings()));
    }

    [Theory]
    [InlineData("[25, 26, 27, 14]", "[25, 26, 27, 6]", "motors.pins (motor 4) is GPIO 6, which cannot do that work")]
    [InlineData("[25, 26, 27, 14]", "[25, 26, 27, 39]", "GPIO 39, which cannot")]
    [InlineData("[25, 26, 27, 14]", "[25, 26, 27, 14.5]", "whole number")]
    [InlineData("[25, 26, 27, 14]", "[25, 26, 27]", "a list of 4")]
    [InlineData("tx = 13", "tx = 17", "the link adapter has")]
    [InlineData("tx = 13", "tx = 26", "as is motors.pins (motor 2). Use one of 4, 12, 13, 15")]
    [InlineData("pin = 36", "pin = 4", "battery.pin is GPIO 4")]
    [InlineData("\"dshot300\"", "\"pwm\"", "has no motors.heartbeat")]
    [InlineData("\"dshot300\"", "\"dshot600\"", "Choose from")]
    [InlineData("divider = 5.7", "divider = 2", "Use a larger divider")]
    [InlineData("miso =", "mizo =", "Did you mean imu.miso")]
    [InlineData("version = 1", "version = 2", "Update SatDD")]
    public void A_mistake_is_named(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => WiringFile.Parse(Sample.Replace(right, wrong), "mine.toml")).Message);

    [Fact]
    public void A_range_sensor_with_a_pin_and_no_kind_is_refused()
    {
        string text = File.ReadAllText(Repository.PathOf("hardware/wirings/flix.toml")).Replace("kind = \"tf-luna-uart\"", "");

        Assert.Contains("has no range_sensor.kind", Assert.Throws<InputException>(() => WiringFile.Parse(text, "mine.toml")).Message);
    }

    [Fact]
    public void A_damaged_file_is_refused_or_gives_settings_that_a_board_takes()
    {
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            try
            {
                string text = Encoding.UTF8.GetString(Mutation.Of(Encoding.UTF8.GetBytes(Sample), random));
                Assert.True(SettingsCheck.IsSound(WiringFile.Parse(text, "mine.toml").Settings()));
                read++;
            }
            catch (InputException refusal)
            {
                Assert.StartsWith("mine.toml", refusal.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(read, 1, 399);
    }
}
