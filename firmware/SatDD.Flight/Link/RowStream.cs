namespace SatDD.Flight;

/// <summary>The rows that the host last asked for, found in steps that are short enough for a flying tick.</summary>
internal sealed class RowStream(LogStore logs)
{
    public readonly RowReader Reader = new();

    /// <summary>That of the request.</summary>
    public int Sequence;

    /// <summary>The index of the row that <see cref="Reader"/> holds.</summary>
    public int Row;

    private Log? _log;
    private int _which, _id;
    private int _next, _end;
    private int _page, _firstOfPage;

    public enum Progress
    {
        Idle,
        Seeking,
        Found,
    }

    /// <summary>The stream ends when those rows are replaced, so that rows of two recordings never mix.</summary>
    public void Begin(int sequence, int which, int firstRow, int count)
    {
        Rest();
        Sequence = sequence;
        _which = which;
        _id = logs.Find(which) is { } log ? log.Id : -1;
        _next = firstRow;
        _end = firstRow + count;
    }

    /// <summary>Frees what it has read, and finds its place again when it goes on.</summary>
    public void Rest()
    {
        _log?.Close();
        _log = null;
        Reader.Close();
    }

    public Progress Advance(bool armed)
    {
        if (_next >= _end || logs.Find(_which) is not { } log || log.Id != _id || _next >= log.Rows || (armed && !log.IsInMemory))
        {
            return Progress.Idle;
        }

        if (log != _log)
        {
            Rest();
            _log = log;
            _page = _firstOfPage = 0;
            return Progress.Seeking;
        }

        int rows = log.RowsOn(_page);
        if (_next >= _firstOfPage + rows)
        {
            _page++;
            _firstOfPage += rows;
            return Progress.Seeking;
        }

        if (!log.Read(_page, _next - _firstOfPage, Reader))
        {
            return Progress.Seeking;
        }

        Row = _next;
        _next++;
        return Progress.Found;
    }
}
