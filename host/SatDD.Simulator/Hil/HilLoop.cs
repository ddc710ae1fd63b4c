using SatDD.Flight;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Hardware;

namespace SatDD.Simulator.Hil;

/// <summary>A flight loop on a board, fed a simulated craft's device bytes over the link in lockstep.</summary>
internal sealed class HilLoop : IFlightLoop
{
    private readonly BoardClient _board;
    private readonly CancellationToken _cancellation;
    private readonly byte[] _buffer = new byte[256];
    private HilOutput _last = new();

    public HilLoop(BoardClient board, Airframe airframe, int seed, bool calibrates, CancellationToken cancellation)
    {
        _board = board;
        _cancellation = cancellation;

        // The devices that a fed loop expects. It has no time to calibrate before a start in the air, so there the gyro has no bias.
        DeviceSet devices = airframe.Devices with
        {
            Imu = ImuChip.Mpu6500,
            Receiver = ReceiverKind.Crsf,
            RangeSensor = airframe.Devices.RangeSensor == HeightSensorKind.None ? HeightSensorKind.None : HeightSensorKind.TfLunaUart,
            Mounting = Mounting.Upright,
            Radio = new(),
            GyroBias = calibrates ? airframe.Devices.GyroBias : 0,
        };
        Craft = new(airframe with { Devices = devices }, seed);

        // As the driver sets a real chip: 41 Hz filters and the widest ranges.
        Craft.Imu.Write([Mpu.GyroFilter, 3, 0x18, 0x18, 3]);
    }

    public SimulatedCraft Craft { get; }

    public FlightState State => _last.State;

    public Conditions LastStop => _last.LastStop;

    public int WorstTickMicroseconds { get; private set; }

    public void StartOnGround() => Start(null, FlightState.Disarmed);

    public void StartAirborne(AirborneState state) => Start(state, FlightState.Flying);

    public void Tick()
    {
        _cancellation.ThrowIfCancellationRequested();
        byte[] burst = new byte[1 + HilReadings.ImuSize];
        Craft.Imu.Transfer([Mpu.Readings | Mpu.SpiRead, .. new byte[HilReadings.ImuSize]], burst);
        _last = _board.StepHil(new()
        {
            Imu = burst[1..],
            Battery = Craft.Read(),
            Range = Craft.HasRangeSensor ? Drain(Craft.RangeSensor.Line) : [],
            Receiver = Drain(Craft.Receiver.Line),
        });
        WorstTickMicroseconds = Math.Max(WorstTickMicroseconds, _last.TickMicroseconds);
        if (!_last.Commands.All(command => command is >= 0 and <= 1))
        {
            throw new LinkException($"The board on {_board.Port} gave a motor command outside 0 to 1. Do not fly this firmware.");
        }

        Craft.Write(_last.Commands);
        Craft.WaitOneTick();
    }

    private void Start(AirborneState? airborne, FlightState state)
    {
        _board.StartHil(new() { HasHeightSensor = Craft.HasRangeSensor, Airborne = airborne });
        _last = new() { State = state };
    }

    private byte[] Drain(SerialLine line) => _buffer[..line.Receive(_buffer)];
}
