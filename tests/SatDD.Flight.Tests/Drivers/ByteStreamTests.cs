namespace SatDD.Flight.Tests;

public class ByteStreamTests
{
    [Theory]
    [InlineData(ReceiverKind.Crsf)]
    [InlineData(ReceiverKind.Sbus)]
    public void Sticks_are_read_through_split_frames_and_lost_bytes(ReceiverKind kind)
    {
        Bench bench = new Bench(Bench.FlixWith(ImuChip.Mpu6500, HeightSensorKind.TfLunaI2c, kind)).Ready().Airborne();
        bench.Tamper = Choppy(Source.Receiver, lossOneIn: 6);

        bench.Run(2).Run(2, Sticks.Hover with { Roll = 0.2f, Pitch = -0.4f });

        Assert.Equal(FlightState.Flying, bench.Status.State);
        Assert.Equal(0.2 * StickScale.MaxTilt, bench.Body.Angles.X, 0.03);
        Assert.Equal(-0.4 * StickScale.MaxTilt, bench.Body.Angles.Y, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_newest_frame_is_read_from_the_fastest_radio(int millisecondsPerFrame)
    {
        var bench = new Bench();
        bench.Craft.Receiver.StepsPerFrame = millisecondsPerFrame;
        bench.Ready().Run(0.3, new(Arm: true));
        Assert.Equal(FlightState.OnGround, bench.Status.State);

        bench.Sticks = default;
        Assert.InRange(bench.RunUntil(() => bench.Status.State == FlightState.Disarmed, 1), 0, 0.13);
    }

    [Theory]
    [InlineData(32_768, true)]
    [InlineData(32_769, false)]
    public void An_overexposed_range_is_not_used(int strength, bool used)
    {
        var bench = new Bench(Bench.FlixWith(ImuChip.Mpu6500, HeightSensorKind.TfLunaI2c, ReceiverKind.Crsf))
        {
            Tamper = (source, bytes) => source == Source.Range ? [bytes[0], bytes[1], (byte)strength, (byte)(strength >> 8)] : bytes,
        };

        Assert.Equal(used, bench.Ready().Airborne().Run(2.5).Status.HoldingHeight);
    }

    [Fact]
    public void CRSF_link_statistics_after_the_channels_are_skipped()
    {
        var bench = new Bench
        {
            Tamper = (source, bytes) => source == Source.Receiver ? [.. bytes[..(bytes.Length / 26 * 26)], 0xC8, 12, 0x14, .. new byte[11]] : bytes,
        };
        bench.AfterTick = () => bench.Craft.Receiver.Settle();

        Assert.Equal(FlightState.OnGround, bench.Ready().Run(0.3, new(Arm: true)).Status.State);
    }

    [Fact]
    public void CRSF_frames_with_a_wrong_CRC_count_as_silence()
    {
        var bench = new Bench
        {
            Tamper = (source, bytes) => source == Source.Receiver ? [.. bytes.Select(value => value == 0x03 ? (byte)0x02 : value)] : bytes,
        };

        Assert.Equal(Conditions.RadioLost, bench.Ready().Status.ArmingBlockers);
    }

    [Fact]
    public void One_frame_with_the_arm_switch_off_does_not_cut_the_motors()
    {
        Bench bench = new Bench().Ready().Airborne().Run(0.5);

        bench.Run(0.04, Sticks.Hover with { Arm = false }).Run(0.5, Sticks.Hover);

        Assert.Equal(FlightState.Flying, bench.Status.State);
    }

    [Fact]
    public void Channels_follow_the_map_and_a_clash_is_refused()
    {
        var bench = new Bench();
        bench.Craft.Settings.ArmChannel = bench.Craft.Settings.ExciteChannel;
        Assert.Throws<ArgumentException>(bench.PowerCycle);

        // The simulated radio keeps the default map, so its rollback switch is now the one that arms.
        bench = new Bench();
        (bench.Craft.Settings.ArmChannel, bench.Craft.Settings.RollbackChannel) = (6, 4);
        bench.PowerCycle();
        Assert.Equal(FlightState.OnGround, bench.Ready().Run(0.3, new(RollBack: true)).Status.State);
    }

    [Fact]
    public void The_height_sensor_is_found_again_after_lost_bytes()
    {
        Bench bench = new Bench(Bench.FlixWith(ImuChip.Mpu6500, HeightSensorKind.TfLunaUart, ReceiverKind.Crsf)).Ready().Airborne();
        bench.Tamper = Choppy(Source.Range, lossOneIn: 25);
        bench.AfterTick = () => Assert.True(bench.Status.HoldingHeight);

        Assert.Equal(3, bench.Run(8).Body.Height, 0.05);
    }

    /// <summary>Holds back the end of each read until the next, and now and then loses a byte.</summary>
    private static Func<Source, byte[], byte[]> Choppy(Source chopped, int lossOneIn)
    {
        var random = new Random(1);
        List<byte> held = [];
        return (source, bytes) =>
        {
            if (source != chopped)
            {
                return bytes;
            }

            held.AddRange(bytes);
            if (held.Count > 0 && random.Next(lossOneIn) == 0)
            {
                held.RemoveAt(random.Next(held.Count));
            }

            byte[] given = [.. held[..Math.Max(0, held.Count - random.Next(25))]];
            held.RemoveRange(0, given.Length);
            return given;
        };
    }
}
