namespace SatDD.Shared;

/// <summary>What a board adds to its <see cref="BoardStatus"/> when asked. The first firmware had none of it.</summary>
public sealed class BoardDetails
{
    /// <summary>The first four bytes are the upper halves of the status's two sets of conditions.</summary>
    internal const int FieldsAt = 4;

    public const int Size = FieldsAt + 22;

    public VerticalMode VerticalMode;

    /// <summary>The heap that is free beside the recorders' memory, or −1 if the board cannot tell.</summary>
    public int FreeBytes;

    /// <summary>The longest recording that the heap has room for.</summary>
    public int CapacityRows;

    /// <summary>A tick with the real devices and the work of a recording, timed while disarmed. Past the period, the board will not arm.</summary>
    public int RehearsedTickMicroseconds;

    /// <summary>Ticks that began more than <see cref="StateLayout.ToleratedLatenessMicroseconds"/> late.</summary>
    public int LateTicks;

    /// <summary>Chores that the present or last flight put off or dropped, to keep the motors on time.</summary>
    public int ShedChores;

    /// <summary>How many the board holds, up to <see cref="Requests.KeptRecordings"/>.</summary>
    public int Recordings;

    /// <summary>The last crash or failsafe of which the board has kept the last seconds.</summary>
    public Conditions CrashCause;

    /// <summary>The rows of those seconds.</summary>
    public int CrashRows;

    /// <summary>Changes with each crash or failsafe.</summary>
    public int CrashId;

    public void Write(byte[] bytes, int at)
    {
        at += FieldsAt;
        bytes[at] = (byte)VerticalMode;
        bytes[at + 1] = (byte)Recordings;
        LittleEndian.WritePair(bytes, at + 2, FreeBytes, CapacityRows | (RehearsedTickMicroseconds << 16));
        LittleEndian.WritePair(bytes, at + 10, LateTicks | (ShedChores << 16), (int)CrashCause);
        LittleEndian.Write32(bytes, at + 18, CrashRows | (CrashId << 16));
    }

    internal static BoardDetails Read(byte[] bytes, int at)
    {
        at += FieldsAt;
        return new()
        {
            VerticalMode = (VerticalMode)bytes[at],
            Recordings = bytes[at + 1],
            FreeBytes = LittleEndian.ReadInt32(bytes, at + 2),
            CapacityRows = LittleEndian.ReadUInt16(bytes, at + 6),
            RehearsedTickMicroseconds = LittleEndian.ReadUInt16(bytes, at + 8),
            LateTicks = LittleEndian.ReadUInt16(bytes, at + 10),
            ShedChores = LittleEndian.ReadUInt16(bytes, at + 12),
            CrashCause = (Conditions)LittleEndian.ReadInt32(bytes, at + 14),
            CrashRows = LittleEndian.ReadUInt16(bytes, at + 18),
            CrashId = LittleEndian.ReadUInt16(bytes, at + 20),
        };
    }
}
