using System.Text;

namespace SatDD.Logs.Tests;

/// <summary>Writes a made-up hover as Betaflight does, with each of its packings, GPS frames and events among the samples.</summary>
internal sealed record BlackboxWriter
{
    public const string CraftName = "Kestrel of Elm Road";

    public const int Latitude = 515_007_290;

    /// <summary>[roll, pitch, yaw][motor], with the propellers turning in.</summary>
    public static readonly double[][] Mixer = [[-1, -1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1]];

    private const int KeyInterval = 32, Idle = 158, Motor = 16;

    public double Seconds { get; init; } = 3;

    public int Rate { get; init; } = 1000;

    public double StartTime { get; init; } = 20;

    public bool PropellersOut { get; init; }

    /// <summary>Header lines that replace the usual ones.</summary>
    public string[] Header { get; init; } = [];

    public double CountsPerDegree { get; init; } = 1;

    /// <summary>In deg/s: a swing of the setpoint that is too quick for the craft to follow.</summary>
    public double Chirp { get; init; }

    /// <summary>Seconds by which each is late.</summary>
    public (double Gyro, double Accelerometer, double Commands) Late { get; init; }

    /// <summary>The commands for no thrust and full thrust.</summary>
    public (int Zero, int Full) MotorRange { get; init; } = (48, 2047);

    /// <summary>The fields after loopIteration and time, at a frame.</summary>
    public int[] Frame(int index)
    {
        double time = (double)index / Rate;

        // A controller that damps each rate, and so answers the gyro's noise.
        int Gyro(int axis, double at) => (int)Math.Round(
            CountsPerDegree * (double.RadiansToDegrees(Hover.Rate(axis, at)) + Noise(axis, (int)Math.Round(at * Rate))));
        double Term(int axis) => -Gyro(axis, time - Late.Commands) / CountsPerDegree;
        double Command(int motor) => 0.5 + Enumerable.Range(0, 3).Sum(axis => Mixer[axis][motor] * (axis == 2 && PropellersOut ? -1 : 1) * Term(axis)) / 1000;
        return
        [
            index,
            (int)(long)Math.Round((StartTime + time) * 1e6),
            .. Enumerable.Range(0, 3).Select(axis => (int)Term(axis)),
            .. Enumerable.Range(0, 3).Select(axis => (int)(CountsPerDegree * (double.RadiansToDegrees(Hover.Rate(axis, time)) + Chirp * Math.Sin(20 * time * (time + 4))))),
            index % 50 * 37,
            1560 - index % 3,
            .. Enumerable.Range(0, 3).Select(axis => Gyro(axis, time - Late.Gyro)),
            0,
            0,
            (int)Math.Round(2048 * Hover.Lift(time - Late.Accelerometer) / Hover.Gravity),
            .. Enumerable.Range(0, 4).Select(motor => (int)Math.Round(double.Lerp(MotorRange.Zero, MotorRange.Full, Command(motor)))),
        ];
    }

    public byte[] Bytes()
    {
        string[] usual =
        [
            "Product:Blackbox flight data recorder by Nicholas Sherlock",
            "Data version:2",
            "Field I name:loopIteration,time,axisP[0],axisP[1],axisP[2],setpoint[0],setpoint[1],setpoint[2],setpoint[3],vbatLatest,"
                + "gyroADC[0],gyroADC[1],gyroADC[2],accSmooth[0],accSmooth[1],accSmooth[2],motor[0],motor[1],motor[2],motor[3]",
            "Field I predictor:0,0,0,0,0,0,0,0,0,9,0,0,0,0,0,0,11,5,5,5",
            "Field I encoding:1,1,0,0,0,0,0,0,0,3,0,0,0,0,0,0,1,0,0,0",
            "Field P predictor:6,2,1,1,1,1,1,1,1,1,3,3,3,1,1,1,3,3,3,3",
            "Field P encoding:9,0,7,7,7,8,8,8,8,6,0,0,0,6,6,6,0,0,0,0",
            "Field G name:GPS_coord[0],GPS_coord[1]",
            "Field G predictor:7,7",
            "Field G encoding:0,0",
            $"Craft name:{CraftName}",
            "gyro_scale:0x3f800000",
            $"motorOutput:{Idle},2047",
            "acc_1G:2048",
            "vbatcellvoltage:330,350,430",
            "vbatref:1650",
        ];
        string[] lines = [.. usual.Where(line => !Header.Any(other => other.Split(':')[0] == line.Split(':')[0])), .. Header];
        int idle = int.Parse(lines.Single(line => line.StartsWith("motorOutput", StringComparison.Ordinal)).Split(':', ',')[1], provider: null);
        List<byte> bytes = [.. Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => $"H {line}\n")))];
        int[] previous = [], older = [];
        for (int index = 0; index < Seconds * Rate; index++)
        {
            int[] frame = Frame(index);
            bool isKey = index % KeyInterval == 0;
            bytes.AddRange(isKey ? KeyFrame(frame, idle) : Difference(frame, previous, older));
            (previous, older) = (frame, isKey ? frame : previous);
            if (index % 100 == 7)
            {
                bytes.AddRange([(byte)'G', .. Signed(Latitude), .. Signed(-1_246_254), (byte)'E', 30, 1, 0]);
            }
        }

        return [.. bytes, (byte)'E', 255, .. "End of log\0"u8];
    }

    private static double Noise(int axis, int index) => 2 * Math.Sin(index * (double)index * 0.731 + axis * index * 1.9);

    private static byte[] KeyFrame(int[] frame, int idle) =>
    [
        (byte)'I',
        .. frame.SelectMany((value, field) => field switch
        {
            0 or 1 => Unsigned(value),
            9 => Unsigned((1650 - value) & 0x3FFF),
            Motor => Unsigned(value - idle),
            _ => Signed(field > Motor ? value - frame[Motor] : value),
        }),
    ];

    private static byte[] Difference(int[] frame, int[] previous, int[] older)
    {
        int[] change = [.. frame.Zip(previous, (now, before) => now - before)];
        IEnumerable<byte> FromMean(int first, int count) => Enumerable.Range(first, count).SelectMany(i => Signed(frame[i] - (previous[i] + older[i]) / 2));
        return
        [
            (byte)'P',
            .. Signed(frame[1] - 2 * previous[1] + older[1]),
            .. Triple(change[2..5]),
            .. Quadruple(change[5..9]),
            .. Signed(change[9]),
            .. FromMean(10, 3),
            (byte)change[13..16].Select((value, i) => value == 0 ? 0 : 1 << i).Sum(),
            .. change[13..16].Where(value => value != 0).SelectMany(Signed),
            .. FromMean(Motor, 4),
        ];
    }

    private static bool Fits(int value, int bits) => value >= -(1 << bits - 1) && value < 1 << bits - 1;

    private static byte[] Triple(int[] v) =>
        v.All(value => Fits(value, 2)) ? [(byte)((v[0] & 3) << 4 | (v[1] & 3) << 2 | v[2] & 3)]
        : v.All(value => Fits(value, 4)) ? [(byte)(0x40 | v[0] & 15), (byte)(v[1] << 4 | v[2] & 15)]
        : v.All(value => Fits(value, 6)) ? [(byte)(0x80 | v[0] & 63), (byte)v[1], (byte)v[2]]
        : [0xD5, .. v.SelectMany(value => BitConverter.GetBytes((short)value))];

    private static byte[] Quadruple(int[] values)
    {
        int[] codes = [.. values.Select(value => value == 0 ? 0 : Fits(value, 4) ? 1 : Fits(value, 8) ? 2 : 3)];
        string nibbles = string.Concat(values.Zip(codes, (value, code) => $"{value & 0xFFFF:x4}"[^(1 << code >> 1)..]));
        return [(byte)codes.Select((code, i) => code << 2 * i).Sum(), .. Convert.FromHexString(nibbles.Length % 2 == 0 ? nibbles : nibbles + "0")];
    }

    private static byte[] Signed(int value) => Unsigned(value << 1 ^ value >> 31);

    private static byte[] Unsigned(int value) => value is >= 0 and < 128 ? [(byte)value] : [(byte)(value | 0x80), .. Unsigned(value >>> 7)];
}
