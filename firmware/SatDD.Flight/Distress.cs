using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>All that a board does whose program could not be built: it holds the motors off, blinks, and tells a host why.</summary>
internal sealed class Distress(Devices devices, Pacer pacer, Conditions cause, bool simulated)
{
    private readonly float[] _stopped = new float[StateLayout.Motors];
    private readonly FrameReader _reader = new();
    private readonly byte[] _input = new byte[256];

    public void Tick()
    {
        devices.Motors.Write(_stopped);
        devices.Light?.Show(pacer.Ticks % StateLayout.TicksPerSecond < StateLayout.TicksPerSecond / 2);
        int end = devices.Host.Read(_input, 0, _input.Length);
        for (int at = 0; at < end;)
        {
            at = _reader.Feed(_input, at, end);
            if (_reader.HasFrame && _reader.Type < MessageType.Result)
            {
                byte[] answer = Answer();
                devices.Host.Write(answer, 0, answer.Length);
            }
        }
    }

    public BoardStatus Status() => new()
    {
        Ticks = pacer.Ticks,
        ArmingBlockers = cause,
        Simulated = simulated,
        Details = new BoardDetails { FreeBytes = cause == Conditions.OutOfMemory ? 0 : -1 },
    };

    private byte[] Answer() => _reader.Type == MessageType.GetStatus
        ? Frame.Encode(MessageType.Status, _reader.Sequence, _reader.Length == 0 ? Status().Encode() : Status().EncodeWithDetails())
        : Frame.Encode(MessageType.Result, _reader.Sequence, [(byte)(cause == Conditions.OutOfMemory ? ResultCode.OutOfMemory : ResultCode.NotStarted)]);
}
