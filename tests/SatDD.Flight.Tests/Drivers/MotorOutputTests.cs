using System.Numerics;

namespace SatDD.Flight.Tests;

public class MotorOutputTests
{
    /// <summary>The times are those of docs/setup.md.</summary>
    [Theory]
    [InlineData(MotorOutput.Brushed, 10)]
    [InlineData(MotorOutput.Pwm, 250)]
    [InlineData(MotorOutput.DShot300, 500)]
    public void A_hang_in_flight_stops_the_motors_in_the_stated_time(MotorOutput output, int milliseconds)
    {
        Bench bench = With(output).Ready().Airborne(10).Run(1);
        Assert.Equal(10, bench.Body.Height, 0.5);
        bench.Program.Tick();
        long hung = bench.Craft.Microseconds();

        bench.Craft.WaitUntil(hung + 5000);
        Assert.True(Vector4.GreaterThanAll(bench.Craft.Motors.Drive, new(0.2f)));

        bench.Craft.WaitUntil(hung + (1000 * milliseconds));
        Vector4 driven = bench.Craft.Motors.StepsDriven;
        bench.Craft.WaitUntil(hung + 2_000_000);
        Assert.Equal(driven, bench.Craft.Motors.StepsDriven);
    }

    [Theory]
    [InlineData(MotorOutput.Brushed, 1.1e-4)]
    [InlineData(MotorOutput.Pwm, 1e-6)]
    [InlineData(MotorOutput.DShot300, 3e-4)]
    public void A_command_gives_the_same_mean_drive_on_every_output(MotorOutput output, double tolerance)
    {
        (SimulatedCraft craft, IMotors motors) = Bare(output);
        craft.Motors.AssumeArmed();
        for (int step = 0; step <= 500; step++)
        {
            float[] commands = [step / 500f, 1 - (step / 500f), step / 50_000f, 0.5f];
            Vector4 mean = DriveOver(craft, motors, commands, milliseconds: 10);
            Assert.Equal(commands, [mean.X, mean.Y, mean.Z, mean.W], (wanted, got) => Math.Abs(wanted - got) <= tolerance);
        }
    }

    [Fact]
    public void A_late_tick_leaves_a_gap_in_a_brushed_motor_s_drive()
    {
        (SimulatedCraft craft, IMotors motors) = Bare(MotorOutput.Brushed);

        Assert.Equal(0.6 * 10 / 14, DriveOver(craft, motors, [0.6f, 0, 0, 0], milliseconds: 14).X, 1e-4);
    }

    [Fact]
    public void Every_DShot_throttle_is_framed_as_the_protocol_has_it()
    {
        var pulses = new Captured();
        var motors = new DShotMotors(pulses, idlePercent: 0);
        for (int throttle = 48; throttle <= 2047; throttle++)
        {
            motors.Write([(throttle - 48) / 1999f, 1, 1, 1]);
            Assert.Equal(throttle, Esc.Decode(new(pulses.First, Divider: 1, CarrierDuty: 1)));
        }

        // 1046 and no telemetry are 1000 0010 1100, whose exclusive-or is 0110.
        motors.Write([(1046 - 48) / 1999f, 1, 1, 1]);
        Assert.Equal("1000001011000110", string.Concat(pulses.First.Chunk(6).Select(bit => bit[3] >> 7)));

        pulses.First[3] ^= 0x80;
        Assert.Null(Esc.Decode(new(pulses.First, Divider: 1, CarrierDuty: 1)));
    }

    [Fact]
    public void A_DShot_motor_idles_at_zero_in_flight_and_stops_otherwise()
    {
        var pulses = new Captured();
        var motors = new DShotMotors(pulses, idlePercent: 5);
        int? First(params float[] commands)
        {
            motors.Write(commands);
            return Esc.Decode(new(pulses.First, Divider: 1, CarrierDuty: 1));
        }

        Assert.Equal([148, 148, 0, 0], new[] { First(0, 0.4f, 0.5f, 0.6f), First(0, 0, 0.5f, 0.6f), First(0, 0.2f, 0, 0), First(0, 0, 0, 0) });
    }

    [Fact]
    public void An_ESC_that_timed_out_waits_for_a_second_of_stop_frames()
    {
        (SimulatedCraft craft, IMotors motors) = Bare(MotorOutput.DShot300);
        float[] half = [0.5f, 0.5f, 0.5f, 0.5f];
        craft.Motors.AssumeArmed();
        DriveOver(craft, motors, half, milliseconds: 600);
        Assert.Equal(Vector4.Zero, DriveOver(craft, motors, half, milliseconds: 10));

        for (int tick = 0; tick <= StateLayout.TicksPerSecond; tick++)
        {
            DriveOver(craft, motors, new float[4], milliseconds: 10);
        }

        Assert.Equal(0.5, DriveOver(craft, motors, half, milliseconds: 10).X, 1e-3);
    }

    private static Airframe Built(MotorOutput output) => Bench.Flix with { Devices = Bench.Flix.Devices with { MotorOutput = output } };

    private static Bench With(MotorOutput output) => new(Built(output));

    private static (SimulatedCraft, IMotors) Bare(MotorOutput output)
    {
        var craft = new SimulatedCraft(Built(output), seed: 1);
        var line = new SerialLine(craft, 1, 1);
        return (craft, Startup.OpenMotors(new SimulatedChip(craft, new Flash(), line, line), craft.Settings));
    }

    private static Vector4 DriveOver(SimulatedCraft craft, IMotors motors, float[] commands, int milliseconds)
    {
        motors.Write(commands);
        Vector4 sum = Vector4.Zero;
        for (int step = 0; step < milliseconds; step++)
        {
            craft.WaitUntil(craft.Microseconds() + 1000);
            sum += craft.Motors.Drive;
        }

        return sum / milliseconds;
    }

    private sealed class Captured : IPulses
    {
        public byte[] First { get; private set; } = [];

        public void Send(byte[][] trains, byte[]? carrierPercents) => First = [.. trains[0]];
    }
}
