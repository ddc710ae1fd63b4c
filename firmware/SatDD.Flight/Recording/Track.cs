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

    /// <summary>Adds a round to the page that is being filled; false if that has no room.</summary>
    public bool Append(int[] words, int count, int rows)
    {
        int used = _used;
        if (used + count > PackedPage.Words)
        {
            return false;
        }

        int[] page = _page!;
        Array.Copy(words, 0, page, used, count);
        page[PackedPage.RowsAt] = page[PackedPage.RowsAt] + rows;
        _used = used + count;
        Rows += rows;
        return true;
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
            _used = PackedPage.EntriesAt;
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
