using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Pages in memory to which a row is added each tick.</summary>
internal abstract class Track : Log
{
    public readonly int[][] Pages;
    public int PageCount;

    /// <summary>The gain that flew; null while there are no rows to keep.</summary>
    public GainRecord? Gain;

    private readonly TickPacker _packer;
    private readonly Pacer _pacer;
    private int[]? _page;
    private int _used = PackedPage.Words;
    private int _round, _nextTick;

    protected Track(TickPacker packer, Pacer pacer, int mostPages)
    {
        _packer = packer;
        _pacer = pacer;
        Pages = new int[mostPages][];
        IsInMemory = true;
    }

    /// <summary>Adds the tick that the packer holds, if there is room.</summary>
    public void Append()
    {
        const int Both = PackedPage.RoundWords + PackedPage.TickWords;
        int tick = _pacer.Ticks;
        int words = _round == _packer.Round && _nextTick == tick ? PackedPage.TickWords : Both;
        if (_used + words > PackedPage.Words)
        {
            if (NextPage() is not { } fresh)
            {
                return;
            }

            fresh[PackedPage.RowsAt] = 0;
            fresh[PackedPage.ClockAt] = (int)_pacer.Due;
            Pages[PageCount] = fresh;
            PageCount++;
            _page = fresh;
            _used = PackedPage.EntriesAt;
            words = Both;
        }

        int[] page = _page!;
        Array.Copy(_packer.Entries, Both - words, page, _used, words);
        page[PackedPage.RowsAt] = page[PackedPage.RowsAt] + 1;
        _used += words;
        _round = _packer.Round;
        _nextTick = tick + 1;
        Rows++;
    }

    /// <summary>Forgets the rows, and gives their pages back.</summary>
    public void Release(PagePool pool)
    {
        pool.Return(Pages, PageCount);
        Array.Clear(Pages, 0, Pages.Length);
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
    protected void TakeIdAfter(int last) => Id = (last + 1 + (int)((_pacer.Started >> 13) & 0x3FFF)) & 0xFFFF;

    /// <summary>A page to fill, with a place left for it in <see cref="Pages"/>; or null.</summary>
    protected abstract int[]? NextPage();
}
