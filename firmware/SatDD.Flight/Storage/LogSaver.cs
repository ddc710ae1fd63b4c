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

        bool goesOn = _step == HeaderStep
            ? place.WriteHeader(track, store.Places[0].Sequence + 1)
            : _step * PackedLog.PagesPerFile < track.PageCount && place.WriteFile(track, _step);
        _step++;
        if (!goesOn)
        {
            Finish(track, place);
        }

        store.Sort();
    }

    private void Finish(Track track, PackedLog place)
    {
        place.Load();
        place.Check();
        if (place.Id == track.Id && place.Rows == track.Rows)
        {
            track.Release(recorders.Pool);
        }
        else if (place.Id == track.Id)
        {
            // The whole of it is still in memory, and is not to be listed twice.
            place.Disown();
        }

        _track = null;
    }
}
