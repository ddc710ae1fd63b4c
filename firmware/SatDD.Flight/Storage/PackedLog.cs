using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>A place in storage for a <see cref="Track"/>. Its header is version, sequence number, cause, id, rows, gain and CRC-32.</summary>
internal sealed class PackedLog : LogFiles
{
    public const int PagesPerFile = 4;

    private const int FormatVersion = 2;
    private const int GainAt = 13;
    private const int PageBytes = PackedPage.Words * sizeof(int);

    /// <summary>A later recording has a higher number.</summary>
    public int Sequence;

    private int[]? _page;
    private int _pageNumber;

    public PackedLog(IStorage storage, string name, int mostPages)
        : base(storage, name, mostPages) => Load();

    /// <summary>Finds what storage holds.</summary>
    public void Load()
    {
        byte[]? header = ReadHeader();
        Exists = header is not null;
        Sequence = header is null ? 0 : LittleEndian.ReadInt32(header, 1);
        Cause = header is null ? Conditions.None : (Conditions)LittleEndian.ReadInt32(header, 5);
        Id = header is null ? 0 : LittleEndian.ReadUInt16(header, 9);
        Recorded = header is null ? 0 : LittleEndian.ReadUInt16(header, 11);
        Close();
        Forget();
    }

    /// <summary>The first step of saving, after which the old rows are gone.</summary>
    public bool WriteHeader(Track track, int sequence)
    {
        byte[] gain = track.Gain!.Encode();
        byte[] bytes = new byte[GainAt + gain.Length + Crc32.Size];
        bytes[0] = FormatVersion;
        LittleEndian.Write32(bytes, 1, sequence);
        LittleEndian.Write32(bytes, 5, (int)track.Cause);
        LittleEndian.Write16(bytes, 9, track.Id);
        LittleEndian.Write16(bytes, 11, track.Rows);
        Array.Copy(gain, 0, bytes, GainAt, gain.Length);
        Crc32.Seal(bytes);
        Exists = false;
        return Storage.Write(Name, bytes);
    }

    public bool WriteFile(Track track, int number)
    {
        int first = number * PagesPerFile;
        int pages = track.PageCount - first < PagesPerFile ? track.PageCount - first : PagesPerFile;
        byte[] bytes = new byte[ContentAt + (pages * PageBytes) + Crc32.Size];
        LittleEndian.Write16(bytes, 0, track.Id);
        bytes[2] = (byte)number;
        for (int page = 0; page < pages; page++)
        {
            int[] words = track.Pages[first + page];
            for (int word = 0; word < words.Length; word++)
            {
                LittleEndian.Write32(bytes, ContentAt + (page * PageBytes) + (word * sizeof(int)), words[word]);
            }
        }

        Crc32.Seal(bytes);
        return Storage.Write(Name + number.ToString(), bytes);
    }

    public bool ReadsBack(Track track, int number) =>
        Storage.Read(Name + number.ToString()) is { Length: > ContentAt + PageBytes } bytes
        && LittleEndian.ReadUInt16(bytes, 0) == track.Id && bytes[2] == number && Crc32.IsSealed(bytes);

    public override bool Read(int page, int row, RowReader reader)
    {
        if (_page is null || _pageNumber != page)
        {
            if (CountRows(page) <= row)
            {
                Forget();
                return false;
            }

            byte[] file = File(page / PagesPerFile);
            int start = StartOf(page);
            _page ??= new int[PackedPage.Words];
            _pageNumber = page;
            reader.Close();
            for (int word = 0; word < _page.Length; word++)
            {
                _page[word] = LittleEndian.ReadInt32(file, start + (word * sizeof(int)));
            }
        }

        return reader.Read(_page, row);
    }

    public override void Close()
    {
        base.Close();
        _page = null;
    }

    protected override GainRecord? ReadGain()
    {
        GainRecord? gain = null;
        if (ReadHeader() is { } header)
        {
            GainRecord.Decode(LittleEndian.Slice(header, GainAt, header.Length - GainAt - Crc32.Size), out gain);
        }

        return gain;
    }

    protected override int CountRows(int page)
    {
        byte[] file = File(page / PagesPerFile);
        return StartOf(page) + PageBytes < file.Length ? file[StartOf(page)] : 0;
    }

    private static int StartOf(int page) => ContentAt + (page % PagesPerFile * PageBytes);

    private byte[]? ReadHeader() =>
        Storage.Read(Name) is { Length: > GainAt + Crc32.Size } bytes && bytes[0] == FormatVersion && Crc32.IsSealed(bytes) ? bytes : null;
}
