using System.Numerics;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.External;

/// <summary>
/// Another simulator, stepped in lock step. It may take steps of any length up to a tick; between its states the motion
/// is interpolated. All its troubles are a <see cref="LinkException"/>.
/// </summary>
/// <param name="address">HOST:PORT.</param>
/// <param name="patience">How long it may be silent. A board and a host each wait a little longer than the default.</param>
internal sealed class ExternalPhysics(string address, TimeSpan? patience = null) : IMotionSource
{
    /// <summary>Rounding in a timestamp must not cost a step.</summary>
    private const double TimeSlack = 1e-5;

    /// <summary>A timestamp in single precision makes some steps of 10 ms look longer.</summary>
    private const double LongestStepSeconds = 1.1 * StateLayout.PeriodSeconds;

    private const float LongestJump = 0.3f;
    private const float LiftOffMetres = 0.1f;
    private const double MostUnaskedSeconds = 0.1;
    private const double RestSeconds = 0.2;
    private const double MostSettlingSeconds = 10;

    private readonly PhysicsLink _link = new(address, patience ?? TimeSpan.FromSeconds(4));
    private readonly Consistency _consistency = new();
    private PhysicsState _before;
    private PhysicsState _after;
    private Vector3 _origin;
    private double _now;
    private bool _hasLiftedOff;

    public string Address => address;

    public Motion Restart()
    {
        _after = _link.Restart();
        AwaitRest();
        (_now, _origin, _hasLiftedOff) = (_after.Time, _after.Motion.Position, false);
        return _after.Motion with { Position = Vector3.Zero };
    }

    public Motion Advance(Vector4 commands)
    {
        _now += Quadcopter.StepMicroseconds / 1e6;
        while (_after.Time < _now - TimeSlack)
        {
            Step(commands);
            RequireContinuity();
            RequireAxes();
            KeepStep(isParked: commands == Vector4.Zero && _before.IsStill && _after.IsStill);
            RequireConsistency();
        }

        var motion = Motion.Lerp(_before.Motion, _after.Motion, (float)((_now - _before.Time) / (_after.Time - _before.Time)));
        return motion with { Position = motion.Position - _origin };
    }

    public void Dispose() => _link.Dispose();

    private void Step(Vector4 commands) => (_before, _after) = (_after, _link.Step(commands));

    // Some simulators drop the craft from a little way up, and some restart a frame or two late.
    private void AwaitRest()
    {
        for (double spent = 0, still = 0; still < RestSeconds;)
        {
            Step(Vector4.Zero);
            double seconds = Math.Clamp(_after.Time - _before.Time, 0, StateLayout.PeriodSeconds);
            spent += Math.Max(seconds, TimeSlack);
            still = _after.IsStill ? still + seconds : 0;
            if (spent > MostSettlingSeconds)
            {
                throw _link.Trouble("has a craft that does not come to rest with its motors off", "Give it a ground to stand on");
            }
        }

        if (Vector3.Transform(Vector3.UnitZ, _after.Motion.Attitude).Z < 0.9f)
        {
            throw _link.Trouble(
                "has a craft that is not upright",
                "Have it put the craft back when the frame count returns to 0, or restart it. "
                + "If its craft does stand level, send the attitude in radians for forward-right-down axes, and a quaternion with its scalar first");
        }

        if (Math.Abs(_after.Motion.SpecificForce.Z - Airframe.Gravity) > 2)
        {
            throw _link.Trouble(
                FormattableString.Invariant($"gives accel_body z = {-_after.Motion.SpecificForce.Z:0.0} at rest"),
                "Send what an accelerometer feels in forward-right-down axes: -9.8 m/s² at rest");
        }
    }

    private void RequireContinuity()
    {
        double seconds = _after.Time - _before.Time;
        Vector3 jump = _after.Motion.Position - _before.Motion.Position - _before.Motion.Velocity * (float)seconds;
        if (seconds < 0 || (seconds < 1 && jump.Length() > LongestJump))
        {
            throw seconds < 0
                ? _link.Trouble("was restarted: its time went back", "Leave it running, and run this again")
                : _link.Trouble(
                    "was restarted, or does not give lengths in metres: its craft jumped",
                    "Leave it running, send the position in metres and the velocity in m/s, and run this again");
        }
    }

    // A craft leaves the ground upwards. One that seems to sink into it would only be blamed on the gain.
    private void RequireAxes()
    {
        float rise = _after.Motion.Position.Z - _origin.Z;
        if (_hasLiftedOff || Math.Abs(rise) < LiftOffMetres)
        {
            return;
        }

        _hasLiftedOff = true;
        if (rise < 0 || _after.Motion.Velocity.Z < 0)
        {
            throw _link.Trouble(
                $"gives a {(rise < 0 ? "position" : "velocity")} that goes down as its craft lifts off",
                "Send position and velocity as north, east and down, so that a climb makes the third negative");
        }
    }

    private void RequireConsistency()
    {
        _consistency.Add(_before, _after, isAloft: _after.Motion.Position.Z - _origin.Z >= LiftOffMetres);
        if (_consistency.Fault is var (what, remedy))
        {
            throw _link.Trouble(what, remedy);
        }
    }

    // While the craft is parked, as it is during a design, the simulator may run on by itself.
    private void KeepStep(bool isParked)
    {
        double seconds = _after.Time - _before.Time;
        bool leapt = seconds > LongestStepSeconds;
        if (isParked)
        {
            _now = leapt ? _after.Time : _now;
        }
        else if (leapt)
        {
            throw _link.Trouble(
                FormattableString.Invariant($"took a step of {1000 * seconds:0.#} ms, and the flight loop runs every 10 ms"),
                "Have it wait for each frame, step by at most 10 ms, and give its timestamp in seconds");
        }
        else if (_link.UnaskedSeconds > MostUnaskedSeconds)
        {
            throw _link.Trouble("flies on without waiting for the motors' commands", "Turn on its lock step, so that it takes one step for each frame");
        }
    }
}
