using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The recording that a design is made from, until it has been saved.</summary>
internal sealed class Recorder(Pacer pacer, PagePool pool, CrashRecorder crashRecorder) : Track(pool.Shelf)
{
    /// <summary>Counts the recordings since power-up.</summary>
    public int Begun;

    /// <param name="gain">The gain that is flying.</param>
    /// <param name="lastId">That of the newest recording so far.</param>
    public void Begin(GainRecord gain, int lastId)
    {
        Release(pool);
        TakeIdAfter(lastId, pacer.Started);
        Gain = gain;
        Begun++;
    }

    protected override int[]? NextPage() => PageCount < pool.RecordingPages ? pool.Take() ?? crashRecorder.GiveUpPage() : null;
}
