using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Keeps a disarmed board's storage and memory ready for the next flight.</summary>
internal sealed class Housekeeping(FlightLoop loop, PagePool pool, LogSaver saver, RowStream stream)
{
    public void Work()
    {
        bool saving = saver.SaveSome();
        loop.Watch.Set(Conditions.SavingLog, saving);
        if (saving)
        {
            stream.Rest();
        }
        else if (pool.IsLent)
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

        return pool.Lend(bytes);
    }

    public void TakeMemory()
    {
        stream.Rest();
        pool.Fill();
        loop.Watch.Set(Conditions.OutOfMemory, pool.Exhausted);
        loop.Excitation.MaxRounds = pool.CapacityRows / Chores.Count;
    }
}
