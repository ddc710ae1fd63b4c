using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Pages in memory to which rounds are added.</summary>
internal abstract class Track : Log
{
    public readonly int[][] Pages;
    public int PageCount;

    /// <summary>The gain that flew; null while there are no rows to keep.</summary>
    public GainRecord? Gain;

    /// <summary>The words that are left on the page that is being filled.</summary>
    public int Room;

    private int[]? _page;

    protected Track(int[][] pages)
    {
        Pages = pages;
        IsInMemory = true;
    }

    /// <summary>Adds a round, for which there must be <see cref="Room"/>.</summary>
    public void Append(int[] words, int count, int rows)
    {
        int[] page = _page!;
        Array.Copy(words, 0, page, PackedPage.Words - Room, count);
        page[PackedPage.RowsAt] = page[PackedPage.RowsAt] + rows;
        Room -= count;
        Rows += rows;
    }

    /// <summary>Begins a page with the round. If none can be had, the round is lost.</summary>
    public void TurnPage(PackedRound round, int rows)
    {
        if (NextPage() is { } fresh)
        {
            fresh[PackedPage.RowsAt] = 0;
            fresh[PackedPage.ClockAt] = round.Clock;
            Pages[PageCount] = fresh;
            PageCount++;
            _page = fresh;
            Room = PackedPage.Words - PackedPage.EntriesAt;
            Append(round.Words, round.Used, rows);
        }
    }

    /// <summary>Forgets the rows, and gives their pages back.</summary>
    public void Release(PagePool pool)
    {
        pool.Return(Pages, PageCount);
        PageCount = 0;
        Rows = 0;
        Gain = null;
        Cause = Conditions.None;
        _page = null;
        Room = 0;
    }

    public override LogHeader? Open() => Gain is null ? null : new LogHeader { Id = Id, Rows = Rows, Gain = Gain };

    public override int RowsOn(int page) => Pages[page][PackedPage.RowsAt];

    public override bool Read(int page, int row, RowReader reader) => reader.Read(Pages[page], row);

    /// <summary>The time makes the id unlikely to be that of stale pages in storage, should the last header have been lost.</summary>
    protected void TakeIdAfter(int last, long microseconds) => Id = (last + 1 + (int)((microseconds >> 13) & 0x3FFF)) & 0xFFFF;

    /// <summary>A page to fill, with a place left for it in <see cref="Pages"/>; or null.</summary>
    protected abstract int[]? NextPage();
}
