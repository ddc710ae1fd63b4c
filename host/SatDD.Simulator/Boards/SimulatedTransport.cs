using SatDD.Link.Transports;

namespace SatDD.Simulator.Boards;

/// <summary>The cable to a virtual board in this process, which runs while the host waits for it.</summary>
internal sealed class SimulatedTransport(VirtualBoard board) : ITransport
{
    public string Name => "sim";

    public TimeSpan Now => board.Now;

    public void Write(ReadOnlySpan<byte> bytes) => board.Send(bytes);

    public int Read(Span<byte> buffer, TimeSpan patience)
    {
        TimeSpan deadline = Now + patience;
        int count;
        while ((count = board.Receive(buffer)) == 0 && Now < deadline)
        {
            board.Tick();
        }

        return count;
    }

    public void Dispose() => board.Craft.Body.Source?.Dispose();
}
