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

    private int[]? _page;
    private int _used = PackedPage.Words;

    protected Track(int[][] pages)
    {
        Pages = pages;
        IsInMemory = true;
    }

    /// <summary>Adds the round if there is room; false if that needed a new page.</summary>
    public bool Append(PackedRound round, bool onNewPage)
    {
        bool fits = !onNewPage && _used + round.Used <= PackedPage.Words;
        if (!fits)
        {
            if (NextPage() is not { } fresh)
            {
                return false;
            }

            fresh[PackedPage.RowsAt] = 0;
            fresh[PackedPage.ClockAt] = round.Clock;
            Pages[PageCount] = fresh;
            PageCount++;
            _page = fresh;
            _used = PackedPage.EntriesAt;
        }

        int[] page = _page!;
        Array.Copy(round.Words, 0, page, _used, round.Used);
        page[PackedPage.RowsAt] = page[PackedPage.RowsAt] + round.Rows;
        _used += round.Used;
        Rows += round.Rows;
        return fits;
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
        _used = PackedPage.Words;
    }

    public override LogHeader? Open() => Gain is null ? null : new LogHeader { Id = Id, Rows = Rows, Gain = Gain };

    public override int RowsOn(int page) => Pages[page][PackedPage.RowsAt];

    public override bool Read(int page, int row, RowReader reader) => reader.Read(Pages[page], row);

    /// <summary>The time makes the id unlikely to be that of stale pages in storage, should the last header have been lost.</summary>
    protected void TakeIdAfter(int last, long microseconds) => Id = (last + 1 + (int)((microseconds >> 13) & 0x3FFF)) & 0xFFFF;

    /// <summary>A page to fill, with a place left for it in <see cref="Pages"/>; or null.</summary>
    protected abstract int[]? NextPage();
}
