using SatDD.Link.Transports;
using SatDD.Shared;

namespace SatDD.Link;

internal sealed record Message(MessageType Type, int Sequence, byte[] Payload)
{
    /// <summary>A refusal's cause, or <see cref="ResultCode.Ok"/> for any other answer.</summary>
    public ResultCode Result => Type == MessageType.Result ? (ResultCode)Payload[0] : ResultCode.Ok;
}

/// <summary>Requests and answers over a line that may lose, damage and repeat frames.</summary>
internal sealed class Conversation(ITransport transport)
{
    /// <summary>An armed board that is also streaming rows may take 1.4 s to answer.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.75);

    /// <summary>Together, longer than a board takes to start after a reset.</summary>
    private const int Attempts = 4;

    private readonly FrameReader _reader = new();
    private readonly byte[] _buffer = new byte[4096];
    private int _at;
    private int _end;
    private int _sequence;
    private bool _heardBytes;
    private bool _heardAnswer;

    /// <summary>Raised for every frame that answers no pending request, such as a streamed row.</summary>
    public event Action<Message>? Unasked;

    public string Port => transport.Name;

    /// <summary>Repeats the request until it gets the expected answer or a refusal.</summary>
    /// <exception cref="LinkException">The board does not answer.</exception>
    public Message Ask(MessageType request, byte[] payload, MessageType expected = MessageType.Result, CancellationToken cancellation = default) =>
        TryAsk(request, payload, expected, cancellation) ?? throw Silence();

    /// <summary>As <see cref="Ask"/>, but a refusal is an error.</summary>
    /// <param name="refused">How the error starts, such as "The board did not take the gain".</param>
    public byte[] Require(MessageType request, byte[] payload, string refused, MessageType expected = MessageType.Result)
    {
        Message answer = Ask(request, payload, expected);
        return answer.Result == ResultCode.Ok ? answer.Payload : throw new LinkException($"{refused}: {BoardWords.Of(answer.Result)}");
    }

    /// <exception cref="LinkException">The board does not answer, or speaks another version of the protocol.</exception>
    public BoardStatus Status(CancellationToken cancellation = default) => TryStatus(cancellation) ?? throw Silence();

    /// <summary>Null if the board does not answer.</summary>
    public BoardStatus? TryStatus(CancellationToken cancellation)
    {
        if (TryAsk(MessageType.GetStatus, Requests.InFull(), MessageType.Status, cancellation) is not { } answer)
        {
            return null;
        }

        if (answer is { Type: MessageType.Status, Payload: [var version and not Frame.ProtocolVersion, ..] })
        {
            throw new LinkException(
                $"The board on {Port} speaks protocol version {version}, and this SatDD speaks {Frame.ProtocolVersion}. " +
                $"Update {(version > Frame.ProtocolVersion ? "SatDD" : "the board's firmware")}.");
        }

        return BoardStatus.Decode(answer.Payload) ?? throw Unreadable("status");
    }

    /// <summary>Sends a request that has no one answer, and gives its sequence number.</summary>
    public int Tell(MessageType request, byte[] payload)
    {
        transport.Write(Encode(request, payload));
        return _sequence;
    }

    /// <summary>The first wanted frame, or null if none comes in time.</summary>
    public Message? Await(Predicate<Message> wanted, TimeSpan patience, CancellationToken cancellation)
    {
        TimeSpan deadline = transport.Now + patience;
        while (Next(deadline, cancellation) is { } message)
        {
            if (wanted(message))
            {
                return message;
            }

            Unasked?.Invoke(message);
        }

        return null;
    }

    public LinkException Unreadable(string what) =>
        new($"The board on {Port} sent a {what} that this SatDD cannot read. Use firmware and SatDD of the same version.");

    private Message? TryAsk(MessageType request, byte[] payload, MessageType expected, CancellationToken cancellation)
    {
        byte[] frame = Encode(request, payload);
        bool Answers(Message message) => message.Sequence == _sequence
            && (message.Type == MessageType.Result ? message.Payload.Length == 1 : message.Type == expected);

        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            transport.Write(frame);
            if (Await(Answers, Patience, cancellation) is { } answer)
            {
                _heardAnswer = true;
                return answer;
            }
        }

        return null;
    }

    private byte[] Encode(MessageType request, byte[] payload)
    {
        _sequence = (byte)(_sequence + 1);
        return Frame.Encode(request, _sequence, payload);
    }

    private Message? Next(TimeSpan deadline, CancellationToken cancellation)
    {
        // Short enough that Ctrl-C is felt at once.
        var longestRead = TimeSpan.FromMilliseconds(100);
        while (true)
        {
            _at = _reader.Feed(_buffer, _at, _end);
            if (_reader.HasFrame)
            {
                return new(_reader.Type, _reader.Sequence, _reader.Payload());
            }

            cancellation.ThrowIfCancellationRequested();
            TimeSpan left = deadline - transport.Now;
            if (left <= TimeSpan.Zero)
            {
                return null;
            }

            (_at, _end) = (0, transport.Read(_buffer, left < longestRead ? left : longestRead));
            _heardBytes |= _end > 0;
        }
    }

    private LinkException Silence() => new(
        _heardAnswer ? $"The board on {Port} has stopped answering. Check its cable and its battery, and try again."
        : _heardBytes ? $"Something is talking on {Port}, but it is not a SatDD board. Use the adapter on the board's link pins, not its USB debugger port."
        : $"Nothing answers on {Port}. Check that the board has power and runs SatDD's firmware, and that TX and RX are crossed. "
            + "Some adapters need --dtr or --rts.");
}
