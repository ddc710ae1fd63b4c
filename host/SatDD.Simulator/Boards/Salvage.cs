using System.Numerics;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Boards;

/// <summary>
/// Stands between a virtual board and other physics. A virtual board's recording dies with the command, so when that physics
/// fails, the craft is held still and disarmed, and the failure is thrown only once the host has the rows from before it.
/// </summary>
internal sealed class Salvage(VirtualBoard board, IMotionSource physics) : IMotionSource
{
    /// <summary>If no host has fetched the recording in a minute, none is listening.</summary>
    private const int MostSteps = 60_000;

    /// <summary>Rows of the held craft must not slip out behind the last true one.</summary>
    private const int MarginRows = 3;

    private readonly FrameReader _overheard = new();
    private Motion _last;
    private LinkException? _failure;
    private int _earlierLog;
    private int _rowsToSend;
    private int _rowsSent;
    private int _heldSteps;

    public Motion Restart()
    {
        _earlierLog = board.Program.Status().LogId;
        _rowsSent = 0;
        return _failure is null ? physics.Restart() : throw _failure;
    }

    public Motion Advance(Vector4 commands)
    {
        try
        {
            _last = _failure is null ? physics.Advance(commands) : _last;
        }
        catch (LinkException failure)
        {
            BoardStatus status = board.Program.Status();
            (_failure, _rowsToSend) = (failure, status.LogId == _earlierLog ? 0 : status.LogRows - MarginRows);
            board.Pilot.Begin([]);
        }

        _heldSteps += _failure is null ? 0 : 1;
        return _failure is null || (_rowsSent < _rowsToSend && _heldSteps < MostSteps) ? _last : throw _failure;
    }

    public void Overhear(ReadOnlySpan<byte> toHost)
    {
        byte[] bytes = toHost.ToArray();
        for (int at = 0; at < bytes.Length;)
        {
            at = _overheard.Feed(bytes, at, bytes.Length);
            if (_overheard.HasFrame && _overheard.Type == MessageType.LogRow)
            {
                _rowsSent = LittleEndian.ReadUInt16(_overheard.Payload(), 0) + 1;
            }
        }
    }

    public void Dispose() => physics.Dispose();
}
