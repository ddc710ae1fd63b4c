using System.Diagnostics;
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
    /// <summary>The most seconds that one second of flight may take.</summary>
    private const int MostSlowness = 100;

    /// <summary>Rounding in a timestamp must not cost a step.</summary>
    private const double TimeSlack = 1e-5;

    private const float LongestJump = 1;
    private const double RestSeconds = 0.2;
    private const double MostSettlingSeconds = 10;

    private readonly PhysicsSocket _socket = new(address);
    private readonly TimeSpan _patience = patience ?? TimeSpan.FromSeconds(4);
    private (double Time, Motion Motion) _before;
    private (double Time, Motion Motion) _after;
    private (TimeSpan Waited, double Flown) _pace;
    private Vector3 _origin;
    private double _now;
    private uint _frame;

    /// <summary>The interface's only way to ask for a fresh craft is to count frames from zero again.</summary>
    public Motion Restart()
    {
        while (!_socket.Receive(TimeSpan.Zero).IsEmpty)
        {
            // A late answer to the last flight would be taken for the first of this one.
        }

        _frame = 0;
        _after = Exchange(Vector4.Zero, lastTime: null);
        AwaitRest();
        (_now, _origin) = (_after.Time, _after.Motion.Position);
        return _after.Motion with { Position = Vector3.Zero };
    }

    public Motion Advance(Vector4 commands)
    {
        _now += Quadcopter.StepMicroseconds / 1e6;
        while (_after.Time < _now - TimeSlack)
        {
            Step(commands);
            RequireContinuity();
        }

        var motion = Motion.Lerp(_before.Motion, _after.Motion, (float)((_now - _before.Time) / (_after.Time - _before.Time)));
        return motion with { Position = motion.Position - _origin };
    }

    public void Dispose() => _socket.Dispose();

    // Some simulators drop the craft from a little way up, and some restart a frame or two late.
    private void AwaitRest()
    {
        for (double spent = 0, still = 0; still < RestSeconds;)
        {
            Step(Vector4.Zero);
            double seconds = Math.Clamp(_after.Time - _before.Time, 0, StateLayout.PeriodSeconds);
            spent += Math.Max(seconds, TimeSlack);
            still = _after.Motion.Velocity.Length() < 0.02f && _after.Motion.Rate.Length() < 0.05f ? still + seconds : 0;
            if (spent > MostSettlingSeconds)
            {
                throw Trouble("has a craft that does not come to rest with its motors off", "Give it a ground to stand on");
            }
        }

        if (Vector3.Transform(Vector3.UnitZ, _after.Motion.Attitude).Z < 0.9f)
        {
            throw Trouble("has a craft that is not upright", "Have it put the craft back when the frame count returns to 0, or restart it");
        }

        if (Math.Abs(_after.Motion.SpecificForce.Z - Airframe.Gravity) > 2)
        {
            throw Trouble(
                FormattableString.Invariant($"gives accel_body z = {-_after.Motion.SpecificForce.Z:0.0} at rest"),
                "Send what an accelerometer feels in forward-right-down axes: -9.8 m/s² at rest");
        }
    }

    private void Step(Vector4 commands)
    {
        long asked = Stopwatch.GetTimestamp();
        _before = _after;
        _after = Exchange(commands, _before.Time);
        _pace = (_pace.Waited + Stopwatch.GetElapsedTime(asked), _pace.Flown + Math.Abs(_after.Time - _before.Time));
        if (_pace.Waited > _patience)
        {
            _pace = _pace.Waited.TotalSeconds < MostSlowness * _pace.Flown
                ? default
                : throw Trouble($"is too slow: a second of flight takes it over {MostSlowness} s", "Have it take longer steps, of up to 10 ms");
        }
    }

    private void RequireContinuity()
    {
        double seconds = _after.Time - _before.Time;
        Vector3 jump = _after.Motion.Position - _before.Motion.Position - _before.Motion.Velocity * (float)seconds;
        if (seconds < 0 || (seconds < 1 && jump.Length() > LongestJump))
        {
            throw Trouble($"was restarted: {(seconds < 0 ? "its time went back" : "its craft jumped")}", "Leave it running, and run this again");
        }

        if (seconds > StateLayout.PeriodSeconds + TimeSlack)
        {
            throw Trouble(
                FormattableString.Invariant($"took a step of {1000 * seconds:0.#} ms, and the flight loop runs every 10 ms"),
                "Have it wait for each frame, step by at most 10 ms, and give its timestamp in seconds");
        }
    }

    // A frame that gets no answer is sent again with the same count, and a second answer to it is passed over.
    private (double Time, Motion Motion) Exchange(Vector4 commands, double? lastTime)
    {
        const int Sendings = 4;
        byte[] request = PhysicsFrames.Servos(_frame++, commands);
        bool answered = false;
        for (int sending = 0; sending < Sendings; sending++)
        {
            _socket.Send(request);
            long sent = Stopwatch.GetTimestamp();
            for (TimeSpan left = _patience / Sendings; left > TimeSpan.Zero; left = _patience / Sendings - Stopwatch.GetElapsedTime(sent))
            {
                if (Read(_socket.Receive(left)) is { } state)
                {
                    answered = true;
                    if (state.Time != lastTime)
                    {
                        return state;
                    }
                }
            }
        }

        throw answered
            ? Trouble("answers, but its timestamp stands still", "Check that it is not paused")
            : Trouble(
                FormattableString.Invariant($"{(lastTime is null ? "did not answer" : "fell silent")} for {_patience.TotalSeconds:0.#} s"),
                "Check that it is running, and listens on that UDP port with ArduPilot's JSON interface");
    }

    private (double Time, Motion Motion)? Read(ReadOnlySpan<byte> datagram)
    {
        try
        {
            return datagram.IsEmpty ? null : PhysicsFrames.ReadState(datagram);
        }
        catch (FormatException error)
        {
            throw Trouble(
                $"sent a frame that cannot be read: {error.Message}",
                "Each frame needs timestamp, imu.gyro, imu.accel_body, position, velocity, and attitude or quaternion");
        }
    }

    private LinkException Trouble(string what, string remedy) => new($"The simulator at {_socket.Address} {what}. {remedy}.");
}
