using System.Numerics;

namespace SatDD.Flight.Tests;

public class FuzzTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Random_bytes_never_throw_exceed_the_limits_or_drive_a_disarmed_motor(int build)
    {
        var random = new Random(build);
        var bench = new Bench(Scenarios.Builds[build], seed: build);
        HashSet<FlightState> seen = [];
        bench.AfterTick = () =>
        {
            BoardStatus status = bench.Status;
            seen.Add(status.State);
            Assert.False(status.LastStop.HasFlag(Conditions.Exception));
            Assert.Equal(
                bench.Craft.Commands,
                Vector4.Clamp(bench.Craft.Commands, Vector4.Zero, status.State >= FlightState.OnGround ? Vector4.One : Vector4.Zero));
        };

        for (int episode = 0; episode < 60; episode++)
        {
            int oneIn = random.GetItems([1, 3, 30], 1)[0];
            bench.Tamper = null;
            bench.Craft.Receiver.OutOfRange = false;
            bench.Body.SetOnGround();
            bench.PowerCycle();
            if (episode % 4 > 0)
            {
                bench.Airborne(3);
            }

            // Noise from the IMU soon ends a flight, so some keep their IMU and lose the radio.
            bool failsafe = episode % 5 == 0;
            bench.Craft.Receiver.OutOfRange = failsafe;
            bench.Tamper = (source, bytes) => !(failsafe && source == Source.Imu) && random.Next(oneIn) == 0 ? Scenarios.Spoil(source, bytes, random) : bytes;
            for (int tick = 0; tick < 250; tick++)
            {
                bench.Send(tick % 3 == 0 ? HostNoise(random) : []);
                bench.Tick();
            }
        }

        Assert.Superset(new HashSet<FlightState> { FlightState.Disarmed, FlightState.Flying, FlightState.Descending }, seen);
    }

    [Fact]
    public void Damaged_storage_never_stops_a_board_from_starting()
    {
        var random = new Random(1);
        Dictionary<string, byte[]> sound = Samples.Storage();
        for (int run = 0; run < 300; run++)
        {
            // Half of the damaged files get a valid CRC, so that what lies behind that check is reached.
            var flash = new Flash { Files = sound.ToDictionary(file => file.Key, file => Mutation.Of(file.Value, random).ToArray()) };
            flash.Files.Values.Where(file => file.Length > Crc32.Size && random.Next(2) == 0).ToList().ForEach(Crc32.Seal);

            Bench bench = new Bench(flash: flash).Run(0.05);

            Assert.Equal(MessageType.Status, bench.Ask(MessageType.GetStatus).Type);
            Assert.InRange(bench.Status.LogRows, 0, LogHeader.MaxRows);
        }
    }

    /// <summary>Noise, damaged requests, and well-framed requests with any payload.</summary>
    private static byte[] HostNoise(Random random)
    {
        byte[] payload = new byte[random.GetItems([0, 4, 8, 30, 70], 1)[0]];
        random.NextBytes(payload);
        byte[] frame = Frame.Encode((MessageType)random.Next(14), random.Next(256), payload);
        return random.Next(3) switch { 0 => payload, 1 => Mutation.Of(frame, random), _ => frame };
    }
}
