using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// One of the two stored gains: version, state, rollback reason, sequence number, the seconds flown on trial, whether
/// that trial is at rest, the record, and a CRC-32 of it all. Version 1 had nothing about the trial.
/// </summary>
internal sealed class GainSlot(GainRecord gain, int checksum, int sequence)
{
    private const int FormatVersion = 2;
    private const int RecordAt = 9;
    private const int FirstVersionRecordAt = 7;

    public readonly int Checksum = checksum;
    public readonly ControlLaw Law = new(Slimmed(gain));

    /// <summary>The later of the two slots has the higher number.</summary>
    public readonly int Sequence = sequence;

    /// <summary><see cref="GainState.None"/> once it has been rolled back.</summary>
    public GainState State;

    public RollbackReason Reason;

    /// <summary>On trial, as of its last landing; up to 255.</summary>
    public int FlownSeconds;

    /// <summary>On trial, but landed and disarmed, so that a loss of power says nothing against it.</summary>
    public bool IsResting;

    /// <summary>Null for a missing, torn or unreadable slot.</summary>
    public static GainSlot? Decode(byte[]? bytes)
    {
        if (bytes is null
            || bytes.Length < RecordAt + Crc32.Size
            || bytes[0] is not (1 or FormatVersion)
            || bytes[1] > (int)GainState.OnTrial
            || !Crc32.IsSealed(bytes))
        {
            return null;
        }

        bool knowsTrial = bytes[0] == FormatVersion;
        int recordAt = knowsTrial ? RecordAt : FirstVersionRecordAt;
        byte[] record = LittleEndian.Slice(bytes, recordAt, bytes.Length - recordAt - Crc32.Size);
        GainRecord.Decode(record, out GainRecord? gain);
        return gain is null ? null : new(gain, GainRecord.Checksum(record), LittleEndian.ReadInt32(bytes, 3))
        {
            State = (GainState)bytes[1],
            Reason = (RollbackReason)bytes[2],
            FlownSeconds = knowsTrial ? bytes[7] : 0,
            IsResting = knowsTrial && bytes[8] != 0,
        };
    }

    public byte[] Encode(GainState state, RollbackReason reason, bool resting)
    {
        byte[] record = Law.Gain.Encode();
        byte[] bytes = new byte[RecordAt + record.Length + Crc32.Size];
        bytes[0] = FormatVersion;
        bytes[1] = (byte)state;
        bytes[2] = (byte)reason;
        LittleEndian.Write32(bytes, 3, Sequence);
        bytes[7] = (byte)FlownSeconds;
        bytes[8] = (byte)(resting ? 1 : 0);
        Array.Copy(record, 0, bytes, RecordAt, record.Length);
        Crc32.Seal(bytes);
        return bytes;
    }

    /// <summary>Drops the zeros above the diagonal of the region, which nothing on the board reads.</summary>
    private static GainRecord Slimmed(GainRecord gain)
    {
        for (int row = 0; row < gain.Region.Length; row++)
        {
            float[] lower = new float[row + 1];
            Array.Copy(gain.Region[row], lower, lower.Length);
            gain.Region[row] = lower;
        }

        return gain;
    }
}
