using System.Numerics;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Sorties;

/// <summary>
/// When a falling craft with a height sensor is given full throttle, a twin with none starts from the same motion, and flies
/// with the same sticks, wind and attitude until one of them has stopped its fall. Only their thrust can differ.
/// </summary>
internal sealed class ThrottleRace(SimulatedCraft craft, SortiePlan plan, GainRecord gain)
{
    private const float LeastSink = 0.7f;

    /// <summary>The twin is first carried along the craft's own path for this long, so that it too has heard the earlier sticks.</summary>
    private const int LeadInTicks = 25;

    // The twin's estimates and integrals start afresh, and its radio frames fall on other ticks.
    private const double SlackSeconds = 0.1;
    private const double SlackShare = 0.1;
    private const float SlackSink = 0.3f;

    private readonly Quadcopter _body = craft.Body;
    private readonly Queue<Moment> _past = [];
    private VirtualBoard? _twin;
    private Quaternion _toTwin;
    private double? _elapsed;
    private double? _twinStopped;
    private bool _wasFull;
    private int _heardTicks;

    public int Count { get; private set; }

    /// <summary>One tick. Says by how much the craft has lost, if it just has.</summary>
    public string? Step(BoardStatus status)
    {
        Remember();
        bool full = craft.Receiver.Sticks.Throttle >= 1;
        bool opened = full && !_wasFull;
        _heardTicks = craft.Receiver.OutOfRange ? 0 : _heardTicks + 1;
        _wasFull = full;
        bool comparable = plan.HasRange && status is { State: FlightState.Flying or FlightState.OnGround, LastRollback: RollbackReason.None };
        if (!full || !comparable || _heardTicks < LeadInTicks || _body.InContact || craft.Imu.Unplugged)
        {
            _elapsed = null;
        }
        else if (opened && _body.Velocity.Z < -LeastSink)
        {
            Start();
        }
        else if (_elapsed is { } elapsed)
        {
            return Advance(elapsed + StateLayout.PeriodSeconds);
        }

        return null;
    }

    private void Remember()
    {
        _past.Enqueue(new(_body.Attitude, _body.Rate, _body.Velocity, _body.Wind.Velocity, _body.Propulsion.LaggedCommands, craft.Receiver.Sticks));
        if (_past.Count > LeadInTicks)
        {
            _past.Dequeue();
        }
    }

    private void Start()
    {
        // A craft on a low cell may have no hover to start from.
        Airframe airframe = plan.Airframe.WithoutRangeSensor().WithCharge(1) with { Surroundings = new() };
        if (_twin is null)
        {
            _twin = new(airframe, gain, plan.Seed);
            _twin.AwaitCalibration();
        }

        Quadcopter twin = _twin.Craft.Body;
        Moment first = _past.Peek();
        twin.Attitude = first.Attitude;
        (Vector3 angles, Vector3 rate) = (twin.Angles, first.Rate);
        double[] start = [0, angles.X, angles.Y, 0, first.Velocity.Z, rate.X, rate.Y, rate.Z, .. new double[StateLayout.Count - StateLayout.MotorLag]];
        UpsetBench.Start(new VirtualLoop(_twin), airframe, gain, new() { Start = start });
        _toTwin = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, -angles.Z);
        foreach (Moment moment in _past)
        {
            if (moment != first)
            {
                FlyTwin(moment.Sticks, moment.Wind);
            }

            (twin.Attitude, twin.Rate, twin.Velocity) = (_toTwin * moment.Attitude, moment.Rate, Vector3.Transform(moment.Velocity, _toTwin));
            twin.Propulsion.Settle(moment.Motors);
        }

        (_elapsed, _twinStopped) = (0, null);
        Count++;
    }

    private void FlyTwin(Sticks sticks, Vector3 wind)
    {
        _twin!.Craft.Receiver.Sticks = sticks;
        _twin.Craft.Body.Wind.Steady = Vector3.Transform(wind, _toTwin);
        _twin.Craft.Body.Propulsion.Charge = _body.Propulsion.Charge;
        _twin.Tick();
    }

    private string? Advance(double elapsed)
    {
        FlyTwin(craft.Receiver.Sticks, _body.Wind.Velocity);
        Quadcopter twin = _twin!.Craft.Body;
        (twin.Attitude, twin.Rate) = (_toTwin * _body.Attitude, _body.Rate);
        _twinStopped ??= twin.Velocity.Z >= 0 ? elapsed : null;

        bool lost = elapsed > _twinStopped * (1 + SlackShare) + SlackSeconds && _body.Velocity.Z < -SlackSink;
        _elapsed = lost || _body.Velocity.Z >= 0 ? null : elapsed;
        return lost ? $"(the twin stopped in {_twinStopped:0.00} s, and it still sank at {-_body.Velocity.Z:0.0} m/s after {elapsed:0.00} s)" : null;
    }

    private readonly record struct Moment(Quaternion Attitude, Vector3 Rate, Vector3 Velocity, Vector3 Wind, Vector4 Motors, Sticks Sticks);
}
