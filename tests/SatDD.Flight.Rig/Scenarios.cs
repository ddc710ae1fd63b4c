using System.Buffers.Binary;
using SatDD.Link;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hardware;

namespace SatDD.Flight.Rig;

/// <summary>Flights that between them take every path of an armed tick, recorded on tape.</summary>
internal static class Scenarios
{
    /// <summary>Between them, every driver.</summary>
    public static IReadOnlyList<Airframe> Builds { get; } =
    [
        Bench.FlixWith(ImuChip.Mpu9250, HeightSensorKind.TfLunaUart, ReceiverKind.Crsf) with { Name = "SPI, UART range, CRSF" },
        Bench.FlixWith(ImuChip.Mpu6050, HeightSensorKind.TfLunaI2c, ReceiverKind.Sbus) with { Name = "I2C, I2C range, SBUS" },
        Bench.Flix with
        {
            Name = "SPI, no range, CRSF, DShot",
            Devices = Bench.Flix.Devices with { Imu = ImuChip.Mpu6500, RangeSensor = HeightSensorKind.None, MotorOutput = MotorOutput.DShot300 },
        },
    ];

    /// <summary>The same sensors, for the tick's budget. DShot is the most work, so it goes with the sensors that are the most work too.</summary>
    public static IReadOnlyList<Airframe> MeteredBuilds { get; } =
    [
        Driven(Builds[0], MotorOutput.DShot300, "SPI, UART, CRSF, DShot"),
        Driven(Builds[1], MotorOutput.DShot300, "I2C, I2C, SBUS, DShot"),
        Driven(Builds[2], MotorOutput.Brushed, "SPI, CRSF, brushed"),
    ];

    /// <summary>
    /// A gain on trial is flown from the ground, excited and landed, while a host polls and streams. Then the board
    /// restarts, and serves every other request.
    /// </summary>
    public static Tape Ordinary(Airframe build)
    {
        var tape = new Tape();
        var bench = new Bench(build, tape: tape);
        bench.Command(MessageType.WriteGain, Gains.Candidate().Encode());
        int ticks = 0;
        bench.AfterTick = () => _ = (++ticks % 200) switch
        {
            0 => bench.Tell(MessageType.GetStatus),
            100 => bench.Tell(MessageType.ReadLog, Requests.ReadLog(0, 4)),
            _ => 0,
        };
        bench.Sortie(RequestedFlight.Recording).AfterTick = null;
        bench.Command(MessageType.CommitGain, Requests.NameGain(bench.Status.GainChecksum));
        bench.PowerCycle();
        bench.Ready().Command(MessageType.CalibrateLevel);
        bench.Command(MessageType.RollBack, Requests.NameGain(bench.Status.GainChecksum));
        bench.Ask(MessageType.GetLogHeader);
        bench.Ask(MessageType.ReadLog, Requests.ReadLog(1000, 1));
        bench.Command(MessageType.TestMotor, Requests.TestMotor(1, 10, 100));
        bench.Run(0.2).Command(MessageType.HilStart, new HilStart { Airborne = new() }.Encode());
        bench.Ask(MessageType.HilStep, new HilReadings { Imu = [.. "any 14 bytes.."u8] }.Encode());
        return tape;
    }

    /// <summary>
    /// The craft is thrown about by hand with all four motors at their limits, while sticks and switches jump, the host
    /// sends anything, and every sensor gives noise, zeros, full scale and NaN.
    /// </summary>
    public static Tape Hostile(Airframe build, int seed, int flights)
    {
        var random = new Random(seed);
        var tape = new Tape();
        var bench = new Bench(build, Bench.FlashWith(Saturating(0)), tape, seed);
        for (int flight = 1; flight <= flights; flight++)
        {
            bench.Tamper = null;
            bench.Body.SetOnGround();
            bench.Run(0.6, default(Sticks)).Command(MessageType.WriteGain, Saturating(flight).Encode());
            bench.Airborne(3, flight % 5 == 2 ? [0, float.NaN] : []);
            bench.Tamper = (source, bytes) => random.Next(source == Source.Receiver ? 5 : 20) == 0 ? Spoil(source, bytes, random) : bytes;
            Abuse(bench, random, radioFailsAt: random.Next(600));
        }

        return tape;
    }

    /// <summary>What a failing device might give in place of <paramref name="bytes"/>.</summary>
    public static byte[] Spoil(Source source, byte[] bytes, Random random)
    {
        byte[] spoilt = source switch
        {
            Source.Storage or Source.Host => bytes,
            Source.Battery => BitConverter.GetBytes(random.GetItems<float>([float.NaN, float.PositiveInfinity, 0, 1, -1], 1)[0]),
            _ => new byte[source == Source.Receiver || bytes.Length == 9 ? random.Next(120) : bytes.Length],
        };
        if (source is Source.Imu or Source.Range or Source.Receiver)
        {
            Fill(spoilt, random);
        }

        return spoilt;
    }

    private static Airframe Driven(Airframe build, MotorOutput output, string name) =>
        build with { Name = name, Devices = build.Devices with { MotorOutput = output } };

    private static void Fill(byte[] bytes, Random random)
    {
        switch (random.Next(4))
        {
            case 0:
                random.NextBytes(bytes);
                break;
            case 1:
                // Bytes that keep a search for frames as busy as it can be.
                random.GetItems<byte>([0xC8, 0x18, 0x0F, 0x59], bytes);
                break;
            case 2:
                for (int at = bytes.Length - 2; at >= 0; at -= 2)
                {
                    BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(at), random.Next(2) == 0 ? short.MaxValue : short.MinValue);
                }

                break;
        }
    }

    private static GainRecord Saturating(int variant)
    {
        // Two flights under each law in turn, so that a rollback also goes from one to the other.
        GainRecord gain = Gains.Candidate(radius: variant % 2 == 0 ? 100 : 0.1f);
        if (variant % 4 < 2)
        {
            float[][] region = gain.Region;
            gain = StarterGain.FirstVersion(Bench.Flix);
            gain.Region = region;
        }

        Array.Fill(gain.Limit, 1e-4f * (1 + variant));
        return gain;
    }

    private static void Abuse(Bench bench, Random random, int radioFailsAt)
    {
        float Within(float limit) => limit * ((2 * random.NextSingle()) - 1);

        float height = 3;
        for (int tick = 0; tick < 400; tick++)
        {
            if (tick % 15 == 0)
            {
                bench.Sticks = new(
                    0.5f + Within(0.5f),
                    Within(1),
                    Within(1),
                    Within(1),
                    Arm: true,
                    Excite: random.Next(4) > 0,
                    RollBack: random.Next(12) == 0);
                height = random.Next(12) == 0 ? 12 - height : height;
            }

            bench.Craft.Receiver.OutOfRange = tick > radioFailsAt && tick < radioFailsAt + 100;
            bench.Place(height, Within(0.2f), Within(0.2f), 0, Within(0.1f), Within(2), Within(2), Within(2));
            _ = random.Next(200) switch
            {
                0 => bench.Tell(MessageType.WriteGain, Gains.Starter().Encode()),
                1 => bench.Tell(MessageType.GetStatus),
                2 => bench.Tell(MessageType.ReadLog, Requests.ReadLog(0x7E, 3)),
                3 => bench.Tell((MessageType)random.Next(16)),
                _ => 0,
            };
            bench.Tick();
        }

        bench.Craft.Receiver.OutOfRange = false;
    }
}
