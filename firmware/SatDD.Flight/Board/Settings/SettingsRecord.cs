using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Settings as bytes, for the link and for storage. docs/protocol.md has the layout.</summary>
public static class SettingsRecord
{
    public const int Version = 1;
    public const int Size = BatteryAt + (2 * sizeof(float)) + Crc32.Size;

    private const int ChannelCount = BoardSettings.ChannelCount;
    private const int PinsAt = 11;
    private const int ChannelsAt = PinsAt + BoardSettings.PinCount;
    private const int LowEndsAt = ChannelsAt + ChannelCount;
    private const int HighEndsAt = LowEndsAt + (2 * ChannelCount);
    private const int BatteryAt = HighEndsAt + (2 * ChannelCount);

    public static byte[] Encode(BoardSettings settings)
    {
        byte[] record = new byte[Size];
        record[0] = Version;
        record[1] = (byte)(settings.Checked ? 1 : 0);
        record[2] = (byte)settings.Chip;
        record[3] = (byte)settings.Motors;
        record[4] = (byte)settings.IdlePercent;
        record[5] = (byte)settings.Imu;
        record[6] = (byte)settings.ImuForward;
        record[7] = (byte)settings.ImuUp;
        record[8] = (byte)settings.HeightSensor;
        record[9] = (byte)settings.Receiver;
        record[10] = (byte)settings.BatteryCells;
        Array.Copy(settings.Pins, 0, record, PinsAt, BoardSettings.PinCount);
        int[] channels = settings.Channels();
        for (int control = 0; control < ChannelCount; control++)
        {
            record[ChannelsAt + control] = (byte)(channels[control] + 1);
        }

        LittleEndian.WriteWords(record, LowEndsAt, settings.LowEnds, 0, ChannelCount);
        LittleEndian.WriteWords(record, HighEndsAt, settings.HighEnds, 0, ChannelCount);
        LittleEndian.WriteFloats(record, BatteryAt, [settings.BatteryFullScaleVolts, settings.BatteryOffsetVolts]);
        Crc32.Seal(record);
        return record;
    }

    /// <summary>Null for a damaged record or one of another version. <see cref="SettingsCheck"/> judges what it says.</summary>
    public static BoardSettings? Decode(byte[] record)
    {
        if (record.Length != Size || record[0] != Version || !Crc32.IsSealed(record))
        {
            return null;
        }

        float[] battery = new float[2];
        LittleEndian.ReadFloats(record, BatteryAt, battery);
        var settings = new BoardSettings
        {
            Checked = record[1] == 1,
            Chip = (ChipKind)record[2],
            Motors = (MotorOutput)record[3],
            IdlePercent = record[4],
            Imu = (ImuKind)record[5],
            ImuForward = (ChipAxis)record[6],
            ImuUp = (ChipAxis)record[7],
            HeightSensor = (HeightSensorKind)record[8],
            Receiver = (ReceiverKind)record[9],
            BatteryCells = record[10],
            BatteryFullScaleVolts = battery[0],
            BatteryOffsetVolts = battery[1],
        };
        Array.Copy(record, PinsAt, settings.Pins, 0, BoardSettings.PinCount);
        int[] channels = new int[ChannelCount];
        for (int control = 0; control < ChannelCount; control++)
        {
            channels[control] = record[ChannelsAt + control] - 1;
        }

        settings.SetChannels(channels);
        LittleEndian.ReadWords(record, LowEndsAt, settings.LowEnds, 0, ChannelCount);
        LittleEndian.ReadWords(record, HighEndsAt, settings.HighEnds, 0, ChannelCount);
        return settings;
    }
}
