namespace SatDD.Shared;

/// <summary>What the fed flight loop did in one tick.</summary>
public sealed class HilOutput
{
    private const int CommandsAt = 7;
    private const int Size = CommandsAt + (StateLayout.Motors * sizeof(float));

    /// <summary>The conditions from bit 16 on follow only if one holds, so that the first protocol's programs can read every other answer.</summary>
    private const int LaterConditionsSize = 2;

    public FlightState State;

    /// <summary>What ended the flight or forced its descent.</summary>
    public Conditions LastStop;

    /// <summary>How long the board took over the tick.</summary>
    public int TickMicroseconds;

    /// <summary>What the motors would have been given, 0 to 1.</summary>
    public float[] Commands = new float[StateLayout.Motors];

    public static HilOutput? Decode(byte[] payload)
    {
        if (payload.Length is not (Size or Size + LaterConditionsSize))
        {
            return null;
        }

        var output = new HilOutput
        {
            State = (FlightState)payload[0],
            LastStop = (Conditions)(LittleEndian.ReadUInt16(payload, 1) | (payload.Length == Size ? 0 : LittleEndian.ReadUInt16(payload, Size) << 16)),
            TickMicroseconds = LittleEndian.ReadInt32(payload, 3),
        };
        LittleEndian.ReadFloats(payload, CommandsAt, output.Commands);
        return output;
    }

    public byte[] Encode()
    {
        int later = (int)LastStop >> 16;
        byte[] payload = new byte[later == 0 ? Size : Size + LaterConditionsSize];
        if (later != 0)
        {
            LittleEndian.Write16(payload, Size, later);
        }

        payload[0] = (byte)State;
        LittleEndian.Write16(payload, 1, (int)LastStop);
        LittleEndian.Write32(payload, 3, TickMicroseconds);
        LittleEndian.WriteFloats(payload, CommandsAt, Commands);
        return payload;
    }
}
