using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Logs;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.External;

namespace SatDD.Cli.Boards;

/// <summary>The options that describe a simulated craft and its board.</summary>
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

    private readonly WorldOptions world;

    public SimulatorOptions(Command command)
    {
        command.Add(airframe);
        command.Add(seed);
        command.Add(heap);
        world = new(command);
    }

    public bool AreGiven(Invocation run) => run.Has(airframe) || run.Has(seed) || world.AreGiven(run);

    public bool NamesAirframe(Invocation run) => run.Has(airframe);

    public bool NamesHeap(Invocation run) => run.Has(heap);

    public int HeapBytes(Invocation run) => run.Get(heap) >= LeastHeapBytes
        ? run.Get(heap)
        : throw new InputException($"--heap is in bytes, and the runtime does not start on fewer than {LeastHeapBytes}. A usual board has {VirtualBoard.UsualHeapBytes}.");

    public Airframe Airframe(Invocation run) => Airframe(run, AirframeFile.Load(run.Get(airframe)!));

    /// <summary>The given craft in the wind and on the battery that the options ask for.</summary>
    public Airframe Airframe(Invocation run, Airframe craft) => world.ApplyTo(craft, run);

    public ExternalPhysics? Physics(Invocation run) => world.Physics(run);

    public int Seed(Invocation run) => run.Get(seed);

    /// <summary>A new virtual board that holds the airframe's starter gain.</summary>
    /// <param name="run">The command line.</param>
    /// <param name="flies">Whether the board's own craft is the one that <c>--physics</c> moves.</param>
    public VirtualBoard Board(Invocation run, bool flies = true)
    {
        Airframe described = AirframeFile.Load(run.Get(airframe)!);
        var board = new VirtualBoard(Airframe(run, described), described, Seed(run)) { HeapBytes = HeapBytes(run) };
        if (flies && Physics(run) is { } physics)
        {
            board.Follow(physics);
        }

        return board;
    }
}
