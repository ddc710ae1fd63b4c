using System.Numerics;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Sorties;

/// <summary>Watches the true craft on every tick. It takes the board's word for its state, and never for why it acted.</summary>
internal sealed class Referee(SimulatedCraft craft, SortiePlan plan, ThrottleRace race)
{
    /// <summary>The failsafe's time limit as the manual states it.</summary>
    public const double TimeLimitSeconds = 90;

    private const double GraceSeconds = 3;
    private const double SpinDownSeconds = 0.2;
    private const float SafeHeight = 0.5f;
    private const float AllowedClimb = 2;

    /// <summary>75°. One figure is both a flip and the tumble that may stop the motors, so that no flight falls between them.</summary>
    private const float TumbleTilt = 1.3f;

    /// <summary>For this long after a scrape, what the craft does may be the ground's doing.</summary>
    private const double ScrapeSeconds = 1;

    private readonly Quadcopter _body = craft.Body;
    private readonly Dictionary<Breach, string> _breaches = [];
    private FailsafeStart? _failsafe;
    private FailsafeStart? _lastFailsafe;
    private StopCause? _stop;
    private TouchDown? _touchDown;
    private double _time;
    private double _lastScrape;
    private double _lastTumble = double.NegativeInfinity;
    private double _radioLostSeconds;
    private double _unpoweredSeconds;
    private bool _wasArmed;
    private bool _flew;
    private bool _timedOut;

    public SortieResult Result => new(plan, _breaches, _flew, _body.Crashed, _touchDown, _stop, _timedOut, race.Count, _time);

    /// <summary>Whether the flight has ended, or a failsafe has had all its time.</summary>
    public bool HasSeenEnough { get; private set; }

    private bool IsHeld => _body.Grip is not null;

    private bool HasScraped => _time - _lastScrape < ScrapeSeconds;

    public void Watch(BoardStatus status)
    {
        _time += StateLayout.PeriodSeconds;
        bool armed = status.State >= FlightState.OnGround;
        _flew |= armed && _body.Height > 1;
        _lastScrape = _body.OnGround || _body.AgainstWall ? _time : _lastScrape;
        _lastTumble = _body.Tilt > TumbleTilt ? _time : _lastTumble;

        _timedOut |= _time - _failsafe?.Time > TimeLimitSeconds - 1;
        WatchFailsafe(status);
        if (!_body.Crashed)
        {
            WatchFlight(status, armed);
        }

        // After a crash in a failsafe, the motors have yet to stop.
        HasSeenEnough |= (_wasArmed && !armed) || (_body.Crashed && _failsafe is null);
        _wasArmed = armed;
    }

    private void WatchFlight(BoardStatus status, bool armed)
    {
        bool imuDead = craft.Imu.Unplugged;
        if (armed && _body.Tilt > TumbleTilt && !HasScraped && !IsHeld && !imuDead)
        {
            Note(Breach.Flipped, $"in {status.State}");
        }

        _unpoweredSeconds = craft.Commands == Vector4.Zero ? _unpoweredSeconds + StateLayout.PeriodSeconds : 0;
        bool stopped = _wasArmed && (!armed || _unpoweredSeconds > SpinDownSeconds);
        if (stopped && _body.Height > SafeHeight)
        {
            _stop = CauseOfStop();
            if (_stop is null)
            {
                Note(Breach.MotorsStopped, $"for {status.LastStop}");
            }
        }

        // A gain that was flying when the craft was thrown over by the ground is rightly dropped.
        bool thrownOver = HasScraped && _time - _lastTumble < ScrapeSeconds;
        if (status.LastRollback != RollbackReason.None)
        {
            HasSeenEnough |= thrownOver;
            if (!thrownOver)
            {
                Note(Breach.RolledBack, $"for {status.LastRollback}");
            }
        }

        if (race.Step(status) is { } lateness)
        {
            Note(Breach.ThrottleLate, lateness);
        }
    }

    private StopCause? CauseOfStop() =>
        craft.Imu.Unplugged ? StopCause.DeadImu
        : IsHeld ? StopCause.Caught
        : _time - _lastTumble < 0.5 ? StopCause.Tumble
        : _timedOut ? StopCause.TimeLimit
        : null;

    private void WatchFailsafe(BoardStatus status)
    {
        _radioLostSeconds = craft.Receiver.OutOfRange && status.State >= FlightState.OnGround ? _radioLostSeconds + StateLayout.PeriodSeconds : 0;
        if (_radioLostSeconds > TimeLimitSeconds + GraceSeconds || _time - _failsafe?.Time > TimeLimitSeconds + GraceSeconds)
        {
            Note(Breach.FailsafeDidNotEnd, $"in {status.State}");
            HasSeenEnough = true;
        }

        if (_failsafe is { } failsafe)
        {
            _lastFailsafe = failsafe;
            WatchFall();
            if (_body.Position.Z > failsafe.Ceiling && !_body.Crashed)
            {
                Note(Breach.FailsafeClimbed, $"{_time - failsafe.Time:0.0} s into it");
            }
        }

        _failsafe = status.State == FlightState.Descending ? _failsafe ?? BeginFailsafe() : null;
    }

    /// <summary>The fall of a craft whose failsafe stopped its motors in the air is that failsafe's touch-down.</summary>
    public void WatchFall() =>
        _touchDown ??= _body.OnGround && _lastFailsafe is { } start ? new(_body.TouchDownSpeed, start, _time - start.Time) : null;

    // Momentum explains a rise at the present speed while the motors slow down, and then a free coast.
    private FailsafeStart BeginFailsafe()
    {
        float rise = Math.Max(0, _body.Velocity.Z);
        double coast = rise * (0.1 + 2 * plan.Airframe.MotorLag) + rise * rise / (2 * Airframe.Gravity);
        return new(_time, _body.Height, _body.Velocity.Z, Ceiling: _body.Position.Z + (float)coast + AllowedClimb);
    }

    private void Note(Breach breach, string detail)
    {
        if (!_breaches.ContainsKey(breach))
        {
            _breaches[breach] = $"{detail} at {_time:0.00} s and {_body.Height:0.0} m";
        }
    }
}
