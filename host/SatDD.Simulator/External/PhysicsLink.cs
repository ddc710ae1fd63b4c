using System.Diagnostics;
using System.Numerics;
using SatDD.Link;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.External;

/// <summary>Trades frames with another simulator: motor commands for its next state.</summary>
/// <param name="address">HOST:PORT.</param>
/// <param name="patience">How long it may be silent.</param>
internal sealed class PhysicsLink(string address, TimeSpan patience) : IDisposable
{
    private const int Sendings = 4;

    /// <summary>The most seconds that one second of flight may take.</summary>
    private const int MostSlowness = 100;

    /// <summary>More than any socket's buffer holds.</summary>
    private const int MostStaleFrames = 10_000;

    private readonly PhysicsSocket _socket = new(address);
    private (TimeSpan Waited, double Flown) _pace;
    private double? _lastTime;
    private uint _frame;

    /// <summary>For how long the simulator has now been stepping without being asked, in its own seconds.</summary>
    public double UnaskedSeconds { get; private set; }

    /// <summary>The interface's only way to ask for a fresh craft is to count frames from zero again.</summary>
    public PhysicsState Restart()
    {
        for (int stale = 0; stale < MostStaleFrames && !_socket.Receive(TimeSpan.Zero).IsEmpty; stale++)
        {
            // A late answer to the last flight would be taken for the first of this one.
        }

        (_frame, _lastTime) = (0, null);
        PhysicsState state = Ask(Vector4.Zero);
        _lastTime = state.Time;
        return state;
    }

    // Some simulators step on by themselves when a frame is late. Asking while such a state waits would delay every later command by a step.
    public PhysicsState Step(Vector4 commands)
    {
        long began = Stopwatch.GetTimestamp();
        PhysicsState? unasked = Read(TimeSpan.Zero) is { } waiting && waiting.Time != _lastTime ? waiting : null;
        PhysicsState state = unasked ?? Ask(commands);
        double seconds = Math.Abs(state.Time - _lastTime ?? 0);
        (_lastTime, UnaskedSeconds) = (state.Time, unasked is null ? 0 : UnaskedSeconds + seconds);
        RequirePace(Stopwatch.GetElapsedTime(began), seconds);
        return state;
    }

    public LinkException Trouble(string what, string remedy) => new($"The simulator at {_socket.Address} {what}. {remedy}.");

    public void Dispose() => _socket.Dispose();

    // A frame that gets no answer is sent again with the same count, and a second answer to it is passed over.
    private PhysicsState Ask(Vector4 commands)
    {
        byte[] request = PhysicsFrames.Servos(_frame++, commands);
        bool answered = false;
        for (int sending = 0; sending < Sendings; sending++)
        {
            _socket.Send(request);
            long sent = Stopwatch.GetTimestamp();
            for (TimeSpan left = patience / Sendings; left > TimeSpan.Zero; left = patience / Sendings - Stopwatch.GetElapsedTime(sent))
            {
                PhysicsState? state = Read(left);
                answered |= state is not null;
                if (state is { } fresh && fresh.Time != _lastTime)
                {
                    return fresh;
                }
            }
        }

        throw answered
            ? Trouble("answers, but its timestamp stands still", "Check that it is not paused")
            : Trouble(
                FormattableString.Invariant($"{(_lastTime is null ? "did not answer" : "fell silent")} for {patience.TotalSeconds:0.#} s"),
                "Check that it is running, and listens on that UDP port with ArduPilot's JSON interface");
    }

    private PhysicsState? Read(TimeSpan wait)
    {
        try
        {
            return _socket.Receive(wait) is { IsEmpty: false } datagram ? PhysicsFrames.ReadState(datagram) : null;
        }
        catch (FormatException error)
        {
            throw Trouble(
                $"sent a frame that cannot be read: {error.Message}",
                "Each frame needs timestamp, imu.gyro, imu.accel_body, position, velocity, and attitude or quaternion");
        }
    }

    private void RequirePace(TimeSpan waited, double flown)
    {
        _pace = (_pace.Waited + waited, _pace.Flown + flown);
        if (_pace.Waited > patience)
        {
            _pace = _pace.Waited.TotalSeconds < MostSlowness * _pace.Flown
                ? default
                : throw Trouble($"is too slow: a second of flight takes it over {MostSlowness} s", "Have it take longer steps, of up to 10 ms");
        }
    }
}
