using System.Collections;

namespace SatDD.Shared;

/// <summary>The bytes of a <see cref="GainRecord"/>: a header, every number as a float, and a CRC-32.</summary>
internal static class GainCodec
{
    /// <summary>"SDDG".</summary>
    private const int Mark = 0x47444453;

    private const int HeaderSize = 12;

    private const int VersionAt = 4;

    /// <summary>The most that the throttle may give a motor under version 1; the rest is kept for steering.</summary>
    private const float FirstVersionMostBase = 0.9f;

    public static byte[] Encode(GainRecord gain)
    {
        ArrayList rows = Rows(gain, [gain.LagPole], StoredRegion(gain), Ranges(gain));
        byte[] bytes = new byte[Size(rows)];
        LittleEndian.Write32(bytes, 0, Mark);
        bytes[VersionAt] = (byte)gain.Version;
        bytes[5] = (byte)gain.LayoutVersion;
        bytes[6] = (byte)gain.K.Length;
        bytes[7] = (byte)(gain.K.Length == 0 ? 0 : gain.K[0].Length);
        LittleEndian.Write32(bytes, 8, gain.PeriodMicroseconds);

        int at = HeaderSize;
        foreach (float[] row in rows)
        {
            at = LittleEndian.WriteFloats(bytes, at, row);
        }

        Crc32.Seal(bytes);
        return bytes;
    }

    public static ResultCode Decode(byte[] bytes, out GainRecord? gain)
    {
        gain = null;
        var read = new GainRecord { Version = bytes.Length > VersionAt ? bytes[VersionAt] : 0 };
        float[] lagPole = new float[1];
        float[][] lower = StoredRegion(read);
        float[] ranges = Ranges(read);
        ArrayList rows = Rows(read, lagPole, lower, ranges);
        ResultCode verdict = CheckEncoding(bytes, Size(rows));
        if (verdict != ResultCode.Ok)
        {
            return verdict;
        }

        int at = HeaderSize;
        foreach (float[] row in rows)
        {
            at = LittleEndian.ReadFloats(bytes, at, row);
        }

        int stride = RegionStride(read);
        for (int row = 0; row < StateLayout.Count; row++)
        {
            for (int i = 0; i < lower[row].Length; i++)
            {
                read.Region[row][(row % stride) + (i * stride)] = lower[row][i];
            }
        }

        read.LagPole = lagPole[0];
        if (read.Version == GainRecord.FormatVersion)
        {
            ImplyRanges(read);
        }
        else
        {
            SetRanges(read, ranges);
        }

        gain = GainRules.Allow(read) ? read : null;
        return gain is null ? ResultCode.GainOutOfRange : ResultCode.Ok;
    }

    private static float[] Ranges(GainRecord gain) =>
        [gain.LeastCollective, gain.MostCollective, gain.Idle, gain.TrimCellVolts, gain.LeastBoost, gain.MostBoost];

    private static void SetRanges(GainRecord gain, float[] ranges)
    {
        gain.LeastCollective = ranges[0];
        gain.MostCollective = ranges[1];
        gain.Idle = ranges[2];
        gain.TrimCellVolts = ranges[3];
        gain.LeastBoost = ranges[4];
        gain.MostBoost = ranges[5];
    }

    /// <summary>What version 1 did not store, as its law has it.</summary>
    private static void ImplyRanges(GainRecord gain)
    {
        float meanTrim = 0;
        foreach (float trim in gain.Trim)
        {
            meanTrim += trim / StateLayout.Motors;
        }

        float most = FirstVersionMostBase / (meanTrim < 0.01f ? 0.01f : meanTrim);
        gain.MostCollective = most < 1.1f ? 1.1f : most < 2 ? most : 2;
        gain.Share = gain.Mixer;
    }

    /// <summary>Every number, in stored order.</summary>
    private static ArrayList Rows(GainRecord gain, float[] lagPole, float[][] region, float[] ranges)
    {
        var rows = new ArrayList();
        float[][][] groups = [gain.K, gain.E, [gain.Trim, gain.Limit, lagPole, gain.IntegralLimit], gain.Mixer, region];
        foreach (float[][] group in groups)
        {
            foreach (float[] row in group)
            {
                rows.Add(row);
            }
        }

        if (gain.Version > GainRecord.FormatVersion)
        {
            foreach (float[] row in gain.Share)
            {
                rows.Add(row);
            }

            rows.Add(ranges);
        }

        return rows;
    }

    /// <summary>Version 1 stores the whole lower triangle, and version 2 the part of it that joins an axis to itself.</summary>
    private static int RegionStride(GainRecord gain) => gain.Version > GainRecord.FormatVersion ? StateLayout.Axes : 1;

    private static float[][] StoredRegion(GainRecord gain)
    {
        int stride = RegionStride(gain);
        float[][] lower = new float[gain.Region.Length][];
        for (int row = 0; row < lower.Length; row++)
        {
            float[] whole = gain.Region[row];
            lower[row] = new float[row < whole.Length ? (row / stride) + 1 : whole.Length / stride];
            for (int i = 0; i < lower[row].Length; i++)
            {
                lower[row][i] = whole[(row % stride) + (i * stride)];
            }
        }

        return lower;
    }

    private static int Size(ArrayList rows)
    {
        int floats = 0;
        foreach (float[] row in rows)
        {
            floats += row.Length;
        }

        return HeaderSize + (floats * sizeof(float)) + Crc32.Size;
    }

    private static ResultCode CheckEncoding(byte[] bytes, int size)
    {
        if (bytes.Length < HeaderSize + Crc32.Size || LittleEndian.ReadInt32(bytes, 0) != Mark || bytes[VersionAt] == 0 || !Crc32.IsSealed(bytes))
        {
            return ResultCode.GainDamaged;
        }

        return bytes[VersionAt] > GainRecord.AttitudeFirstVersion ? ResultCode.GainNewerVersion
            : bytes[5] != StateLayout.Version ? ResultCode.GainWrongLayout
            : bytes[6] != StateLayout.Motors || bytes[7] != StateLayout.Count || bytes.Length != size ? ResultCode.GainWrongSize
            : LittleEndian.ReadInt32(bytes, 8) != StateLayout.PeriodMicroseconds ? ResultCode.GainWrongPeriod
            : AllFinite(bytes) ? ResultCode.Ok : ResultCode.GainNotFinite;
    }

    /// <summary>Judged on the exponent bits, because nanoCLR compares NaN and infinity wrongly.</summary>
    private static bool AllFinite(byte[] bytes)
    {
        const int Exponent = 0x7F80;
        for (int at = HeaderSize; at < bytes.Length - Crc32.Size; at += sizeof(float))
        {
            if ((LittleEndian.ReadUInt16(bytes, at + 2) & Exponent) == Exponent)
            {
                return false;
            }
        }

        return true;
    }
}
