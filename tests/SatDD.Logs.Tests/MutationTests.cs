using System.Text;

namespace SatDD.Logs.Tests;

/// <summary>Whatever is done to a file, it is refused or gives finite, well-formed segments, in little memory.</summary>
public class MutationTests
{
    [Fact]
    public void Tables() => Check(Encoding.UTF8.GetBytes(TableTests.Clean + TableTests.Clean), cases: 1000, stream =>
        Table.Read(stream, "run.csv", ["v", "y"]).Segments.Select(segment => segment.Values));

    [Fact]
    public void Flight_files() => Check(Encoding.UTF8.GetBytes(FlightCsvTests.Text(Hover.Rows(45))), cases: 200, Flight);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Crazyflie_logs(int version) =>
        Check(CrazyflieFile.Bytes(CrazyflieFile.Times(1, 200).Select(CrazyflieRow.Hovering), version), cases: 1000, Flight);

    [Fact]
    public void Blackbox_logs() => Check(new BlackboxWriter { Seconds = 1.2, Rate = 500 }.Bytes(), cases: 1000, Flight);

    [Fact]
    public void Flight_tables() => Check(Encoding.UTF8.GetBytes(FlightTableTests.Text(FlightTableTests.Plain, row => row, seconds: 0.6)), cases: 300, Flight);

    private static IEnumerable<double[][]> Flight(Stream stream) => Recording.Read(stream, "flight").Segments
        .Select(double[][] (segment) => [segment.AccelerationZ, .. segment.Gyro, .. segment.Commands, .. segment.Excitation ?? []]);

    private static void Check(byte[] original, int cases, Func<Stream, IEnumerable<double[][]>> read)
    {
        int accepted = 0;
        for (int seed = 0; seed < cases; seed++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(() => Assert.All(read(new MemoryStream(Mutation.Of(original, new Random(seed)))), signals =>
                Assert.True(signals.All(signal => signal.Length == signals[0].Length && signal.All(double.IsFinite)))));

            Assert.True(error is null or InputException, $"Seed {seed}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
            accepted += error is null ? 1 : 0;
        }

        Assert.InRange(accepted, cases / 4, cases - 1);
    }
}
