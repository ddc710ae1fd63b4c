using System;

namespace SatDD.Shared;

/// <summary>Describes a board's recording.</summary>
public sealed class LogHeader
{
    /// <summary>The version of this header and of <see cref="TickRow"/>; always the first byte.</summary>
    public const int FormatVersion = 1;

    /// <summary>The most that a board holds: 20 s.</summary>
    public const int MaxRows = 2000;

    private const int GainAt = 7;

    /// <summary>The <see cref="BoardStatus.LogId"/> of this recording.</summary>
    public int Id;

    /// <summary>The rows that the board can give.</summary>
    public int Rows;

    /// <summary>Rows that were recorded but did not survive in storage. The tick counts show where.</summary>
    public int LostRows;

    /// <summary>The gain that flew, which also gives the period and the mixer.</summary>
    public GainRecord Gain = new();

    /// <summary>Null unless the bytes are a whole header of this version.</summary>
    public static LogHeader? Decode(byte[] bytes)
    {
        if (bytes.Length < GainAt || bytes[0] != FormatVersion || !Crc32.IsSealed(bytes) || LittleEndian.ReadUInt16(bytes, 3) > MaxRows)
        {
            return null;
        }

        int gainSize = bytes.Length - GainAt - Crc32.Size;
        GainRecord.Decode(LittleEndian.Slice(bytes, GainAt, gainSize < 0 ? 0 : gainSize), out GainRecord? gain);
        return gain is null ? null : new()
        {
            Id = LittleEndian.ReadUInt16(bytes, 1),
            Rows = LittleEndian.ReadUInt16(bytes, 3),
            LostRows = LittleEndian.ReadUInt16(bytes, 5),
            Gain = gain,
        };
    }

    public byte[] Encode() => Encode(Gain.Encode());

    /// <summary>For a program that knows only gains of the first version.</summary>
    public byte[] EncodeWithVersion1Gain() => Encode(Gain.EncodeAsVersion1());

    private byte[] Encode(byte[] gain)
    {
        byte[] bytes = new byte[GainAt + gain.Length + Crc32.Size];
        bytes[0] = FormatVersion;
        LittleEndian.Write16(bytes, 1, Id);
        LittleEndian.Write16(bytes, 3, Rows);
        LittleEndian.Write16(bytes, 5, LostRows);
        Array.Copy(gain, 0, bytes, GainAt, gain.Length);
        Crc32.Seal(bytes);
        return bytes;
    }
}
