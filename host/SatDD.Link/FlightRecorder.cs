using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Link;

/// <summary>
/// Fetches one recording. The board keeps it; rows trickle in during the flight and the rest follow after landing,
/// and any that the line lost are asked for again.
/// </summary>
internal sealed class FlightRecorder(Conversation conversation, Action<LinkProgress> progress, CancellationToken cancellation)
{
    private const int FruitlessRounds = 5;

    private const string Instruction =
        "Take off, hover at about 1.5 m with room all round, and turn the excite switch on. When the shaking stops after 20 s, land and disarm. " +
        "To fly without the cable, press Ctrl-C and run this again afterwards: the board keeps the flight.";

    private readonly SortedDictionary<int, TickRecord> _rows = [];
    private readonly List<string> _warnings = [];
    private GainRecord? _gain;
    private int? _logId;

    public RecordedFlight Record(bool fresh)
    {
        BoardStatus before = conversation.Status(cancellation);
        bool held = before.Exciting || (before.LogRows > 0 && !fresh);
        Exception? interruption = null;
        conversation.Unasked += Keep;
        try
        {
            AwaitRecording(before, held);
            Download();
        }
        catch (Exception error) when (error is OperationCanceledException or LinkException && _rows.Count > 0 && _gain is not null)
        {
            interruption = error;
            _warnings.Add($"Only {_rows.Count} rows had arrived. The board keeps the whole flight once it is disarmed: record again to fetch it.");
        }
        finally
        {
            conversation.Unasked -= Keep;
        }

        return new(new FlightLog(_gain!, [.. _rows.Values]), held, _warnings, interruption);
    }

    private static int? RowIndex(Message message) =>
        message is { Type: MessageType.LogRow, Payload.Length: 2 + TickRecord.Size } ? LittleEndian.ReadUInt16(message.Payload, 0) : null;

    private void AwaitRecording(BoardStatus before, bool held)
    {
        var watch = new FlightWatch(conversation, progress, cancellation);
        if (!held)
        {
            // An armed board will not give its gain, without which rows that arrive in flight are no log.
            _gain = before.IsArmed() ? null : new GainTransaction(conversation).Read()
                ?? throw new LinkException($"The craft cannot fly: {BoardWords.Of(ResultCode.NoGain)}");
            watch.AskPilot(RequestedFlight.Recording, before, Instruction);
        }
        else if (before.IsArmed())
        {
            progress(new("The board has a recording. Land and disarm to download it."));
        }

        BoardStatus landed = watch.AwaitLanding(status => Follow(status, status.LogRows > 0 && (held || status.LogId != before.LogId)));
        if (BoardWords.Trouble(landed.LastStop) is { } cause)
        {
            _warnings.Add($"The last flight was cut short: {cause}.");
        }
    }

    private bool Follow(BoardStatus status, bool hasWantedLog)
    {
        if (!hasWantedLog)
        {
            // A reset in flight loses the recording, and the next one takes its number.
            Begin(null);
        }
        else if (status.IsArmed())
        {
            progress(new("Recording", Math.Min(1, status.LogRows / (double)LogHeader.MaxRows)));
            if (Begin(status.LogId))
            {
                conversation.Tell(MessageType.ReadLog, Requests.ReadLog(0, LogHeader.MaxRows));
            }
        }

        return hasWantedLog;
    }

    // A pilot who uses the switch again replaces the recording.
    private bool Begin(int? logId)
    {
        bool isNew = logId != _logId;
        if (isNew)
        {
            _logId = logId;
            _rows.Clear();
        }

        return isNew;
    }

    private void Download()
    {
        byte[] bytes = conversation.Require(MessageType.GetLogHeader, [0], "The board did not give its recording", MessageType.LogHeader);
        LogHeader header = LogHeader.Decode(bytes) ?? throw conversation.Unreadable("recording");
        Begin(header.Id);
        _gain = header.Gain;

        for (int fruitless = 0; fruitless < FruitlessRounds && Gaps(header.Rows) is [_, ..] gaps;)
        {
            int had = _rows.Count;
            gaps.ForEach(gap => Fetch(gap.First, gap.Count, header.Rows));
            fruitless = _rows.Count > had ? 0 : fruitless + 1;
        }

        if (conversation.Status(cancellation).LogId != header.Id || _rows.Count == 0)
        {
            _rows.Clear();
            throw new LinkException("The recording on the board was lost or replaced during the download. Keep the craft disarmed and record again.");
        }

        if (header.LostRows + header.Rows - _rows.Count is > 0 and int lost)
        {
            _warnings.Add($"{lost} rows were lost, {header.LostRows} of them in the board's storage.");
        }
    }

    /// <summary>The runs of rows that have not arrived.</summary>
    private List<(int First, int Count)> Gaps(int rows)
    {
        int[] present = [-1, .. _rows.Keys.Where(row => row < rows), rows];
        return [.. present.Zip(present.Skip(1), (before, after) => (First: before + 1, Count: after - before - 1)).Where(gap => gap.Count > 0)];
    }

    private void Fetch(int first, int count, int total)
    {
        bool IsWanted(Message message) => RowIndex(message) is { } row && row >= first && row < first + count && !_rows.ContainsKey(row);

        conversation.Tell(MessageType.ReadLog, Requests.ReadLog(first, count));
        while (!_rows.ContainsKey(first + count - 1) && conversation.Await(IsWanted, Conversation.Patience, cancellation) is { } message)
        {
            Keep(message);
            progress(new("Downloading", Math.Min(1, _rows.Count / (double)total)));
        }

        if (!_rows.ContainsKey(first + count - 1))
        {
            // Tells a lost row from a lost board.
            conversation.Status(cancellation);
        }
    }

    private void Keep(Message message)
    {
        if (_logId is not null && RowIndex(message) is < LogHeader.MaxRows and int row)
        {
            _rows[row] = TickRecord.Decode(message.Payload, 2)!;
        }
    }
}
