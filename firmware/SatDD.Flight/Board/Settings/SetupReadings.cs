using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>What the board's devices say now, through the settings that it started with.</summary>
public sealed class SetupReadings
{
    private const int ForceAt = 2;
    private const int BatteryAt = ForceAt + (3 * sizeof(float));
    private const int ChannelsAt = BatteryAt + sizeof(float);
    private const int Size = ChannelsAt + (2 * BoardSettings.ChannelCount);

    /// <summary>The accelerometer on the craft's axes, with no level calibration, in m/s².</summary>
    public readonly float[] Force = new float[3];

    /// <summary>One value: the ADC's share of full scale.</summary>
    public readonly float[] Battery = new float[1];

    public readonly short[] Channels = new short[BoardSettings.ChannelCount];

    public ChipKind Chip;

    /// <summary>False from a write of settings until the restart that takes them up.</summary>
    public bool UpToDate;

    public static SetupReadings? Decode(byte[] payload)
    {
        if (payload.Length < Size)
        {
            return null;
        }

        var readings = new SetupReadings { Chip = (ChipKind)payload[0], UpToDate = payload[1] != 0 };
        LittleEndian.ReadFloats(payload, ForceAt, readings.Force);
        LittleEndian.ReadFloats(payload, BatteryAt, readings.Battery);
        LittleEndian.ReadWords(payload, ChannelsAt, readings.Channels, 0, BoardSettings.ChannelCount);
        return readings;
    }

    public byte[] Encode()
    {
        byte[] payload = new byte[Size];
        payload[0] = (byte)Chip;
        payload[1] = (byte)(UpToDate ? 1 : 0);
        LittleEndian.WriteFloats(payload, ForceAt, Force);
        LittleEndian.WriteFloats(payload, BatteryAt, Battery);
        LittleEndian.WriteWords(payload, ChannelsAt, Channels, 0, BoardSettings.ChannelCount);
        return payload;
    }
}
