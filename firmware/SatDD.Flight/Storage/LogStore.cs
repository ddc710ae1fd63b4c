using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The last three recordings and the last crash or failsafe, wherever each now is.</summary>
internal sealed class LogStore
{
    public readonly PackedLog Crash;
    public readonly FirstVersionLog FirstVersion;

    /// <summary>The places for recordings, newest first, and those that hold none last.</summary>
    public readonly PackedLog[] Places = new PackedLog[Requests.KeptRecordings];

    /// <summary>How many recordings storage holds.</summary>
    public int Count;

    private readonly Recorders _recorders;

    public LogStore(IStorage storage, Recorders recorders)
    {
        _recorders = recorders;
        Crash = new PackedLog(storage, "crash", CrashRecorder.MostPages);
        FirstVersion = new FirstVersionLog(storage);
        for (int place = 0; place < Places.Length; place++)
        {
            Places[place] = new PackedLog(storage, "flight" + place.ToString() + "-", PackedPage.PerRecording);
        }

        Crash.Check();
        Sort();
    }

    /// <summary>By age, from 0 for the newest, or <see cref="Requests.CrashLog"/>; null if there is none.</summary>
    public Log? Find(int which)
    {
        if (which == Requests.CrashLog)
        {
            return _recorders.Crash.Gain is not null ? _recorders.Crash : Crash.Exists ? Crash : null;
        }

        int age = _recorders.Recording.Gain is null ? which : which - 1;
        return age < 0 ? _recorders.Recording : age >= Count ? null : Places[age].Exists ? Places[age] : FirstVersion;
    }

    /// <summary>Counts the rows again where a read has failed; true if it did.</summary>
    public bool Recheck()
    {
        bool newest = Find(0) is LogFiles files && files.Check();
        return Crash.Check() || newest;
    }

    /// <summary>Call after a place has changed.</summary>
    public void Sort()
    {
        Order();

        // A power cut can leave a header and no rows, which must not hide the recordings before it.
        for (int left = Places.Length; left > 0 && Places[0].Exists; left--)
        {
            Places[0].Check();
            if (Places[0].Rows > 0)
            {
                break;
            }

            Places[0].Disown();
            Order();
        }

        Count = 0;
        foreach (PackedLog place in Places)
        {
            Count += place.Exists ? 1 : 0;
        }

        if (FirstVersion.Exists && Count < Places.Length)
        {
            FirstVersion.Check();
            Count++;
        }
    }

    private void Order()
    {
        for (int first = 0; first < Places.Length; first++)
        {
            for (int later = first + 1; later < Places.Length; later++)
            {
                PackedLog place = Places[later];
                if (place.Exists && (!Places[first].Exists || Places[first].Sequence < place.Sequence))
                {
                    Places[later] = Places[first];
                    Places[first] = place;
                }
            }
        }
    }
}
