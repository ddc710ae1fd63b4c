using System;

namespace SatDD.Shared;

/// <summary>
/// A frame is the sync mark, then length (2 bytes), sequence, type, payload and CRC-16, all escaped so that the
/// mark never occurs inside. A reader therefore finds the next frame whatever happened to the last.
/// </summary>
public static class Frame
{
    /// <summary>The version of frames and messages, which a board reports first in its status.</summary>
    public const int ProtocolVersion = 1;

    /// <summary>8 data bits, no parity, 1 stop bit.</summary>
    public const int BaudRate = 115_200;

    public const int MaxPayload = 1024;
    public const int HeaderSize = 4;

    internal const int CrcSize = 2;
    internal const int CrcStart = 0xFFFF;
    internal const byte Sync = 0x7E;
    internal const byte Escape = 0x7D;
    internal const byte EscapedBit = 0x20;

    /// <summary>CRC-16/MCRF4XX: polynomial 0x1021, reflected. Run over a frame and its CRC, it leaves zero.</summary>
    internal static readonly ushort[] CrcTable = MakeCrcTable();

    /// <summary>One whole frame, as it goes on the wire.</summary>
    public static byte[] Encode(MessageType type, int sequence, byte[] payload)
    {
        var writer = new FrameWriter(payload.Length);
        Array.Copy(payload, 0, writer.Body, HeaderSize, payload.Length);
        writer.Begin(type, sequence, payload.Length);

        int size = HeaderSize + payload.Length + CrcSize;
        byte[] wire = new byte[1 + (2 * size)];
        return LittleEndian.Slice(wire, 0, writer.Encode(wire, 0, size));
    }

    private static ushort[] MakeCrcTable()
    {
        ushort[] table = new ushort[256];
        for (int i = 0; i < table.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0x8408);
            }

            table[i] = (ushort)crc;
        }

        return table;
    }
}
