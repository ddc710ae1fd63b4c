using System;

namespace SatDD.Shared;

/// <summary>Numbers in byte arrays. Signed types only: nanoCLR mishandles casts from unsigned ones.</summary>
public static class LittleEndian
{
    public static int ReadUInt16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

    public static int ReadInt32(byte[] bytes, int at) =>
        bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

    public static void Write16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
    }

    public static void Write32(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
        bytes[at + 2] = (byte)(value >> 16);
        bytes[at + 3] = (byte)(value >> 24);
    }

    /// <summary>Two numbers in one call, because a flying tick has few calls to spare.</summary>
    internal static void WritePair(byte[] bytes, int at, int first, int second)
    {
        bytes[at] = (byte)first;
        bytes[at + 1] = (byte)(first >> 8);
        bytes[at + 2] = (byte)(first >> 16);
        bytes[at + 3] = (byte)(first >> 24);
        bytes[at + 4] = (byte)second;
        bytes[at + 5] = (byte)(second >> 8);
        bytes[at + 6] = (byte)(second >> 16);
        bytes[at + 7] = (byte)(second >> 24);
    }

    /// <summary>Fills <paramref name="values"/> and returns the position after the last one.</summary>
    public static int ReadFloats(byte[] bytes, int at, float[] values)
    {
        for (int i = 0; i < values.Length; i++, at += sizeof(float))
        {
            values[i] = BitConverter.ToSingle(bytes, at);
        }

        return at;
    }

    /// <summary>Returns the position after the last value. Allocates, so it is not for use in flight.</summary>
    public static int WriteFloats(byte[] bytes, int at, float[] values)
    {
        for (int i = 0; i < values.Length; i++, at += sizeof(float))
        {
            Array.Copy(BitConverter.GetBytes(values[i]), 0, bytes, at, sizeof(float));
        }

        return at;
    }

    public static void ReadWords(byte[] bytes, int at, short[] words, int first, int count)
    {
        for (int end = first + count; first < end; first++, at += 2)
        {
            words[first] = (short)(bytes[at] | (bytes[at + 1] << 8));
        }
    }

    public static void WriteWords(byte[] bytes, int at, short[] words, int first, int count)
    {
        for (int end = first + count; first < end; first++, at += 2)
        {
            int word = words[first];
            bytes[at] = (byte)word;
            bytes[at + 1] = (byte)(word >> 8);
        }
    }

    /// <summary>A copy of <paramref name="count"/> bytes.</summary>
    public static byte[] Slice(byte[] bytes, int at, int count)
    {
        byte[] slice = new byte[count];
        Array.Copy(bytes, at, slice, 0, count);
        return slice;
    }
}
