using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace SatDD.Logs;

/// <summary>
/// The real vectors of a MATLAB file of versions 5 to 7, as named columns. A matrix gives name(1), name(2) and so on along its
/// shorter side, and a structure gives name.field. The layout is that of MathWorks' "MAT-File Format". Variables of other kinds
/// are skipped unread, and what is unpacked counts against the limits of a table.
/// </summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128;
    private const int ArrayElement = 14;
    private const int CompressedElement = 15;
    private const int StructureClass = 2;
    private const int ComplexFlag = 0x800;
    private const int DeepestStructure = 8;
    private const string SaveAgain = "In MATLAB, save it again with save(..., '-v7'), or write a CSV with writetable.";

    private readonly List<(string Name, double[] Values)> columns = [];
    private readonly string name;
    private long bytesLeft = LogLimits.TableBytes;
    private long cellsLeft = LogLimits.Cells;

    private MatFile(string name) => this.name = name;

    public static bool IsSignature(Stream stream) =>
        InputFile.Head(stream, HeaderBytes) is { Length: HeaderBytes } head && head.StartsWith("MATLAB "u8)
        && head[124..] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I'];

    /// <exception cref="InputException">The file is damaged, too large, or of a kind that is not read.</exception>
    public static IReadOnlyList<(string Name, double[] Values)> Read(Stream stream, string name)
    {
        if (InputFile.Head(stream, HeaderBytes)[124..] is not [0, 1, ..])
        {
            throw new InputException($"{name} is a MATLAB file of version 7.3, or a big-endian one, which SatDD does not read. {SaveAgain}");
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var file = new MatFile(name);
        try
        {
            file.ReadVariables(bytes.AsSpan(HeaderBytes), mayBeCompressed: true);
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or InvalidDataException)
        {
            throw new InputException($"{name} is a damaged or cut-off MATLAB file. {SaveAgain}", error);
        }

        return file.columns.Count > 0
            ? file.columns
            : throw new InputException(
                $"{name} holds no vector or matrix of real numbers. MATLAB's tables, timeseries and iddata cannot be read: save their columns.");
    }

    /// <summary>Takes the next element off the front. One of up to four bytes shares eight with its tag.</summary>
    private static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest, out int type)
    {
        int tag = BinaryPrimitives.ReadInt32LittleEndian(rest), small = tag >>> 16;
        type = tag & 0xFFFF;
        ReadOnlySpan<byte> data = small > 0 ? rest[..8].Slice(4, small) : rest.Slice(8, BinaryPrimitives.ReadInt32LittleEndian(rest[4..]));
        int length = small > 0 ? 8 : 8 + (type == CompressedElement ? data.Length : (data.Length + 7) / 8 * 8);
        rest = rest[Math.Min(length, rest.Length)..];
        return data;
    }

    private static double[] Numbers(ReadOnlySpan<byte> data, int type) => type switch
    {
        1 => Widen<sbyte>(data),
        2 => Widen<byte>(data),
        3 => Widen<short>(data),
        4 => Widen<ushort>(data),
        5 => Widen<int>(data),
        6 => Widen<uint>(data),
        7 => Widen<float>(data),
        9 => Widen<double>(data),
        12 => Widen<long>(data),
        13 => Widen<ulong>(data),
        _ => throw new InvalidDataException(),
    };

    private static double[] Widen<T>(ReadOnlySpan<byte> data)
        where T : struct, System.Numerics.INumber<T> => Array.ConvertAll(MemoryMarshal.Cast<byte, T>(data).ToArray(), double.CreateTruncating);

    private static string Text(ReadOnlySpan<byte> data) => Encoding.UTF8.GetString(data).TrimEnd('\0');

    private void ReadVariables(ReadOnlySpan<byte> rest, bool mayBeCompressed)
    {
        while (!rest.IsEmpty)
        {
            ReadOnlySpan<byte> data = Next(ref rest, out int type);
            if (type == CompressedElement && mayBeCompressed)
            {
                ReadVariables(Inflate(data), mayBeCompressed: false);
            }
            else if (type == ArrayElement)
            {
                ReadArray(data, null, 0);
            }
        }
    }

    private ReadOnlySpan<byte> Inflate(ReadOnlySpan<byte> data)
    {
        using var packed = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count = packed.Read(block); count > 0; count = packed.Read(block))
        {
            bytesLeft = Spend(bytesLeft, count);
            plain.Write(block, 0, count);
        }

        return plain.GetBuffer().AsSpan(0, (int)plain.Length);
    }

    private long Spend(long left, long cost) =>
        cost <= left ? left - cost : throw new InputException($"{name} holds more than SatDD reads. Save only the signals that are needed.");

    private void ReadArray(ReadOnlySpan<byte> rest, string? field, int depth)
    {
        int flags = rest.IsEmpty ? 0 : BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _)), kind = flags & 0xFF;
        if (kind is not (StructureClass or (>= 6 and <= 15)) || (flags & ComplexFlag) != 0 || depth > DeepestStructure)
        {
            return;
        }

        int[] sides = [.. MemoryMarshal.Cast<byte, int>(Next(ref rest, out _)).ToArray().Where(side => side != 1)];
        string own = Text(Next(ref rest, out _)), label = field ?? own;
        if (kind == StructureClass && sides is [])
        {
            int width = BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _));
            for (ReadOnlySpan<byte> names = Next(ref rest, out _); width > 0 && !names.IsEmpty; names = names[width..])
            {
                ReadArray(Next(ref rest, out _), $"{label}.{Text(names[..width])}", depth + 1);
            }
        }
        else if (kind != StructureClass && label.Length > 0 && sides is [> 1] or [> 1, > 1])
        {
            ReadOnlySpan<byte> data = Next(ref rest, out int type);
            int rows = sides[0], count = sides is [_, var across] ? across : 1;
            cellsLeft = Spend(cellsLeft, Math.Max((long)rows * count, data.Length / sizeof(double)));
            AddColumns(label, Numbers(data, type), rows, count);
        }
    }

    private void AddColumns(string label, double[] values, int rows, int count)
    {
        if (values.Length != rows * count)
        {
            throw new InvalidDataException();
        }

        var (length, signals, along, between) = rows >= count ? (rows, count, 1, rows) : (count, rows, rows, 1);
        for (int j = 0; j < signals && columns.Count < LogLimits.Columns; j++)
        {
            columns.Add((signals == 1 ? label : $"{label}({j + 1})", [.. Enumerable.Range(0, length).Select(k => values[j * between + k * along])]));
        }
    }
}
