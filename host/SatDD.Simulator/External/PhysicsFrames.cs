using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using System.Text.Json;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.External;

/// <summary>The two messages of ArduPilot's JSON interface, as libraries/SITL/examples/JSON in its repository lays them down.</summary>
internal static class PhysicsFrames
{
    private const ushort Magic = 18458;
    private const int Channels = 16;
    private const int HeaderBytes = 8;

    /// <summary>Anything larger is a fault in the physics, and its square would overflow a float.</summary>
    private const double Largest = 1e12;

    /// <summary>Little-endian: the magic number, the frame rate in Hz, the frame count, and 16 pulse widths in µs.</summary>
    public static byte[] Servos(uint frameCount, Vector4 commands)
    {
        byte[] packet = new byte[HeaderBytes + Channels * sizeof(ushort)];
        BinaryPrimitives.WriteUInt16LittleEndian(packet, Magic);
        BinaryPrimitives.WriteUInt16LittleEndian(packet.AsSpan(2), 1_000_000 / Quadcopter.StepMicroseconds);
        BinaryPrimitives.WriteUInt32LittleEndian(packet.AsSpan(4), frameCount);
        for (int channel = 0; channel < Channels; channel++)
        {
            float command = channel < 4 ? Math.Clamp(commands[channel], 0, 1) : 0;
            BinaryPrimitives.WriteUInt16LittleEndian(packet.AsSpan(HeaderBytes + 2 * channel), (ushort)MathF.Round(1000 + 1000 * command));
        }

        return packet;
    }

    /// <summary>Reads a reply, and turns its north-east-down and forward-right-down axes into ours.</summary>
    /// <exception cref="FormatException">The message says what is wrong with it.</exception>
    public static PhysicsState ReadState(ReadOnlySpan<byte> datagram)
    {
        JsonElement root = Parse(datagram.Trim("\0\n\r\t "u8));
        JsonElement imu = Field(root, "imu");
        return new(
            Number(Field(root, "timestamp"), "timestamp"),
            new(Vector(root, "position"), Vector(root, "velocity"), Attitude(root), Vector(imu, "gyro"), Vector(imu, "accel_body")));
    }

    private static JsonElement Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            // As in ArduPilot, of several frames in one datagram the last counts.
            int last = text.LastIndexOf("}\n"u8) is >= 0 and int end && IsFrameStart(text[(end + 2)..]) ? end + 2 : 0;
            return JsonElement.Parse(text[last..], new() { AllowTrailingCommas = true });
        }
        catch (JsonException error)
        {
            string start = string.Concat(Encoding.UTF8.GetString(text).Take(60).Select(character => char.IsControl(character) ? '?' : character));
            throw new FormatException($"it is not JSON, or holds NaN or infinity (it begins '{start}')", error);
        }
    }

    private static bool IsFrameStart(ReadOnlySpan<byte> text) => text.TrimStart((byte)'\n').StartsWith((byte)'{');

    private static JsonElement Field(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement value)
            ? value
            : throw new FormatException($"it has no \"{name}\"");

    private static double Number(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && Math.Abs(number) < Largest
            ? number
            : throw new FormatException($"\"{name}\" holds something other than a number of a sane size");

    private static float[] Numbers(JsonElement parent, string name, int count) =>
        Field(parent, name) is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() == count
            ? [.. list.EnumerateArray().Select(item => (float)Number(item, name))]
            : throw new FormatException($"\"{name}\" is not a list of {count} numbers");

    // Both sets of axes are ours turned half a turn about x.
    private static Vector3 Vector(JsonElement parent, string name) => new Vector3(Numbers(parent, name, 3)) * new Vector3(1, -1, -1);

    private static Quaternion Attitude(JsonElement root)
    {
        if (!root.TryGetProperty("quaternion", out _))
        {
            Vector3 euler = Vector(root, "attitude");
            return Quaternion.CreateFromAxisAngle(Vector3.UnitZ, euler.Z)
                * Quaternion.CreateFromAxisAngle(Vector3.UnitY, euler.Y)
                * Quaternion.CreateFromAxisAngle(Vector3.UnitX, euler.X);
        }

        float[] q = Numbers(root, "quaternion", 4);
        var attitude = new Quaternion(q[1], -q[2], -q[3], q[0]);
        return Math.Abs(attitude.Length() - 1) < 0.1f
            ? Quaternion.Normalize(attitude)
            : throw new FormatException("\"quaternion\" is not of unit length");
    }
}
