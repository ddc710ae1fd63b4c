using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>A recording that the first firmware stored: a <see cref="LogHeader"/>, and files of 80 rows that are not packed.</summary>
internal sealed class FirstVersionLog : LogFiles
{
    public const int Files = LogHeader.MaxRows / FileRows;

    private const int FileRows = 80;

    public FirstVersionLog(IStorage storage)
        : base(storage, "log", Files)
    {
        if (ReadHeader() is { } header)
        {
            Exists = true;
            Id = header.Id;
            Recorded = header.Rows;
        }
    }

    /// <summary>Empties a numbered file, or for <see cref="Files"/> the header, which goes last so that a power cut orphans nothing.</summary>
    public void Erase(int number)
    {
        Storage.Write(number == Files ? Name : Name + number.ToString(), new byte[0]);
        Exists = number < Files;
        Forget();
    }

    public override bool Read(int page, int row, RowReader reader)
    {
        if (CountRows(page) <= row)
        {
            Forget();
            return false;
        }

        LittleEndian.ReadWords(File(page), ContentAt + (row * TickRecord.Size), reader.Words, 0, TickRow.Words);
        return true;
    }

    protected override GainRecord? ReadGain() => ReadHeader()?.Gain;

    protected override int CountRows(int page) => (File(page).Length - ContentAt - Crc32.Size) / TickRecord.Size;

    private LogHeader? ReadHeader() => Storage.Read(Name) is { } bytes ? LogHeader.Decode(bytes) : null;
}
