namespace SatDD.Shared;

/// <summary>What a board says about itself.</summary>
public sealed class BoardStatus
{
    public const int Size = 43;

    /// <summary>Always the payload's first byte, so that a host can name a version that it cannot read.</summary>
    public int ProtocolVersion = Frame.ProtocolVersion;

    public int LayoutVersion = StateLayout.Version;
    public int PeriodMicroseconds = StateLayout.PeriodMicroseconds;

    /// <summary>Since power-up. A fall means that the board was reset.</summary>
    public int Ticks;

    public FlightState State;

    /// <summary>What would refuse arming now.</summary>
    public Conditions ArmingBlockers;

    /// <summary>What ended the last flight or forced its descent.</summary>
    public Conditions LastStop;

    public GainState GainState;

    /// <summary>The <see cref="GainRecord.Checksum"/> of the gain in use.</summary>
    public int GainChecksum;

    /// <summary>That of the gain that a rollback would bring back, or zero.</summary>
    public int PreviousGainChecksum;

    public RollbackReason LastRollback;

    /// <summary>Whole seconds that the gain on trial has flown, up to 255.</summary>
    public int TrialSeconds;

    /// <summary>Changes with each new recording.</summary>
    public int LogId;

    public int LogRows;

    /// <summary>Whether the recording would survive a power cycle.</summary>
    public bool LogSaved;

    public bool HasHeightSensor;
    public bool HoldingHeight;
    public bool Exciting;
    public int BatteryMillivolts;

    /// <summary>A virtual board says so; a host may then skip questions that protect people.</summary>
    public bool Simulated;

    /// <summary>
    /// The work of a tick. The four timing figures cover the present or last flight, or before any flight the time
    /// since power-up. Each stops at 65,535.
    /// </summary>
    public int MeanTickMicroseconds;

    public int WorstTickMicroseconds;

    /// <summary>The latest that a tick has started.</summary>
    public int WorstJitterMicroseconds;

    /// <summary>Ticks that ended after the next was due.</summary>
    public int Overruns;

    /// <summary>Null unless they were asked for, of a board that has them.</summary>
    public BoardDetails? Details;

    /// <summary>Null unless the payload is a status of this protocol version. Bytes after the details are left for later firmware.</summary>
    public static BoardStatus? Decode(byte[] payload)
    {
        bool hasDetails = payload.Length >= Size + BoardDetails.Size;
        if ((payload.Length != Size && !hasDetails) || payload[0] != Frame.ProtocolVersion)
        {
            return null;
        }

        BoardStatus status = Read(payload);
        if (hasDetails)
        {
            status.ArmingBlockers |= (Conditions)(LittleEndian.ReadUInt16(payload, Size) << 16);
            status.LastStop |= (Conditions)(LittleEndian.ReadUInt16(payload, Size + 2) << 16);
            status.Details = BoardDetails.Read(payload, Size);
        }

        return status;
    }

    /// <summary>The same as <see cref="Encode"/> if there are no <see cref="Details"/>.</summary>
    public byte[] EncodeWithDetails()
    {
        if (Details is null)
        {
            return Encode();
        }

        byte[] payload = new byte[Size + BoardDetails.Size];
        WriteFirstHalf(payload, 0);
        WriteSecondHalf(payload, 0);
        WriteLaterConditions(payload, 0);
        Details.Write(payload, Size);
        return payload;
    }

    /// <summary>The conditions from bit 16 on, which travel with the details.</summary>
    public void WriteLaterConditions(byte[] bytes, int at) =>
        LittleEndian.Write32(bytes, at + Size, (((int)ArmingBlockers >> 16) & 0xFFFF) | ((int)LastStop & ~0xFFFF));

    public byte[] Encode()
    {
        byte[] payload = new byte[Size];
        WriteFirstHalf(payload, 0);
        WriteSecondHalf(payload, 0);
        return payload;
    }

    /// <summary>The halves are separate so that a flying board can write them on different ticks.</summary>
    public void WriteFirstHalf(byte[] bytes, int at)
    {
        LittleEndian.WritePair(bytes, at, (byte)ProtocolVersion | ((byte)LayoutVersion << 8) | (PeriodMicroseconds << 16), Ticks);
        bytes[at + 8] = (byte)State;
        bytes[at + 9] = (byte)GainState;
        bytes[at + 10] = (byte)LastRollback;
        bytes[at + 11] = (byte)TrialSeconds;
        LittleEndian.Write32(bytes, at + 12, ((int)ArmingBlockers & 0xFFFF) | ((int)LastStop << 16));
        LittleEndian.WritePair(bytes, at + 16, GainChecksum, PreviousGainChecksum);
    }

    public void WriteSecondHalf(byte[] bytes, int at)
    {
        LittleEndian.Write32(bytes, at + 24, (LogId & 0xFFFF) | (LogRows << 16));
        bytes[at + 28] = (byte)(LogSaved ? 1 : 0);
        bytes[at + 29] = (byte)(HasHeightSensor ? 1 : 0);
        bytes[at + 30] = (byte)(HoldingHeight ? 1 : 0);
        bytes[at + 31] = (byte)(Exciting ? 1 : 0);
        bytes[at + 32] = (byte)BatteryMillivolts;
        bytes[at + 33] = (byte)(BatteryMillivolts >> 8);
        bytes[at + 34] = (byte)(Simulated ? 1 : 0);
        LittleEndian.WritePair(
            bytes, at + 35, (MeanTickMicroseconds & 0xFFFF) | (WorstTickMicroseconds << 16), (WorstJitterMicroseconds & 0xFFFF) | (Overruns << 16));
    }

    private static BoardStatus Read(byte[] payload) => new()
    {
        LayoutVersion = payload[1],
        PeriodMicroseconds = LittleEndian.ReadUInt16(payload, 2),
        Ticks = LittleEndian.ReadInt32(payload, 4),
        State = (FlightState)payload[8],
        GainState = (GainState)payload[9],
        LastRollback = (RollbackReason)payload[10],
        TrialSeconds = payload[11],
        ArmingBlockers = (Conditions)LittleEndian.ReadUInt16(payload, 12),
        LastStop = (Conditions)LittleEndian.ReadUInt16(payload, 14),
        GainChecksum = LittleEndian.ReadInt32(payload, 16),
        PreviousGainChecksum = LittleEndian.ReadInt32(payload, 20),
        LogId = LittleEndian.ReadUInt16(payload, 24),
        LogRows = LittleEndian.ReadUInt16(payload, 26),
        LogSaved = payload[28] != 0,
        HasHeightSensor = payload[29] != 0,
        HoldingHeight = payload[30] != 0,
        Exciting = payload[31] != 0,
        BatteryMillivolts = LittleEndian.ReadUInt16(payload, 32),
        Simulated = payload[34] != 0,
        MeanTickMicroseconds = LittleEndian.ReadUInt16(payload, 35),
        WorstTickMicroseconds = LittleEndian.ReadUInt16(payload, 37),
        WorstJitterMicroseconds = LittleEndian.ReadUInt16(payload, 39),
        Overruns = LittleEndian.ReadUInt16(payload, 41),
    };
}
