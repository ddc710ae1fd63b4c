using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Keeps a disarmed board's storage and memory ready for the next flight.</summary>
internal sealed class Housekeeping(FlightLoop loop, Recorders recorders, LogStore logs, LogSaver saver, RowStream stream)
{
    public void Work()
    {
        bool saving = saver.SaveSome();
        loop.Watch.Set(Conditions.SavingLog, saving || stream.IsReadingFiles);
        if (saving || logs.Recheck())
        {
            stream.Rest();
        }
        else if (recorders.Pool.IsLent && !stream.IsReadingFiles)
        {
            TakeMemory();
        }
    }

    /// <summary>Finishes saving, and frees the recorders' memory for a request; false if there is still too little.</summary>
    public bool MakeRoom(int bytes)
    {
        stream.Rest();
        while (loop.Supervisor.State == FlightState.Disarmed && saver.SaveSome())
        {
        }

        recorders.Lend();
        return recorders.Pool.HeapHasFree(bytes);
    }

    /// <summary>Takes back whatever memory has been lent.</summary>
    public void TakeMemory()
    {
        PagePool pool = recorders.Pool;
        stream.Rest();
        if (!pool.IsLent)
        {
            return;
        }

        recorders.Lend();
        pool.Fill();
        loop.Watch.Set(Conditions.OutOfMemory, pool.Exhausted);
        loop.Excitation.MaxRounds = pool.CapacityRows / Chores.Count;
    }
}
