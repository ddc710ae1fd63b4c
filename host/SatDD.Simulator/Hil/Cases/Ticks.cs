using SatDD.Shared;

namespace SatDD.Simulator.Hil.Cases;

internal static class Ticks
{
    public static int In(double seconds) => int.CreateSaturating(Math.Round(seconds * StateLayout.TicksPerSecond));
}
