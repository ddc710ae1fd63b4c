using SatDD.Flight;
using SatDD.Link;
using SatDD.Link.Transports;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Heap;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Boards;

/// <summary>The real flight program on a simulated craft, with a pilot. The same seed gives the same flight.</summary>
public sealed class VirtualBoard
{
    /// <summary>The managed heap of an ESP32 without PSRAM.</summary>
    public const int UsualHeapBytes = VirtualHeap.UsualBytes;

    private const int CalibrationTicks = 160;

    private readonly MemoryStorage _storage = new();
    private readonly VirtualHeap _heap;
    private readonly SerialLine _fromHost;
    private readonly SerialLine _toHost;

    /// <summary>A board that holds the starter gain of <paramref name="described"/>, which may be wrong about the craft.</summary>
    public VirtualBoard(Airframe actual, Airframe described, int seed)
        : this(actual, StarterGain.For(described), seed)
    {
    }

    /// <summary>A board that holds the given gain as its committed one, or none.</summary>
    /// <exception cref="InputException">No board would accept the gain.</exception>
    public VirtualBoard(Airframe actual, GainRecord? gain, int seed)
        : this(actual, gain, seed, isSetUp: true)
    {
    }

    private VirtualBoard(Airframe actual, GainRecord? gain, int seed, bool isSetUp)
    {
        if (gain is not null)
        {
            GainCheck.Require(gain);
            FlightProgram.Install(_storage, gain);
        }

        Craft = new(actual, seed);
        Pilot = new(Craft);
        _fromHost = SerialLine.AtBaud(Craft, Frame.BaudRate, capacity: 2048);
        _toHost = SerialLine.AtBaud(Craft, Frame.BaudRate, capacity: 4096);
        _heap = new(() => Program!);
        Chip = new(Craft, _storage, _fromHost, _toHost) { Memory = _heap };
        if (isSetUp)
        {
            Chip.InstallSettings();
        }

        Program = Chip.Boot();
    }

    /// <summary>The managed heap, which sets how long the board can record. Set it before the board first runs.</summary>
    public int HeapBytes { get => _heap.Bytes; set => _heap.Bytes = value; }

    internal SimulatedCraft Craft { get; }

    internal SimulatedChip Chip { get; }

    internal Pilot Pilot { get; }

    internal FlightProgram Program { get; private set; }

    internal TimeSpan Now => TimeSpan.FromMicroseconds(Craft.Microseconds());

    internal bool LinkIsQuiet => _fromHost.IsEmpty && _toHost.IsEmpty;

    /// <summary>A board with the firmware and nothing else: no settings and no gain.</summary>
    public static VirtualBoard Blank(Airframe actual, int seed) => new(actual, null, seed, isSetUp: false);

    /// <summary>Plugs a host into a board that has had time to start. From then on, time passes only while the host waits for bytes.</summary>
    public ITransport Connect()
    {
        AwaitCalibration();
        return new SimulatedTransport(this);
    }

    /// <summary>The pilot flies from the ground to the ground with no host, as in a field.</summary>
    /// <returns>Whether the craft came back without a crash.</returns>
    public bool Fly(RequestedFlight flight) => Fly(new FlightPlans(Craft).For(flight));

    /// <summary>Takes the battery out and puts it back. Only the board's storage survives.</summary>
    public void PowerCycle()
    {
        _fromHost.Reset();
        _toHost.Reset();
        Craft.Imu.Reset();
        Craft.SettleDevices();
        Program = Chip.Boot();
    }

    internal bool Fly(IEnumerable<Sticks> plan)
    {
        Pilot.Begin(plan);
        while (Pilot.IsBusy)
        {
            Tick();
        }

        return !Craft.Body.Crashed;
    }

    /// <summary>Leaves the craft still for long enough to learn its gyro's bias.</summary>
    internal void AwaitCalibration()
    {
        for (int tick = 0; tick < CalibrationTicks; tick++)
        {
            Tick();
        }
    }

    internal void Tick()
    {
        Pilot.Tick();
        Program.Tick();
        Craft.WaitOneTick();
        if (Chip.RestartIsDue)
        {
            PowerCycle();
        }
    }

    internal void Send(ReadOnlySpan<byte> fromHost)
    {
        Pilot.Overhear(fromHost);
        _fromHost.Send(fromHost);
    }

    internal int Receive(Span<byte> toHost)
    {
        int count = _toHost.Receive(toHost);
        (Craft.Body.Source as Salvage)?.Overhear(toHost[..count]);
        return count;
    }

    /// <summary>From now on, other physics moves the craft.</summary>
    internal void Follow(IMotionSource physics)
    {
        Craft.Body.Follow(new Salvage(this, physics));
        Craft.SettleDevices();
    }
}
