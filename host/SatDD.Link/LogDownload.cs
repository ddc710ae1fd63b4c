using SatDD.Shared;

namespace SatDD.Link;

/// <summary>Gathers the rows of one of a board's logs, and asks again for any that the line lost.</summary>
/// <param name="which">A recording's age, or <see cref="Requests.CrashLog"/>.</param>
internal sealed class LogDownload(Conversation conversation, int which, Action<LinkProgress> progress, CancellationToken cancellation)
{
    private const int FruitlessRounds = 5;

    private readonly SortedDictionary<int, TickRecord> _rows = [];

    /// <summary>Rows say nothing of their log but the sequence number of the request, so only these are believed.</summary>
    private readonly HashSet<int> _asked = [];

    private int? _logId;

    public IReadOnlyCollection<TickRecord> Rows => _rows.Values;

    /// <summary>Known from the start of <see cref="Complete"/>.</summary>
    public LogHeader? Header { get; private set; }

    /// <summary>Drops the rows so far if they are of another log; true if it did.</summary>
    public bool Begin(int? logId)
    {
        bool isNew = logId != _logId;
        if (isNew)
        {
            _logId = logId;
            _rows.Clear();
            _asked.Clear();
        }

        return isNew;
    }

    public void Ask(int first, int count) => _asked.Add(conversation.Tell(MessageType.ReadLog, Requests.ReadLog(first, count, which)));

    public void Keep(Message message)
    {
        if (RowIndex(message) is < LogHeader.MaxRows and int row)
        {
            _rows[row] = TickRecord.Decode(message.Payload, 2)!;
        }
    }

    /// <summary>Fetches the rest from a disarmed board, and gives a warning if rows were lost.</summary>
    public string? Complete()
    {
        LogHeader header = Header = ReadHeader();
        Begin(header.Id);
        for (int fruitless = 0; fruitless < FruitlessRounds && Gaps(header.Rows) is [_, ..] gaps;)
        {
            int had = _rows.Count;
            gaps.ForEach(gap => Fetch(gap.First, gap.Count, header.Rows));
            fruitless = _rows.Count > had ? 0 : fruitless + 1;
        }

        if ((which == 0 ? conversation.Status(cancellation).LogId : ReadHeader().Id) != header.Id || (_rows.Count == 0 && header.Rows > 0))
        {
            _rows.Clear();
            throw new LinkException("The recording on the board was lost or replaced during the download. Keep the craft disarmed and record again.");
        }

        int lost = header.LostRows + header.Rows - _rows.Count;
        return lost > 0 ? $"{lost} rows were lost, {header.LostRows} of them in the board's storage." : null;
    }

    private LogHeader ReadHeader() =>
        LogHeader.Decode(conversation.Require(MessageType.GetLogHeader, [(byte)which], "The board did not give its recording", MessageType.LogHeader))
        ?? throw conversation.Unreadable("recording");

    private int? RowIndex(Message message) =>
        message is { Type: MessageType.LogRow, Payload.Length: 2 + TickRecord.Size } && _asked.Contains(message.Sequence)
            ? LittleEndian.ReadUInt16(message.Payload, 0)
            : null;

    /// <summary>The runs of rows that have not arrived.</summary>
    private List<(int First, int Count)> Gaps(int rows)
    {
        int[] present = [-1, .. _rows.Keys.Where(row => row < rows), rows];
        return [.. present.Zip(present.Skip(1), (before, after) => (First: before + 1, Count: after - before - 1)).Where(gap => gap.Count > 0)];
    }

    private void Fetch(int first, int count, int total)
    {
        bool IsWanted(Message message) => RowIndex(message) is { } row && row >= first && row < first + count && !_rows.ContainsKey(row);

        Ask(first, count);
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
}
