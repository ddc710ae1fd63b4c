using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// The memory for rows: as many pages as the heap has room for. On the ground they go back to the heap for any request
/// that needs room, and are taken again before the craft can arm.
/// </summary>
internal sealed class PagePool(IMemory? memory)
{
    /// <summary>What is left free: one file of storage with its stream, or the garbage that the libraries make in a fifth of a second.</summary>
    public const int WorkingBytes = 6000;

    private const int MostPages = PackedPage.PerRecording + CrashRecorder.MostPages;

    /// <summary>What the crash recorder keeps beside a full recording, unless that is over a quarter of all.</summary>
    private const int LeastCrashPages = 3;

    /// <summary>The pages that a recording may have.</summary>
    public int RecordingPages;

    public int CapacityRows;

    /// <summary>Beside the pages, when they were last taken. −1 where the heap is not known.</summary>
    public int FreeBytes = -1;

    /// <summary>Whether the heap has too little room to fly, even with no pages.</summary>
    public bool Exhausted;

    /// <summary>Whether <see cref="Fill"/> is due.</summary>
    public bool IsLent = true;

    private readonly int[][] _free = new int[MostPages][];
    private int _count;
    private int _inUse;

    public int[]? Take()
    {
        if (_count == 0)
        {
            return null;
        }

        _count--;
        _inUse++;
        return _free[_count];
    }

    public void Return(int[][] pages, int count)
    {
        Array.Copy(pages, 0, _free, _count, count);
        _count += count;
        _inUse -= count;
    }

    /// <summary>Gives the free pages to the heap; false if it then still lacks the room.</summary>
    public bool Lend(int bytes)
    {
        Array.Clear(_free, 0, _free.Length);
        _count = 0;
        IsLent = true;
        return memory is null || bytes <= memory.FreeBytes();
    }

    public void Fill()
    {
        Array.Clear(_free, 0, _free.Length);
        _count = 0;
        int free = memory is null ? int.MaxValue : memory.FreeBytes();
        try
        {
            while (_count + _inUse < MostPages && free - PackedPage.HeapBytes >= WorkingBytes)
            {
                _free[_count] = new int[PackedPage.Words];
                _count++;
                free -= PackedPage.HeapBytes;
            }
        }
        catch (OutOfMemoryException)
        {
            // The heap has promised more than it can give, so what it gave must also leave the working room.
            const int WorkingPages = (WorkingBytes / PackedPage.HeapBytes) + 1;
            int spared = _count < WorkingPages ? _count : WorkingPages;
            _count -= spared;
            Array.Clear(_free, _count, spared);
            free = spared * PackedPage.HeapBytes;
        }

        IsLent = false;
        Exhausted = free < WorkingBytes;
        FreeBytes = memory is null ? -1 : free < 0 ? 0 : free;
        Share(_count + _inUse);
    }

    private void Share(int pages)
    {
        int forRecording = pages - (pages / 4 < LeastCrashPages ? pages / 4 : LeastCrashPages);
        RecordingPages = forRecording < PackedPage.PerRecording ? forRecording : PackedPage.PerRecording;
        CapacityRows = RecordingPages * PackedPage.Rows;
    }
}
