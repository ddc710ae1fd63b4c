namespace SatDD.Flight;

/// <summary>The rows that the host last asked for, found in steps that are short enough for a flying tick.</summary>
internal sealed class RowStream(LogStore logs, Recorders recorders)
{
    public readonly RowReader Reader = new();

    /// <summary>That of the request.</summary>
    public int Sequence;

    /// <summary>The index of the row that <see cref="Reader"/> holds.</summary>
    public int Row;

    /// <summary>Whether any rows are still wanted.</summary>
    public bool IsOpen;

    /// <summary>Whether rows are still to come from storage. Their files need the room of the recorders' pages.</summary>
    public bool IsReadingFiles => IsOpen && _log is { IsInMemory: false } log && _next < log.Rows;

    private Log? _log;
    private bool _isNew;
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
        _isNew = true;
        IsOpen = count > 0;
        Sequence = sequence;
        _which = which;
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
        Log? log = IsOpen ? logs.Find(_which) : null;
        if (log is null || (!_isNew && log.Id != _id))
        {
            IsOpen = false;
            return Progress.Idle;
        }

        if (_isNew || log != _log)
        {
            Rest();
            _isNew = false;
            _id = log.Id;
            _log = log;
            _page = 0;
            _firstOfPage = 0;
            if (!armed && !log.IsInMemory)
            {
                recorders.Lend();
            }

            return Progress.Seeking;
        }

        if (_next >= log.Rows || (armed && !log.IsInMemory))
        {
            return Progress.Idle;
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
        IsOpen = _next < _end;
        return Progress.Found;
    }
}
