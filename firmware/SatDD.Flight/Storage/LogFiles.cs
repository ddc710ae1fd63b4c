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

    protected readonly byte[] PageRows = new byte[mostPages];

    /// <summary>Whether <see cref="Log.Rows"/> counts only the files that were found sound.</summary>
    protected bool IsChecked;

    private byte[]? _file;
    private int _fileNumber;

    /// <summary>Reads every file, the first time, to find which rows are sound.</summary>
    public void Check()
    {
        if (!IsChecked)
        {
            Rows = 0;
            for (int page = 0; page < PageRows.Length; page++)
            {
                PageRows[page] = (byte)(Rows < Recorded ? CountRows(page) : 0);
                Rows += PageRows[page];
            }

            IsChecked = true;
            Close();
        }
    }

    public override LogHeader? Open()
    {
        Check();
        return ReadGain() is { } gain ? new LogHeader { Id = Id, Rows = Rows, LostRows = Recorded - Rows, Gain = gain } : null;
    }

    public override int RowsOn(int page) => PageRows[page];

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

    /// <summary>For a file that was sound and can no longer be read: the next <see cref="Open"/> leaves it out.</summary>
    protected bool Lose()
    {
        Rows = 0;
        IsChecked = false;
        return false;
    }
}
