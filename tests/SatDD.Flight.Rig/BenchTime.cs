namespace SatDD.Flight.Rig;

/// <summary>Gives a <see cref="Bench"/>'s devices the time that real ones take.</summary>
internal static class BenchTime
{
    /// <summary>Each answer of that device, and of no other, now takes the given microseconds.</summary>
    public static Bench Slow(this Bench bench, Source device, Func<int> microseconds)
    {
        bench.Tamper = (source, bytes) =>
        {
            bench.Craft.WaitUntil(bench.Craft.Microseconds() + (source == device ? microseconds() : 0));
            return bytes;
        };
        return bench;
    }
}
