using SatDD.Link;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Benchmarks.Simulator;

internal static class SimulatorBenchmark
{
    private const int Rounds = 8;
    private const int FlightsPerRound = 20;

    [Benchmark("simulator", "How much faster than real time the virtual board flies, by the processor's time.")]
    public static int Run(string[] arguments)
    {
        foreach (string name in arguments.Length > 0 ? arguments : AirframeFile.BuiltInNames)
        {
            Airframe airframe = AirframeFile.Load(name);
            Console.WriteLine(
                $"{airframe.Name,-12}{Enumerable.Range(0, Rounds).Max(_ => TimesRealTime(airframe)),6:0} × real time, best of {Rounds}");
        }

        return 0;
    }

    // Whole trial flights, from power-up to disarming.
    private static double TimesRealTime(Airframe airframe)
    {
        TimeSpan started = Environment.CpuUsage.TotalTime;
        TimeSpan flown = TimeSpan.Zero;
        for (int seed = 0; seed < FlightsPerRound; seed++)
        {
            var board = new VirtualBoard(airframe, airframe, seed);
            board.Fly(RequestedFlight.Trial);
            flown += board.Now;
        }

        return flown / (Environment.CpuUsage.TotalTime - started);
    }
}
