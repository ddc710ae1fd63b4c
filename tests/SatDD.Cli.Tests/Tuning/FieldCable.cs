using SatDD.Link.Transports;
using SatDD.Shared;

namespace SatDD.Cli.Tests.Tuning;

/// <summary>The cable to a virtual board that passes for a real one, so that the host calls no simulated pilot. It can be taken off.</summary>
internal sealed class FieldCable(ITransport board, Predicate<BoardStatus>? comesOffAfter = null) : ITransport
{
    private readonly FrameReader reader = new();
    private readonly Queue<byte> arrived = [];
    private bool isOff;

    public string Name => board.Name;

    public TimeSpan Now => board.Now;

    public void Write(ReadOnlySpan<byte> bytes) => board.Write(isOff ? [] : bytes);

    public int Read(Span<byte> buffer, TimeSpan patience)
    {
        byte[] bytes = new byte[256];
        for (int at = 0, count = board.Read(bytes, patience); at < count && !isOff;)
        {
            at = reader.Feed(bytes, at, count);
            if (reader.HasFrame)
            {
                Array.ForEach(Frame.Encode(reader.Type, reader.Sequence, Disguised(reader.Payload())), arrived.Enqueue);
            }
        }

        int given = 0;
        while (given < buffer.Length && arrived.TryDequeue(out byte next))
        {
            buffer[given++] = next;
        }

        return given;
    }

    public void Dispose() => board.Dispose();

    private byte[] Disguised(byte[] payload)
    {
        if (reader.Type != MessageType.Status || BoardStatus.Decode(payload) is not { } status)
        {
            return payload;
        }

        status.Simulated = false;
        isOff = comesOffAfter?.Invoke(status) == true;
        return status.Encode();
    }
}
