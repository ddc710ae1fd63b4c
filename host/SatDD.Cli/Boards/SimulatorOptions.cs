using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Cli.Boards;

/// <summary><c>--airframe</c>, <c>--seed</c> and <c>--heap</c>, which describe a simulated craft and its board.</summary>
internal sealed class SimulatorOptions
{
    /// <summary>With less, the runtime itself would not start.</summary>
    private const int LeastHeapBytes = 30_000;

    private readonly Option<string> airframe = new("--airframe")
    {
        Description = $"The simulated craft: {string.Join(", ", AirframeFile.BuiltInNames)} or a TOML file.",
        HelpName = "NAME",
        DefaultValueFactory = _ => AirframeFile.DefaultName,
    };

    private readonly Option<int> seed = new("--seed") { Description = "Seeds the simulated noise.", HelpName = "N", DefaultValueFactory = _ => 1 };

    private readonly Option<int> heap = new("--heap")
    {
        Description = "The virtual board's managed heap, which sets how long it can record.",
        HelpName = "BYTES",
        DefaultValueFactory = _ => VirtualBoard.UsualHeapBytes,
    };

    public SimulatorOptions(Command command)
    {
        command.Add(airframe);
        command.Add(seed);
        command.Add(heap);
    }

    public bool AreGiven(Invocation run) => run.Has(airframe) || run.Has(seed);

    public bool NamesAirframe(Invocation run) => run.Has(airframe);

    public bool NamesHeap(Invocation run) => run.Has(heap);

    public int HeapBytes(Invocation run) => run.Get(heap) >= LeastHeapBytes
        ? run.Get(heap)
        : throw new InputException($"--heap is in bytes, and the runtime does not start on fewer than {LeastHeapBytes}. A usual board has {VirtualBoard.UsualHeapBytes}.");

    public Airframe Airframe(Invocation run) => AirframeFile.Load(run.Get(airframe)!);

    public int Seed(Invocation run) => run.Get(seed);

    /// <summary>A new virtual board that holds the airframe's starter gain.</summary>
    public VirtualBoard Board(Invocation run)
    {
        Airframe craft = Airframe(run);
        return new(craft, craft, Seed(run)) { HeapBytes = HeapBytes(run) };
    }
}
