using System.Text;
using SatDD.Link;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Hardware;

namespace SatDD.Flight.Tests.Drivers;

/// <summary>What a radio would show, decoded as the CRSF specification (tbs-fpv/tbs-crsf-spec) lays the frames out.</summary>
public class TelemetryTests
{
    [Theory]
    [InlineData(1.0)]
    [InlineData(0.5)]
    public void The_battery_is_in_tenths_of_a_volt(double charge)
    {
        Bench bench = new Bench(Bench.Flix.WithCharge(charge)).Ready();

        byte[] battery = Listen(bench, seconds: 1).Last(frame => frame.Type == 0x08).Payload;

        double volts = bench.Status.BatteryMillivolts / 1000.0;
        Assert.Equal(8, battery.Length);
        Assert.Equal(volts, ((battery[0] << 8) | battery[1]) / 10.0, 0.07);
        Assert.Equal(Math.Min(100, 100 * (volts - 3.2)), battery[7], 4.0);
    }

    [Fact]
    public void The_text_follows_a_flight_from_power_up()
    {
        var bench = new Bench();
        Assert.Equal("!KEEP STILL", Texts(bench, 0.9)[^1]);
        Assert.Equal(["READY"], Texts(bench.Ready(), 3));
        Assert.Equal(["!THROTTLE"], Texts(bench.Run(0.2, new Sticks { Throttle = 0.5f }), 1));
        Assert.Equal(["!ARM SWITCH"], Texts(bench.Run(0.2, new Sticks { Throttle = 0.5f, Arm = true }).Run(0.2, new Sticks { Arm = true }), 1));
        Assert.Equal(["ARMED"], Texts(bench.Run(0.2, default(Sticks)).Run(0.2, new Sticks { Arm = true }), 1));
        Assert.Equal(["HOLD"], Texts(bench.Airborne(height: 5).Run(0.5), 1));

        new Fault(FaultKind.BatteryFlat, 3.1f).Begin(bench.Craft);
        Assert.Equal(["!BATTERY", "!LANDING"], Texts(bench.Run(3), 3).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_pilot_with_no_cable_is_told_how_the_trial_stands()
    {
        Bench bench = new Bench().Ready();
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.WriteGain, StarterGain.For(Bench.Flix.WithInertiaScaled(1.1)).Encode()));

        Assert.Equal(["ON TRIAL", "READY"], Texts(bench, 3).Order());
        Assert.Contains("TRIAL FLOWN", Texts(bench.Sortie(RequestedFlight.Trial), 3));
        Assert.Contains("!OLD GAIN", Texts(bench.Airborne().Run(0.5, Sticks.Hover with { RollBack = true }), 3));
    }

    [Fact]
    public void An_SBUS_receiver_is_sent_nothing() =>
        Assert.Empty(Listen(new Bench(Bench.FlixWith(ImuChip.Mpu6500, HeightSensorKind.None, ReceiverKind.Sbus)), seconds: 2));

    private static string[] Texts(Bench bench, double seconds) =>
    [
        .. Listen(bench, seconds)
            .Where(frame => frame.Type == 0x21)
            .Select(frame => Encoding.ASCII.GetString(frame.Payload, 0, Array.IndexOf(frame.Payload, (byte)0)))
            .Distinct(),
    ];

    private static List<(byte Type, byte[] Payload)> Listen(Bench bench, double seconds)
    {
        SerialLine line = bench.Craft.Receiver.Telemetry;
        line.Reset();
        byte[] bytes = new byte[1024];
        bench.Run(seconds);
        List<(byte, byte[])> frames = [];
        for (int at = 0, count = line.Receive(bytes); at < count; at += 2 + bytes[at + 1])
        {
            byte[] body = bytes[(at + 2)..(at + 2 + bytes[at + 1])];
            Assert.Equal(0xC8, bytes[at]);
            Assert.Equal(0, Remainder(body));
            frames.Add((body[0], body[1..^1]));
        }

        return frames;
    }

    /// <summary>Long division by x⁸ + x⁷ + x⁶ + x⁴ + x² + 1, which leaves nothing of a body that ends in its CRC.</summary>
    private static int Remainder(byte[] body) => body
        .SelectMany(value => Enumerable.Range(0, 8).Select(bit => (value >> (7 - bit)) & 1))
        .Aggregate(0, (rest, bit) => ((rest << 1) | bit) ^ (rest >= 0x80 ? 0x1D5 : 0));
}
