using System.Numerics;

namespace SatDD.Flight.Tests;

public class SupervisorTests
{
    private static readonly Sticks Armed = new(Arm: true);

    [Theory]
    [InlineData(Conditions.ThrottleUp)]
    [InlineData(Conditions.NoGain)]
    [InlineData(Conditions.ImuDead)]
    [InlineData(Conditions.HeightSensorSilent)]
    [InlineData(Conditions.BatteryLow)]
    [InlineData(Conditions.NotLevel)]
    public void Arming_is_refused_and_the_status_says_why(Conditions blocker)
    {
        var bench = new Bench(flash: blocker == Conditions.NoGain ? new() : null);
        Sticks sticks = new(Throttle: blocker == Conditions.ThrottleUp ? 0.3f : 0);
        bench.Craft.Imu.Unplugged = blocker == Conditions.ImuDead;
        bench.Craft.RangeSensor.Unplugged = blocker == Conditions.HeightSensorSilent;
        bench.Tamper = (source, bytes) => source == Source.Battery && blocker == Conditions.BatteryLow ? Volts(3.4f) : bytes;
        bench.Body.Grip = blocker == Conditions.NotLevel ? bench.Body.Hold(roll: 0.6f) : null;
        bench.AfterTick = () => Assert.Equal(Vector4.Zero, bench.Craft.Commands);

        Assert.True(bench.Run(2.5, sticks).Status.ArmingBlockers.HasFlag(blocker));
        Assert.Equal(FlightState.Disarmed, bench.Run(0.5, sticks with { Arm = true }).Status.State);
    }

    [Fact]
    public void A_switch_that_was_already_on_never_arms()
    {
        Bench bench = new Bench().Run(3, Armed);
        Assert.Equal((FlightState.Disarmed, Conditions.ArmSwitchStale), (bench.Status.State, bench.Status.ArmingBlockers));

        // Nor does closing the throttle after the switch.
        bench.Run(0.3, new(Throttle: 0.5f)).Run(0.3, Sticks.Hover).Run(0.5, Armed);
        Assert.Equal(FlightState.Disarmed, bench.Status.State);

        Assert.Equal(FlightState.OnGround, bench.Ready().Run(0.3, Armed).Status.State);
    }

    [Theory]
    [InlineData(Conditions.RadioLost, ReceiverKind.Crsf, HeightSensorKind.TfLunaUart, 1.0)]
    [InlineData(Conditions.RadioLost, ReceiverKind.Sbus, HeightSensorKind.None, 1.0)]
    [InlineData(Conditions.RadioLost, ReceiverKind.Crsf, HeightSensorKind.TfLunaI2c, 0.75)]
    [InlineData(Conditions.BatteryLow, ReceiverKind.Crsf, HeightSensorKind.TfLunaI2c, 1.25)]
    [InlineData(Conditions.BatteryLow, ReceiverKind.Crsf, HeightSensorKind.None, 1.0)]
    public void Without_radio_or_battery_it_lands_gently_and_disarms(Conditions cause, ReceiverKind receiver, HeightSensorKind range, double mass)
    {
        Airframe airframe = Bench.FlixWith(ImuChip.Mpu9250, range, receiver) with { Mass = mass * Bench.Flix.Mass };
        Bench bench = new Bench(airframe, Bench.FlashWith(Gains.Starter())).Ready().Airborne().Run(range == HeightSensorKind.None ? 0.2 : 4);
        bench.Craft.Receiver.OutOfRange = cause == Conditions.RadioLost;
        bench.Tamper = (source, bytes) => source == Source.Battery && cause == Conditions.BatteryLow ? Volts(3.1f) : bytes;
        bench.AfterTick = () => Assert.True(bench.Body.Velocity.Z > -1.3 && (bench.Status.State > FlightState.OnGround || bench.Body.OnGround));

        Assert.InRange(bench.RunUntil(() => bench.Status.State == FlightState.Descending, 3), 0.4, 2.2);
        Assert.InRange(bench.RunUntil(() => bench.Status.State == FlightState.Disarmed, 20), 2, 15);
        Assert.True(bench.Status.LastStop.HasFlag(cause));
        Assert.False(bench.Body.Crashed);
    }

    [Fact]
    public void The_light_blinks_until_the_craft_is_ready_and_flickers_for_an_uncommitted_gain()
    {
        var bench = new Bench();
        int ChangesInASecond()
        {
            bool[] lit = [.. Enumerable.Range(0, 101).Select(_ => bench.Run(0.01).Lit)];
            return lit.Zip(lit[1..]).Count(pair => pair.First != pair.Second);
        }

        Assert.Equal(2, ChangesInASecond());
        Assert.True(bench.Ready().Lit);
        Assert.Equal(0, ChangesInASecond());
        bench.Command(MessageType.WriteGain, Gains.Candidate().Encode());
        Assert.Equal(10, ChangesInASecond());
    }

    [Fact]
    public void A_driver_that_keeps_throwing_shows_as_a_reason_not_to_arm()
    {
        Bench bench = new Bench().Ready();
        bench.Tamper = (source, bytes) => source == Source.Imu ? throw new IOException() : bytes;

        Assert.Equal(Conditions.Exception, bench.Run(0.1).Status.ArmingBlockers);
    }

    [Fact]
    public void The_pilot_has_the_craft_back_when_the_radio_returns()
    {
        Bench bench = new Bench().Ready().Airborne();
        bench.Craft.Receiver.OutOfRange = true;
        Assert.Equal(FlightState.Descending, bench.Run(1.5).Status.State);

        bench.Craft.Receiver.OutOfRange = false;
        Assert.Equal(FlightState.Flying, bench.Run(0.3).Status.State);
    }

    [Theory]
    [InlineData(Conditions.ArmSwitchOff)]
    [InlineData(Conditions.Tumbled)]
    [InlineData(Conditions.NotFinite)]
    [InlineData(Conditions.Exception)]
    public void The_motors_stop_and_stay_stopped(Conditions cause)
    {
        GainRecord gain = cause == Conditions.NotFinite ? Gains.Starter(huge => huge.K[StateLayout.Roll][StateLayout.RollRate] = float.MaxValue) : Gains.Starter();
        Bench bench = new Bench(flash: Bench.FlashWith(gain)).Ready().Airborne(50, 0, cause == Conditions.Tumbled ? 2.5f : 0, 0, 0, 0, 2);
        bench.Sticks = Sticks.Hover with { Arm = cause != Conditions.ArmSwitchOff };
        bench.Tamper = (source, bytes) => source == Source.Imu && cause == Conditions.Exception ? throw new IOException() : bytes;

        bench.Run(0.16).AfterTick = () => Assert.Equal(Vector4.Zero, bench.Craft.Commands);

        Assert.Equal(cause, BoardStatus.Decode(bench.Run(1).Ask(MessageType.GetStatus).Payload)!.LastStop);
    }

    private static byte[] Volts(float volts) => BitConverter.GetBytes(volts / new BoardSettings().BatteryFullScaleVolts);
}
