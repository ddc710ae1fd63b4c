using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// The memory for rows: as many pages as the heap has room for. On the ground they go back to the heap for any request
/// that needs room, and are taken again before the craft can arm.
/// </summary>
internal sealed class PagePool(IMemory? memory)
{
    /// <summary>What is left free: one file of storage with its stream and the frames of the calls to it, or the garbage that the libraries make in a fifth of a second.</summary>
    public const int WorkingBytes = 7000;

    private const int MostPages = PackedPage.PerRecording + CrashRecorder.MostPages;

    /// <summary>What the crash recorder keeps beside a recording, unless that is over a quarter of all. Lent, they are the room to save it in.</summary>
    private const int CrashPages = 4;

    /// <summary>The least that it can work with: one to fill and one to keep.</summary>
    private const int LeastCrashPages = 2;

    /// <summary>The pages that a recording may have.</summary>
    public int RecordingPages;

    public int CapacityRows;

    /// <summary>Beside the pages, when they were last taken. −1 where the heap is not known.</summary>
    public int FreeBytes = -1;

    /// <summary>Whether the heap has too little room to fly, even with no pages.</summary>
    public bool Exhausted;

    /// <summary>Whether there are too few pages for the crash recorder.</summary>
    public bool IsBare;

    /// <summary>Whether <see cref="Fill"/> is due.</summary>
    public bool IsLent = true;

    /// <summary>The free pages are at its end. The recording lists its own from the start, since a second list would cost most of a page.</summary>
    public readonly int[][] Shelf = new int[MostPages][];

    private int _firstFree = MostPages;
    private int _inUse;

    public int[]? Take()
    {
        if (_firstFree == MostPages)
        {
            return null;
        }

        _firstFree++;
        _inUse++;
        return Shelf[_firstFree - 1];
    }

    public void Return(int[][] pages, int count)
    {
        _firstFree -= count;
        Array.Copy(pages, 0, Shelf, _firstFree, count);
        _inUse -= count;
    }

    /// <summary>Gives the free pages to the heap.</summary>
    /// <param name="recorded">The pages at the start of the shelf that are in use.</param>
    public void Lend(int recorded)
    {
        Array.Clear(Shelf, recorded, MostPages - recorded);
        _firstFree = MostPages;
        IsLent = true;
    }

    public bool HeapHasFree(int bytes) => bytes == 0 || memory is null || bytes <= memory.FreeBytes();

    /// <summary>After <see cref="Lend"/>, takes as many pages as leave the working room.</summary>
    public void Fill()
    {
        int free = memory is null ? int.MaxValue : memory.FreeBytes();
        try
        {
            while (_inUse < _firstFree && free - PackedPage.HeapBytes >= WorkingBytes)
            {
                Shelf[_firstFree - 1] = new int[PackedPage.Words];
                _firstFree--;
                free -= PackedPage.HeapBytes;
            }
        }
        catch (OutOfMemoryException)
        {
            // The heap has promised more than it can give, so what it gave must also leave the working room.
            const int WorkingPages = (WorkingBytes / PackedPage.HeapBytes) + 1;
            int spared = MostPages - _firstFree < WorkingPages ? MostPages - _firstFree : WorkingPages;
            Array.Clear(Shelf, _firstFree, spared);
            _firstFree += spared;
            free = spared * PackedPage.HeapBytes;
        }

        IsLent = false;
        Exhausted = free < WorkingBytes;
        FreeBytes = memory is null ? -1 : free < 0 ? 0 : free;
        Share(MostPages - _firstFree + _inUse);
    }

    private void Share(int pages)
    {
        int crashPages = pages / 4 < LeastCrashPages ? LeastCrashPages : pages / 4 < CrashPages ? pages / 4 : CrashPages;
        IsBare = pages < LeastCrashPages;
        RecordingPages = IsBare ? 0 : pages >= PackedPage.PerRecording + LeastCrashPages ? PackedPage.PerRecording : pages - crashPages;
        CapacityRows = RecordingPages * PackedPage.Rows;
    }
}
