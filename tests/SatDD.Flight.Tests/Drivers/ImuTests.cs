using System.Numerics;
using SatDD.Simulator.Faults;

namespace SatDD.Flight.Tests;

public class ImuTests
{
    public static IEnumerable<object[]> Mountings =>
        from forward in Enum.GetValues<ChipAxis>()
        from up in Enum.GetValues<ChipAxis>()
        where (int)forward % 3 != (int)up % 3
        select new object[] { forward, up };

    [Theory]
    [MemberData(nameof(Mountings))]
    public void Any_mounting_gives_the_craft_s_own_axes(ChipAxis forward, ChipAxis up)
    {
        var bench = new Bench(Bench.Flix with { Devices = Bench.Flix.Devices with { Mounting = new(forward, up) } });

        bench.Ready().Airborne(3, 0, 0, 0, 0, 0, 1, -2, 3).Tick();

        TickRecord tick = bench.Program.LastTick();
        Assert.Equal([1, -2, 3], tick.State[StateLayout.RollRate..], (wanted, got) => Math.Abs(wanted - got) < 0.02);
        Assert.Equal(9.81, tick.AccelerationZ, 0.3);
    }

    [Fact]
    public void The_gyro_is_calibrated_only_at_rest()
    {
        var bench = new Bench(Bench.Flix with { Devices = Bench.Flix.Devices with { GyroBias = 0.1 } });
        int tick = 0;
        bench.AfterTick = () => bench.Body.Rate = new(0, 0, MathF.Sin(0.1f * tick++));
        Assert.Equal(Conditions.NotCalibrated, bench.Run(3).Status.ArmingBlockers);

        bench.AfterTick = null;
        Assert.Equal(Conditions.None, bench.Run(2.2).Status.ArmingBlockers);
        Assert.All(bench.Program.LastTick().State[StateLayout.RollRate..], rate => Assert.Equal(0, rate, 0.03));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Level_is_calibrated_by_host_or_gesture_and_outlasts_a_power_cycle(bool byGesture)
    {
        var bench = new Bench(Bench.Flix with { Devices = Bench.Flix.Devices with { AccelerometerBias = 0.5 } });
        Assert.Equal(ResultCode.NotStill, bench.Command(MessageType.CalibrateLevel));
        Assert.InRange(Tilt(bench.Ready()), 0.02, 0.17);

        if (byGesture)
        {
            bench.Run(2.5, new(Yaw: -1, Pitch: -1, Excite: true));
        }
        else
        {
            Assert.Equal(ResultCode.Ok, bench.Command(MessageType.CalibrateLevel));
        }

        bench.PowerCycle();
        Assert.InRange(Tilt(bench.Ready()), 0, 0.005);
    }

    [Theory]
    [InlineData(ImuChip.Mpu6050)]
    [InlineData(ImuChip.Mpu9250)]
    public void A_dead_IMU_stops_the_motors_and_one_that_comes_back_is_configured_again(ImuChip chip)
    {
        Bench bench = new Bench(Bench.FlixWith(chip, HeightSensorKind.None, ReceiverKind.Crsf)).Ready().Airborne().Run(0.2);
        bench.Craft.Imu.Unplugged = true;

        Assert.InRange(bench.RunUntil(() => bench.Craft.Commands == Vector4.Zero, 1), 0, 0.16);
        Assert.Equal(Conditions.ImuDead, bench.Status.LastStop);

        bench.Body.SetOnGround();
        bench.Craft.Imu.Reset();
        bench.Craft.Imu.Unplugged = false;
        Assert.Equal(Conditions.None, bench.Run(3.5, default(Sticks)).Status.ArmingBlockers);
        Assert.Equal(9.81, bench.Program.LastTick().AccelerationZ, 0.3);
    }

    [Theory]
    [InlineData(ImuChip.Mpu6050, FaultKind.ImuReset)]
    [InlineData(ImuChip.Mpu9250, FaultKind.ImuReset)]
    [InlineData(ImuChip.Mpu6050, FaultKind.ImuRangesReset)]
    [InlineData(ImuChip.Mpu9250, FaultKind.ImuRangesReset)]
    internal void An_IMU_that_resets_in_flight_is_set_up_again_and_none_of_its_false_readings_is_used(ImuChip chip, FaultKind fault)
    {
        Bench bench = new Bench(Bench.FlixWith(chip, HeightSensorKind.TfLunaUart, ReceiverKind.Crsf)).Ready().Airborne().Run(1, Sticks.Hover with { Yaw = 0.5f });
        int stale = 0;
        bench.AfterTick = () =>
        {
            stale += bench.Program.LastTick().Flags.HasFlag(TickMarks.ImuStale) ? 1 : 0;
            Assert.Equal(9.81, bench.Program.LastTick().AccelerationZ, 3.0);
            Assert.Equal(bench.Body.Rate.Z, bench.Program.LastTick().State[StateLayout.YawRate], 0.3);
        };

        new Fault(fault).Begin(bench.Craft);

        Assert.Equal(FlightState.Flying, bench.Run(1).Status.State);
        Assert.InRange(stale, 4, 5);
    }

    [Theory]
    [InlineData(0x12)]
    [InlineData(0xAF)]
    public void An_ICM_20602_or_20608_is_accepted(byte identity)
    {
        var bench = new Bench { Tamper = (source, bytes) => source == Source.Imu && bytes is [_, 0x71] ? [0, identity] : bytes };
        bench.PowerCycle();

        Assert.Equal(Conditions.None, bench.Ready().Status.ArmingBlockers);
    }

    [Fact]
    public void A_chip_that_is_not_an_MPU_blocks_arming()
    {
        var bench = new Bench { Tamper = (source, bytes) => source == Source.Imu && bytes is [_, 0x71] ? [0, 0x47] : bytes };
        bench.PowerCycle();

        Assert.True(bench.Ready().Status.ArmingBlockers.HasFlag(Conditions.ImuDead));
    }

    [Fact]
    public void A_clipped_gyro_is_marked()
    {
        Bench bench = new Bench().Ready();
        bench.Airborne(3, 0, 0, 0, 0, 0, 0, 0, -40).Tick();

        Assert.True(bench.Program.LastTick().Flags.HasFlag(TickMarks.GyroClipped));
    }

    private static double Tilt(Bench bench) =>
        double.Hypot(bench.Program.LastTick().State[StateLayout.Roll], bench.Program.LastTick().State[StateLayout.Pitch]);
}
