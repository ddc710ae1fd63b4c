using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// The last seconds of every flight, which are kept if it had a crash or a failsafe. The seconds before a failsafe stay
/// while the flight goes on. It uses the pages that the recording has not yet needed.
/// </summary>
internal sealed class CrashRecorder(FlightLoop loop, Pacer pacer, PagePool pool) : Track(new int[MostPages][])
{
    public const int MostPages = 16;

    /// <summary>How far back a flight that the arm switch ended is searched for a crash: about two seconds.</summary>
    private const int SearchedPages = 5;

    /// <summary>A round has reached its page by then.</summary>
    private const int FilingRounds = 3;

    private const float CrashTilt = 1.2f * TickRow.PerRadian;
    private const float CrashForce = 8 * Scalar.Gravity * TickRow.PerMetrePerSecondSquared;

    /// <summary>Counts the flights since power-up whose rows are to be kept.</summary>
    public int Kept;

    /// <summary>How many of the first pages are from before a failsafe.</summary>
    private int _pinned;

    private Conditions _failsafes;
    private int _failsafeRounds;
    private bool _airborne;

    public void OnArming()
    {
        Release(pool);
        _pinned = 0;
        _failsafes = Conditions.None;
        _failsafeRounds = 0;
        _airborne = false;
    }

    /// <summary>Once a round while armed.</summary>
    public void Watch()
    {
        Supervisor supervisor = loop.Supervisor;
        _failsafeRounds = (supervisor.LastStop & Supervisor.Mishap) == 0 ? 0 : _failsafeRounds + 1;
        if (_failsafeRounds is > 0 and <= FilingRounds)
        {
            _pinned = PageCount;
            _failsafes |= supervisor.LastStop;
        }

        _airborne = supervisor.State > FlightState.OnGround;
    }

    /// <param name="lastId">That of the rows that were last kept.</param>
    public void OnDisarming(int lastId)
    {
        // Turning the radio off after landing is no failsafe.
        Conditions harmless = _airborne ? Conditions.None : Conditions.RadioLost | Conditions.BatteryLow;
        Conditions stop = loop.Supervisor.LastStop;
        Conditions cause = (_failsafes | (stop & ~harmless)) & Supervisor.Mishap;
        if (cause == Conditions.None && EndedViolently())
        {
            cause = stop;
        }

        if (cause == Conditions.None || Rows == 0)
        {
            Release(pool);
            return;
        }

        TakeIdAfter(lastId, pacer.Started);
        Cause = cause;
        Gain = loop.Controller.Law.Gain;
        Kept++;
    }

    /// <summary>The page that can best be spared, but never the one that is being filled.</summary>
    public int[]? GiveUpPage()
    {
        if (PageCount < 2)
        {
            return null;
        }

        // What came before a failsafe and what has come since share the room equally.
        int spared = PageCount - _pinned > _pinned && _pinned < PageCount - 1 ? _pinned : 0;
        int[] page = Pages[spared];
        _pinned -= spared < _pinned ? 1 : 0;
        PageCount--;
        Rows -= page[PackedPage.RowsAt];
        Array.Copy(Pages, spared + 1, Pages, spared, PageCount - spared);
        return page;
    }

    protected override int[]? NextPage() => (PageCount < MostPages ? pool.Take() : null) ?? GiveUpPage();

    /// <summary>A pilot often turns the arm switch off before the supervisor has judged a crash.</summary>
    private bool EndedViolently()
    {
        var reader = new RowReader();
        short[] words = reader.Words;
        for (int page = PageCount > SearchedPages ? PageCount - SearchedPages : 0; page < PageCount; page++)
        {
            for (int row = 0; row < RowsOn(page); row++)
            {
                while (!Read(page, row, reader))
                {
                }

                float roll = words[TickRow.State + StateLayout.Roll], pitch = words[TickRow.State + StateLayout.Pitch];
                float force = words[TickRow.AccelerationZ];
                if (CrashTilt * CrashTilt < (roll * roll) + (pitch * pitch) || CrashForce * CrashForce < force * force)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
