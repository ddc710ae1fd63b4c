using System.IO.Hashing;
using System.Text;

namespace SatDD.Logs.Tests;

/// <summary>One record of a made-up Crazyflie log, in SI units and commands of 0 to 1.</summary>
internal sealed record CrazyflieRow(double Time, double[] Acceleration, double[] Gyro, double[] Commands)
{
    public static CrazyflieRow Hovering(double time) => new(
        time,
        [0, 0, Hover.Lift(time)],
        [.. Enumerable.Range(0, 3).Select(axis => Hover.Rate(axis, time))],
        [.. Enumerable.Range(0, 4).Select(motor => Hover.Command(motor, time))]);

    public static CrazyflieRow Standing(double time, double throttle) =>
        new(time, [0, 0, Hover.Gravity], [0, 0, 0], [throttle, throttle, throttle, throttle]);
}

/// <summary>Writes logs as the micro-SD deck does, with a second kind of event among the samples.</summary>
internal static class CrazyflieFile
{
    public static IEnumerable<double> Times(double seconds, int rate = 1000) =>
        Enumerable.Range(0, (int)(seconds * rate)).Select(i => (double)i / rate);

    public static byte[] Bytes(IEnumerable<CrazyflieRow> rows, int version = 2, string gyro = "gyro", string motors = "motor.m#")
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([0xBC, (byte)version, 0, 2, 0]);
        Declare(3, "estTOF", ["distance(f)", "valid(B)"]);
        Declare(
            0xFFFF,
            "fixedFrequency",
            [.. "1234".Select(motor => motors.Replace('#', motor) + "(H)"), .. "xyz".SelectMany(axis => new[] { $"acc.{axis}(f)", $"{gyro}.{axis}(f)" })]);
        foreach ((int index, CrazyflieRow row) in rows.Index())
        {
            Begin(0xFFFF, row.Time);
            Array.ForEach(row.Commands, command => writer.Write((ushort)Math.Round(command * 65535)));
            for (int axis = 0; axis < 3; axis++)
            {
                writer.Write((float)(row.Acceleration[axis] / Hover.Gravity));
                writer.Write((float)double.RadiansToDegrees(row.Gyro[axis]));
            }

            if (index % 25 == 0)
            {
                Begin(3, row.Time);
                writer.Write([0, 0, 0x80, 0x3F, 1]);
            }
        }

        writer.Write(Crc32.HashToUInt32(stream.ToArray()));
        return stream.ToArray();

        void Declare(ushort id, string name, string[] fields)
        {
            writer.Write(id);
            writer.Write(Encoding.ASCII.GetBytes(name + '\0'));
            writer.Write((ushort)fields.Length);
            writer.Write(Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field + '\0'))));
        }

        void Begin(ushort id, double time)
        {
            writer.Write(id);
            writer.Write(version == 1
                ? BitConverter.GetBytes((uint)(long)Math.Round(time * 1e3))
                : BitConverter.GetBytes((long)Math.Round(time * 1e6)));
        }
    }

    public static Recording Read(byte[] bytes) => Recording.Read(new MemoryStream(bytes), "log00");

    public static Recording Record(IEnumerable<CrazyflieRow> rows, int version = 2) => Read(Bytes(rows, version));
}
