using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace SatDD.Logs.Tests;

/// <summary>Tables with no header, and MATLAB's files.</summary>
public sealed class OtherTableTests
{
    private static readonly byte[] Header = [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, (byte)'I', (byte)'M'];

    private static readonly byte[][] Variables =
    [
        Array("t", 6, 4, 1, Doubles(0, 0.5, 1, 1.5)),
        Array("u", 6, 1, 4, Element(2, [1, 2, 3, 250])),
        Array("y", 6, 4, 2, Doubles(1, 2, 3, 4, -1, -2, -3, -4.5)),
        Array("note", 4, 1, 2, Element(16, [.. "hi"u8])),
        Array("run", 2, 1, 1, [.. Integers(8), .. Element(1, [.. "speed\0\0\0"u8]), .. Array("", 6, 4, 1, Doubles(9, 8, 7, 6))]),
    ];

    [Theory]
    [InlineData("0,1.5,-2\n0.1,2.5,-3\n0.2,3.5,-4\n")]
    [InlineData("0.0E+00,1.5E+00,-2.0E+00\n1.0E-01,2.5E+00,-3.0E+00\n2.0E-01,3.5E+00,-4.0E+00\n")]
    [InlineData("0;1,5;-2\n0,1;2,5;-3\n0,2;3,5;-4\n")]
    [InlineData("  0  1.5  -2\n  0.1  2.5  -3\n  0.2  3.5  -4\n")]
    [InlineData("Bench\n% run 3\n0\t1.5\t-2\n0.1\t2.5\t-3\n0.2\t3.5\t-4\n")]
    [InlineData("time,a,b\n0,1.5,-2\n0.1,2.5,-3\n0.2,3.5,-4\n")]
    public void Columns_go_by_number(string text)
    {
        Table table = Table.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "run.csv", ["3", "2"]);

        Assert.Equal([[-2, -3, -4], [1.5, 2.5, 3.5]], Assert.Single(table.Segments).Values);
        Assert.Equal(0.1, table.SampleTime);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_MATLAB_file_gives_its_vectors_matrices_and_structures(bool compressed)
    {
        Table table = Read([.. Header, .. Variables.SelectMany(variable => compressed ? Compressed(variable) : variable)]);

        Assert.Equal([[1, 2, 3, 250], [-1, -2, -3, -4.5], [9, 8, 7, 6]], Assert.Single(table.Segments).Values);
        Assert.Equal(0.5, table.SampleTime);
    }

    [Fact]
    public void A_damaged_MATLAB_file_is_read_or_refused()
    {
        byte[] whole = [.. Header, .. Variables[0], .. Compressed(Variables[1]), .. Variables[2..].SelectMany(variable => variable)];
        Exception?[] outcomes =
        [
            .. from place in Enumerable.Range(Header.Length, whole.Length - Header.Length)
               from damaged in new byte[][] { whole[..place], [.. whole[..place], 0xFF, .. whole[(place + 1)..]], [.. whole[..place], 0, .. whole[(place + 1)..]] }
               select Record.Exception(() => Read(damaged)),
        ];

        Assert.All(outcomes.OfType<Exception>(), error => Assert.IsType<InputException>(error));
        Assert.Contains("'-v7'", Assert.Throws<InputException>(() => Read([.. Header[..125], 2, .. whole[126..]])).Message);
    }

    [Fact]
    public void Octaves_text_format_is_named() => Assert.Contains(
        "save('-v7'",
        Assert.Throws<InputException>(() => Read([.. "# Created by Octave 7.3.0\n# name: u\n 1 2\n 3 4\n"u8])).Message);

    private static Table Read(byte[] bytes) => Table.Read(new MemoryStream(bytes), "run.mat", ["u", "y(2)", "run.speed"]);

    private static byte[] Array(string name, int kind, int rows, int columns, byte[] contents) =>
        Element(14, [.. Element(6, [(byte)kind, 0, 0, 0, 0, 0, 0, 0]), .. Integers(rows, columns), .. Element(1, Encoding.ASCII.GetBytes(name)), .. contents]);

    private static byte[] Integers(params int[] values) => Element(5, MemoryMarshal.AsBytes<int>(values).ToArray());

    private static byte[] Doubles(params double[] values) => Element(9, MemoryMarshal.AsBytes<double>(values).ToArray());

    private static byte[] Element(int type, byte[] data) => data.Length is > 0 and <= 4
        ? [(byte)type, 0, (byte)data.Length, 0, .. data, .. new byte[4 - data.Length]]
        : [.. BitConverter.GetBytes(type), .. BitConverter.GetBytes(data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Compressed(byte[] element)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionMode.Compress))
        {
            packer.Write(element);
        }

        return [.. BitConverter.GetBytes(15), .. BitConverter.GetBytes(packed.ToArray().Length), .. packed.ToArray()];
    }
}
