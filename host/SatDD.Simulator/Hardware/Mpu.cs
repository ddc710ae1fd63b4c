using System.Buffers.Binary;
using System.Numerics;
using SatDD.Flight;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Hardware;

/// <summary>An InvenSense MPU-6050, 6500 or 9250 as its registers show it, on either bus.</summary>
internal sealed class Mpu : ISpiBus, II2cBus
{
    public const byte GyroFilter = 0x1A;
    public const byte Readings = 0x3B;
    public const byte SpiRead = 0x80;

    private const byte SampleDivider = 0x19;
    private const byte GyroRange = 0x1B;
    private const byte AccelerometerRange = 0x1C;
    private const byte AccelerometerFilter = 0x1D;
    private const byte Power = 0x6B;
    private const byte WhoAmI = 0x75;
    private const byte ResetBit = 0x80;
    private const byte SleepBit = 0x40;

    // The corner in Hz and the delay in ms of each filter setting.
    private static readonly (double, double)[] Filters6050 = [(256, 0.98), (188, 1.9), (98, 2.8), (42, 4.8), (20, 8.3), (10, 13.4), (5, 18.6)];
    private static readonly (double, double)[] GyroFilters6500 = [(250, 0.97), (184, 2.9), (92, 3.9), (41, 5.9), (20, 9.9), (10, 17.85), (5, 33.48)];
    private static readonly (double, double)[] AccelerometerFilters6500 =
    [
        (218, 1.88), (218, 1.88), (99, 2.88), (44.8, 4.88), (21.2, 8.87), (10.2, 16.83), (5.05, 32.48),
    ];

    private readonly ImuChip _chip;
    private readonly byte[] _registers = new byte[128];
    private readonly LowPass _gyro = new();
    private readonly LowPass _accelerometer = new();
    private Vector3 _sampledRate;
    private Vector3 _sampledForce;
    private int _sinceSample;

    public Mpu(ImuChip chip)
    {
        _chip = chip;
        Reset();
    }

    /// <summary>A fault: I2C is not acknowledged, and SPI reads all ones.</summary>
    public bool Unplugged { get; set; }

    public Mounting Mounting { get; init; } = Mounting.Upright;

    public void Reset()
    {
        Array.Clear(_registers);
        _registers[WhoAmI] = _chip switch { ImuChip.Mpu6050 => 0x68, ImuChip.Mpu6500 => 0x70, _ => 0x71 };
        _registers[Power] = _chip == ImuChip.Mpu6050 ? SleepBit : (byte)1;
        _sampledRate = _sampledForce = Vector3.Zero;
        TuneFilters();
    }

    /// <summary>One millisecond of what the chip feels on the craft's axes, in rad/s and m/s².</summary>
    public void Step(Vector3 rate, Vector3 force)
    {
        _gyro.Step(rate);
        _accelerometer.Step(force);
        if (_sinceSample++ >= _registers[SampleDivider])
        {
            Sample();
        }
    }

    /// <summary>As if it had felt this for a long time.</summary>
    public void Settle(Vector3 rate, Vector3 force)
    {
        _gyro.Settle(rate);
        _accelerometer.Settle(force);
        Sample();
    }

    public void Transfer(byte[] send, byte[] receive)
    {
        bool reading = send[0] >= SpiRead;
        if (!reading)
        {
            Write(send);
        }

        Array.Fill(receive, byte.MaxValue);
        if (reading && !Unplugged)
        {
            Read(send[0] - SpiRead, receive.AsSpan(1));
        }
    }

    public bool Write(byte[] send)
    {
        for (int i = 1; i < send.Length && !Unplugged; i++)
        {
            WriteRegister((send[0] + i - 1) % _registers.Length, send[i]);
        }

        return !Unplugged;
    }

    public bool WriteRead(byte[] send, byte[] receive)
    {
        if (!Unplugged)
        {
            Read(send[0], receive);
        }

        return !Unplugged;
    }

    private void Sample()
    {
        _sinceSample = 0;
        if ((_registers[Power] & SleepBit) == 0)
        {
            (_sampledRate, _sampledForce) = (_gyro.Output, _accelerometer.Output);
        }
    }

    private void WriteRegister(int register, byte value)
    {
        if (register == Power && (value & ResetBit) != 0)
        {
            Reset();
        }
        else if (register != WhoAmI)
        {
            _registers[register] = value;
            TuneFilters();
        }
    }

    private void TuneFilters()
    {
        int Setting(int register) => Math.Min(_registers[register] & 7, Filters6050.Length - 1);

        bool oneSetting = _chip == ImuChip.Mpu6050;
        _gyro.Tune((oneSetting ? Filters6050 : GyroFilters6500)[Setting(GyroFilter)]);
        _accelerometer.Tune(oneSetting ? Filters6050[Setting(GyroFilter)] : AccelerometerFilters6500[Setting(AccelerometerFilter)]);
    }

    private void Read(int first, Span<byte> values)
    {
        // Full scale doubles with each range setting, from ±2 g and ±250 °/s. The temperature between them stays zero.
        float FullScale(int register, double least) => (float)least * (1 << ((_registers[register] >> 3) & 3));

        Store(Readings, Mounting.OnChip(_sampledForce) / FullScale(AccelerometerRange, 2 * Airframe.Gravity));
        Store(Readings + 8, Mounting.OnChip(_sampledRate) / FullScale(GyroRange, double.DegreesToRadians(250)));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _registers[(first + i) % _registers.Length];
        }
    }

    private void Store(int register, Vector3 shareOfFullScale)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            short counts = short.CreateSaturating(MathF.Round(shareOfFullScale[axis] * 32768));
            BinaryPrimitives.WriteInt16BigEndian(_registers.AsSpan(register + 2 * axis), counts);
        }
    }
}
