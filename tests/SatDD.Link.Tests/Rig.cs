using SatDD.Link.Transports;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Link.Tests;

/// <summary>A virtual flix with its starter gain, at the end of a cable that a test can tamper with.</summary>
internal sealed class Rig
{
    public static readonly Airframe Flix = AirframeFile.Load("flix");

    public Rig(Airframe? actual = null)
    {
        Board = new(actual ?? Flix, Flix, seed: 1);
        Wire = Board.Connect();
        Cable = new(Wire);
        Client = BoardClient.Connect(Cable, progress => OnProgress(progress));
    }

    public VirtualBoard Board { get; }

    /// <summary>The board's end of the cable.</summary>
    public ITransport Wire { get; }

    public FaultyCable Cable { get; }

    public BoardClient Client { get; }

    public Action<LinkProgress> OnProgress { get; set; } = _ => { };

    public static GainRecord OldGain() => StarterGain.For(Flix);

    public static GainRecord NewGain() => StarterGain.For(Flix.WithInertiaScaled(1.1));

    public static int Checksum(GainRecord gain) => GainRecord.Checksum(gain.Encode());

    /// <summary>From the nth frame from now, counted from 0, the cable is dead or unplugged.</summary>
    public void CutAt(int frame, bool unplugged)
    {
        int carried = 0;
        Cable.Carry = message => carried++ < frame
            ? FaultyCable.Intact(message)
            : unplugged ? throw new LinkException("The port has gone away.") : [];
    }

    /// <summary>Clears the mark of a virtual board from each status, and leaves the cable's faults as they are.</summary>
    public void PassForRealBoard()
    {
        const int SimulatedAt = 34;
        var carry = Cable.Carry;
        Cable.Carry = message =>
        {
            if (message.Type == MessageType.Status)
            {
                message.Payload[SimulatedAt] = 0;
            }

            return carry(message);
        };
    }

    /// <summary>Ctrl-C, pressed on seeing this progress.</summary>
    public CancellationToken CancelWhen(Predicate<LinkProgress> seen)
    {
        var source = new CancellationTokenSource();
        OnProgress = progress =>
        {
            if (seen(progress))
            {
                source.Cancel();
            }
        };
        return source.Token;
    }

    /// <summary>The board's status no longer says that it is simulated, and a pilot call from the host fails the test.</summary>
    public void DisguiseAsReal() => Cable.Carry = message =>
    {
        Assert.NotEqual(PilotCall.Type, message.Type);
        BoardStatus? status = message.Type == MessageType.Status ? BoardStatus.Decode(message.Payload) : null;
        status?.Simulated = false;
        return FaultyCable.Intact(message with { Payload = status?.Encode() ?? message.Payload });
    };

    public void Mend() => Cable.Carry = FaultyCable.Intact;
}
