using System;

namespace SatDD.Flight;

/// <summary>The two things that keep a flight's rounds, and the memory that they share.</summary>
internal sealed class Recorders
{
    public readonly PagePool Pool;
    public readonly TickPacker Packer;
    public readonly Recorder Recording;
    public readonly CrashRecorder Crash;

    /// <summary>The round that was filed last.</summary>
    private PackedRound? _filed;

    public Recorders(FlightLoop loop, TickPacker packer, Pacer pacer, IMemory? memory)
    {
        Packer = packer;
        Pool = new PagePool(memory);
        Crash = new CrashRecorder(loop, pacer, Pool);
        Recording = new Recorder(pacer, Pool, Crash);
    }

    /// <summary>Gives every page that holds no rows to the heap.</summary>
    public void Lend()
    {
        Array.Clear(Crash.Pages, Crash.PageCount, Crash.Pages.Length - Crash.PageCount);
        Pool.Lend(Recording.PageCount);
    }

    public void OnArming()
    {
        Crash.OnArming();
        Packer.Restart();
        _filed = null;
    }

    /// <param name="lastCrashId">That of the last crash that was kept.</param>
    public void OnDisarming(int lastCrashId)
    {
        if (_filed != Packer.Finished)
        {
            FileRound();
        }

        Packer.PackRound();
        FileRound();
        Crash.OnDisarming(lastCrashId);
    }

    /// <summary>Once a round, files the one before; false if that took a new page, and so the rest of the tick's time.</summary>
    public bool FileRound()
    {
        PackedRound round = Packer.Finished;
        _filed = round;
        int count = round.Used;
        int rows = (count - (PackedPage.RoundWords * (round.Gaps + 1))) / PackedPage.TickWords;
        if (rows <= 0)
        {
            return true;
        }

        // The two turn their pages together, so that the link loses one turn to it and not two.
        Recorder recording = Recording;
        if (round.IsRecorded && recording.Rows + rows <= Pool.CapacityRows)
        {
            if (count > recording.Room)
            {
                recording.TurnPage(round, rows);
                Crash.TurnPage(round, rows);
                return false;
            }

            recording.Append(round.Words, count, rows);
        }

        if (count <= Crash.Room)
        {
            Crash.Append(round.Words, count, rows);
            return true;
        }

        // Trying for a page in every round would take every turn of the link and the telemetry.
        if (Pool.IsBare)
        {
            return true;
        }

        Crash.TurnPage(round, rows);
        return false;
    }
}
