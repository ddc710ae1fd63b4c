using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// Rows in storage: a header file, then numbered files that each fit one block of flash, so that damage costs only its own file.
/// A numbered file is the id, its number, its content and a CRC-32.
/// </summary>
internal abstract class LogFiles(IStorage storage, string name, int mostPages) : Log
{
    protected const int ContentAt = 3;

    /// <summary>Whether its header was found.</summary>
    public bool Exists;

    protected readonly IStorage Storage = storage;
    protected readonly string Name = name;

    /// <summary>The rows that were recorded, of which some may since have been lost.</summary>
    protected int Recorded;

    /// <summary>The sound rows of each page; null until they have been checked.</summary>
    private byte[]? _pageRows;

    private byte[]? _file;
    private int _fileNumber;

    /// <summary>Reads every file to find which rows are sound; false if that was known already.</summary>
    public bool Check()
    {
        if (_pageRows is not null || !Exists)
        {
            return false;
        }

        byte[] pageRows = new byte[mostPages];
        int rows = 0;
        for (int page = 0; page < mostPages && rows < Recorded; page++)
        {
            pageRows[page] = (byte)CountRows(page);
            rows += pageRows[page];
        }

        _pageRows = pageRows;
        Rows = rows;
        Close();
        return true;
    }

    public override LogHeader? Open()
    {
        Check();
        return ReadGain() is { } gain ? new LogHeader { Id = Id, Rows = Rows, LostRows = Recorded - Rows, Gain = gain } : null;
    }

    /// <summary>Treats the place as empty, whatever its files hold.</summary>
    public void Disown() => Exists = false;

    public override int RowsOn(int page) => _pageRows![page];

    public override void Close() => _file = null;

    protected abstract GainRecord? ReadGain();

    /// <summary>Zero if its file is missing or damaged.</summary>
    protected abstract int CountRows(int page);

    /// <summary>Empty unless it is sound, and belongs to these rows.</summary>
    protected byte[] File(int number)
    {
        if (_file is null || _fileNumber != number)
        {
            // Dropped first, so that two are never in memory.
            _file = null;
            _fileNumber = number;
            _file = Storage.Read(Name + number.ToString()) is { Length: > ContentAt + Crc32.Size } bytes
                && LittleEndian.ReadUInt16(bytes, 0) == Id && bytes[2] == number && Crc32.IsSealed(bytes) ? bytes : new byte[0];
        }

        return _file;
    }

    /// <summary>Call when the files have changed, or one can no longer be read: the next <see cref="Check"/> looks again.</summary>
    protected void Forget()
    {
        Rows = 0;
        _pageRows = null;
        _file = null;
    }
}
