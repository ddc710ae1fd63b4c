using System.Buffers.Binary;
using SatDD.Flight;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Hardware;

/// <summary>A Benewake TF-Luna that looks down the body's z axis and measures at 100 Hz, over its UART or I2C.</summary>
internal sealed class TfLuna(IClock clock, Noise noise, float rangeNoise) : II2cBus
{
    private const int StepsPerMeasurement = 10;
    private const float Nearest = 0.2f;
    private const float Farthest = 8;
    private const int Header = 2;

    // Two marks; distance, strength and temperature (25 °C); a checksum. I2C has the same distance and strength from register 0.
    private readonly byte[] _frame = [0x59, 0x59, 0, 0, 0, 0, 0xC8, 0x08, 0];
    private float _rangeSum;

    // It keeps its own time, and finishes a measurement in the middle of a tick.
    private int _steps = StepsPerMeasurement / 2;

    public SerialLine Line { get; } = SerialLine.AtBaud(clock, 115_200, capacity: 256);

    /// <summary>A fault: it sends and acknowledges nothing.</summary>
    public bool Unplugged { get; set; }

    /// <summary>A fault: the ground gives no echo, as water or black cloth does.</summary>
    public bool NoEcho { get; set; }

    /// <summary>A fault: it goes on sending this distance, in m, with one unchanging strength.</summary>
    public float? StuckAt { get; set; }

    /// <summary>A fault: from the true range to the one that it measures, in m.</summary>
    public Func<float, float>? Distortion { get; set; }

    public void Step(Quadcopter body)
    {
        _rangeSum += Range(body);
        if (++_steps == StepsPerMeasurement)
        {
            Measure(_rangeSum / StepsPerMeasurement);
            Line.Send(Unplugged ? [] : _frame);
            (_rangeSum, _steps) = (0, 0);
        }
    }

    /// <summary>As if the body had been where it is for a long time.</summary>
    public void Settle(Quadcopter body)
    {
        _rangeSum = _steps * Range(body);
        Measure(Range(body));
        Line.Reset(Unplugged ? [] : _frame);
    }

    public bool Write(byte[] send) => !Unplugged;

    public bool WriteRead(byte[] send, byte[] receive)
    {
        for (int i = 0; i < receive.Length && !Unplugged; i++)
        {
            int register = send[0] + i;
            receive[i] = register < 4 ? _frame[Header + register] : (byte)0;
        }

        return !Unplugged;
    }

    private static float Range(Quadcopter body) => body.Up.Z is > 0.01f and var cosine ? body.Height / cosine : 100 * Farthest;

    private static float Strength(float range) => Math.Min(30_000, 8000 / (range * range));

    private void Measure(float trueRange)
    {
        float range = Distortion?.Invoke(trueRange) ?? trueRange;

        // Too far, the echo is weak. Too near, it is strong and the distance is anything within the blind zone.
        (float metres, float strength) = range switch
        {
            _ when StuckAt is { } stuck => (stuck, Strength(stuck)),
            _ when NoEcho || range > Farthest => (0, 40),
            < Nearest => (Math.Clamp(range + 0.05f * noise.Next(), 0, Nearest - 0.01f), 30_000),
            _ => (range + rangeNoise * noise.Next(), Strength(range)),
        };
        BinaryPrimitives.WriteUInt16LittleEndian(_frame.AsSpan(Header), ushort.CreateSaturating(MathF.Round(100 * metres)));
        BinaryPrimitives.WriteUInt16LittleEndian(_frame.AsSpan(Header + 2), (ushort)strength);
        _frame[^1] = 0;
        for (int i = 0; i < _frame.Length - 1; i++)
        {
            _frame[^1] += _frame[i];
        }
    }
}
