using System.Diagnostics;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Boards;

namespace SatDD.Simulator.Serving;

/// <summary>
/// Serves a virtual board on a pseudo-terminal. While the pilot flies or the link has work, the board runs
/// as fast as it can; otherwise it sleeps, and keeps up with real time.
/// </summary>
/// <exception cref="LinkException">This system has no pseudo-terminals.</exception>
public sealed class BoardServer(VirtualBoard board) : IDisposable
{
    /// <summary>Enough for the board to begin its answer to a request that it has read.</summary>
    private const int TicksToAnswer = 5;

    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SlowHost = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AbsentHost = TimeSpan.FromSeconds(2);

    private readonly PseudoTerminal _terminal = new();
    private readonly byte[] _buffer = new byte[4096];
    private bool _hostIsReading = true;
    private long? _lastHeard;

    public string Port => _terminal.Path;

    /// <summary>Returns once cancelled.</summary>
    public void Serve(CancellationToken cancellation)
    {
        int ticksDue = 0;
        while (!cancellation.IsCancellationRequested)
        {
            if (ticksDue > 0 || board.Pilot.IsBusy)
            {
                Listen(TimeSpan.Zero);
                board.Tick();
                ticksDue = board.LinkIsQuiet ? ticksDue - 1 : Math.Max(ticksDue - 1, TicksToAnswer);
                Answer();
            }
            else
            {
                long asleep = Stopwatch.GetTimestamp();
                Listen(Nap);
                ticksDue = (int)Math.Ceiling(Math.Min(Stopwatch.GetElapsedTime(asleep).TotalSeconds, Nap.TotalSeconds) * StateLayout.TicksPerSecond);
            }
        }
    }

    public void Dispose()
    {
        _terminal.Dispose();
        board.Craft.Body.Source?.Dispose();
    }

    private void Listen(TimeSpan patience)
    {
        if (_terminal.Read(_buffer, patience) is > 0 and int count)
        {
            _lastHeard = Stopwatch.GetTimestamp();
            board.Send(_buffer.AsSpan(0, count));
        }
        else if (_lastHeard is { } heard && Stopwatch.GetElapsedTime(heard) > AbsentHost)
        {
            // Only once, or the next host would lose its claim before its first request.
            _lastHeard = null;
            _terminal.Release();
        }
    }

    // A slow host holds the board back, so that it loses nothing; one that has gone is waited for only once.
    private void Answer()
    {
        if (board.Receive(_buffer) is > 0 and int count)
        {
            _hostIsReading = _terminal.Write(_buffer.AsSpan(0, count), _hostIsReading ? SlowHost : TimeSpan.Zero);
        }
    }
}
