using SatDD.Flight.Replay;
using SatDD.Link;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Heap;
using SatDD.Simulator.Physics;

namespace SatDD.Flight.Rig;

/// <summary>The flight program on a simulated craft, with every input open to tampering and to recording.</summary>
internal sealed class Bench : ILight
{
    private readonly SerialLine _fromHost;
    private readonly SerialLine _toHost;
    private readonly FrameReader _reader = new();
    private readonly Tape? _tape;

    /// <summary>Null unless the board starts as a real one does, from settings in its storage.</summary>
    private readonly SimulatedChip? _chip;

    private int _sequence;

    /// <summary>Without <paramref name="flash"/>, the board holds the airframe's starter gain.</summary>
    public Bench(Airframe? airframe = null, Flash? flash = null, Tape? tape = null, int seed = 1, bool fromStoredSettings = false)
    {
        Airframe = airframe ?? Flix;
        Flash = flash ?? FlashWith(StarterGain.For(Airframe));
        Craft = new(Airframe, seed);
        Heap = new(() => Program);
        _tape = tape;
        _fromHost = SerialLine.AtBaud(Craft, Frame.BaudRate, capacity: 2048);
        _toHost = SerialLine.AtBaud(Craft, Frame.BaudRate, capacity: 2048);
        _chip = fromStoredSettings ? new(Craft, Flash, _fromHost, _toHost) : null;
        _chip?.InstallSettings();
        PowerCycle();
    }

    public static Airframe Flix { get; } = AirframeFile.Load("flix");

    public Airframe Airframe { get; }

    public Flash Flash { get; }

    public SimulatedCraft Craft { get; }

    public VirtualHeap Heap { get; }

    public Quadcopter Body => Craft.Body;

    public FlightProgram Program { get; private set; } = null!;

    public BoardStatus Status => Program.Status();

    public Sticks Sticks { get => Craft.Receiver.Sticks; set => Craft.Receiver.Sticks = value; }

    public Func<Source, byte[], byte[]>? Tamper { get; set; }

    /// <summary>Whether the line to the host has carried all that the board wrote.</summary>
    public bool LineIsClear => _toHost.IsEmpty;

    public bool Lit { get; private set; }

    public Action? AfterTick { get; set; }

    /// <summary>Every frame that the board has sent.</summary>
    public List<(MessageType Type, int Sequence, byte[] Payload)> Received { get; } = [];

    public static Flash FlashWith(GainRecord gain)
    {
        var flash = new Flash();
        return FlightProgram.Install(flash, gain) == ResultCode.Ok ? flash : throw new ArgumentException("No board would take this gain.");
    }

    public static Airframe FlixWith(ImuChip imu, HeightSensorKind range, ReceiverKind receiver) =>
        Flix with { Devices = Flix.Devices with { Imu = imu, RangeSensor = range, Receiver = receiver } };

    public void PowerCycle()
    {
        IMemory memory = _tape is null ? Heap : new TapedMemory(Heap, _tape);
        if (_chip is not null)
        {
            _tape?.Add(TapeEvent.Boot, (byte)_chip.Kind);
            _chip.ListenOn(SettingsCheck.HostRx);
            Program = Startup.Boot(new TappedChip(_chip, Tapped, memory));
            return;
        }

        BoardSettings settings = Craft.Settings;
        _tape?.Add(TapeEvent.PowerUp, SettingsRecord.Encode(settings));
        _fromHost.Reset();
        Tap imu = Tapped(Source.Imu, Craft.Imu);
        var devices = new Devices(
            Craft,
            new WatchedMotors(Craft, Startup.OpenMotors(new SimulatedChip(Craft, Flash, _fromHost, _toHost), settings)),
            Tapped(Source.Receiver, Craft.Receiver.Port),
            Tapped(Source.Battery, Craft),
            Tapped(Source.Host, new Uart(_fromHost, _toHost)),
            Tapped(Source.Storage, Flash))
        {
            Light = this,
            Memory = memory,
            ImuSpi = imu,
            ImuI2c = imu,
            HeightUart = Tapped(Source.Range, new Uart(Craft.RangeSensor.Line)),
            HeightI2c = Tapped(Source.Range, Craft.RangeSensor),
        };
        Program = new(devices, settings);
    }

    public void Tick()
    {
        bool wasArmed = _tape is not null && Status.State >= FlightState.OnGround;
        _tape?.Add(TapeEvent.Tick);
        Program.Tick();
        _tape?.Armed.Add(wasArmed && Status.State >= FlightState.OnGround);
        AfterTick?.Invoke();
        Craft.WaitOneTick();
        Listen();
    }

    public Bench Run(double seconds, Sticks? sticks = null) =>
        Fly(Enumerable.Repeat(sticks ?? Sticks, (int)Math.Round(seconds * StateLayout.TicksPerSecond)));

    /// <summary>The seconds until the condition held, or infinity if it did not in time.</summary>
    public double RunUntil(Func<bool> condition, double seconds)
    {
        for (int tick = 0; tick < seconds * StateLayout.TicksPerSecond; tick++, Tick())
        {
            if (condition())
            {
                return tick * (double)StateLayout.PeriodSeconds;
            }
        }

        return double.PositiveInfinity;
    }

    public Bench Fly(IEnumerable<Sticks> plan)
    {
        foreach (Sticks sticks in plan)
        {
            Sticks = sticks;
            Tick();
        }

        return this;
    }

    /// <summary>The simulated pilot arms, takes off, flies as asked, lands and disarms.</summary>
    public Bench Sortie(RequestedFlight flight) => Fly(new FlightPlans(Craft).For(flight));

    /// <summary>Rests until the gyro is calibrated.</summary>
    public Bench Ready() => Run(1.5, default(Sticks));

    /// <summary>Puts body and program in mid-air, with the first states of x as given.</summary>
    public Bench Airborne(float height = 3, params float[] start)
    {
        var state = new AirborneState { HeightReference = height };
        start.CopyTo(state.X, 0);
        Place([height + state.X[0], .. state.X[1..StateLayout.MotorLag].Select(value => float.IsFinite(value) ? value : 0)]);
        Sticks = Sticks.Hover;
        Craft.SettleDevices();
        _tape?.Add(TapeEvent.StartAirborne, new HilStart { Airborne = state }.Encode());
        Program.StartAirborne(state);
        return this;
    }

    /// <summary>Moves the body by hand: height, roll, pitch, yaw and their rates.</summary>
    public void Place(params float[] state) => Body.SetInAir(state, Vectors.PerMotor(Linearisation.Of(Airframe).Trim.At));

    public void Send(byte[] bytes) => _fromHost.Send(bytes);

    public int Tell(MessageType type, params byte[] payload)
    {
        _sequence = (_sequence + 1) & 0xFF;
        Send(Frame.Encode(type, _sequence, payload));
        return _sequence;
    }

    /// <summary>Sends a request, and runs until its answer has come.</summary>
    public (MessageType Type, byte[] Payload) Ask(MessageType type, params byte[] payload)
    {
        Received.Clear();
        int sequence = Tell(type, payload);
        RunUntil(() => Received.Exists(frame => frame.Sequence == sequence), seconds: 1.5);
        (MessageType answer, _, byte[] content) = Received.Single(frame => frame.Sequence == sequence);
        return (answer, content);
    }

    public ResultCode Command(MessageType type, params byte[] payload) =>
        Ask(type, payload) is (MessageType.Result, [byte code]) ? (ResultCode)code : throw new InvalidOperationException($"{type} got no result.");

    public void Show(bool lit) => Lit = lit;

    private Tap Tapped(Source source, object device) => new(device, answer =>
    {
        answer = Tamper?.Invoke(source, answer) ?? answer;
        _tape?.Add(answer);
        return answer;
    });

    private void Listen()
    {
        byte[] bytes = new byte[256];
        for (int at = 0, count = _toHost.Receive(bytes); at < count;)
        {
            at = _reader.Feed(bytes, at, count);
            if (_reader.HasFrame)
            {
                Received.Add((_reader.Type, _reader.Sequence, _reader.Payload()));
            }
        }
    }
}
