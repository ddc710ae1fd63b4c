using System;

namespace SatDD.Flight;

/// <summary>Moves what a flight logged into storage, a file at a time. What does not read back stays in memory.</summary>
internal sealed class LogSaver(LogStore store, Recorders recorders)
{
    private const int HeaderStep = -1;

    private Track? _track;
    private PackedLog? _place;
    private int _step;
    private int _erased;
    private int _recordingsTried, _crashesTried;

    /// <summary>Writes one file if any is due; false if none was.</summary>
    public bool SaveSome()
    {
        if (_track is null && !Choose())
        {
            return false;
        }

        try
        {
            recorders.Lend();
            Continue(_track!, _place!);
        }
        catch (OutOfMemoryException)
        {
            // Trying for ever would keep the craft from arming, and the host from the rows.
            _track = null;
        }

        return true;
    }

    private bool Choose()
    {
        // A crash goes first: its pilot may not wait, and its pages then make room for the recording's files.
        if (_crashesTried != recorders.Crash.Kept)
        {
            _crashesTried = recorders.Crash.Kept;
            _track = recorders.Crash;
            _place = store.Crash;
        }
        else if (_recordingsTried != recorders.Recording.Begun)
        {
            _recordingsTried = recorders.Recording.Begun;
            _track = recorders.Recording;
            _place = store.Places[store.Places.Length - 1];
        }

        if (_track is { Gain: null } or { Rows: 0 })
        {
            _track.Release(recorders.Pool);
            _track = null;
        }

        _step = HeaderStep;
        return _track is not null;
    }

    private void Continue(Track track, PackedLog place)
    {
        // A recording of the first version takes the room of two.
        if (store.FirstVersion.Exists && store.Places[0].Exists && place != store.Crash)
        {
            store.FirstVersion.Erase(_erased);
            _erased++;
            return;
        }

        bool isComplete = _step * PackedLog.PagesPerFile >= track.PageCount;
        bool goesOn = _step == HeaderStep
            ? place.WriteHeader(track, store.Places[0].Sequence + 1)
            : !isComplete && place.WriteFile(track, _step) && place.ReadsBack(track, _step);
        _step++;
        if (!goesOn)
        {
            Finish(track, place, isComplete);
        }

        store.Sort();
    }

    private void Finish(Track track, PackedLog place, bool isComplete)
    {
        place.Load();
        if (isComplete && place.Exists && place.Id == track.Id)
        {
            // Counting the rows reads file after file, which breaks a small heap up. So the pages go first.
            track.Release(recorders.Pool);
            recorders.Lend();
        }
        else if (place.Id == track.Id)
        {
            // The whole of it is still in memory, and is not to be listed twice.
            place.Disown();
        }

        place.Check();
        _track = null;
    }
}
