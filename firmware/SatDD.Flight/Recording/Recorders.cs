namespace SatDD.Flight;

/// <summary>The two things that log a tick, and the memory that they share.</summary>
internal sealed class Recorders
{
    public readonly PagePool Pool;
    public readonly TickPacker Packer;
    public readonly Recorder Recording;
    public readonly CrashRecorder Crash;

    private readonly Excitation _excitation;

    public Recorders(FlightLoop loop, Pacer pacer, IMemory? memory)
    {
        _excitation = loop.Excitation;
        Pool = new PagePool(memory);
        Packer = new TickPacker(loop, pacer);
        Crash = new CrashRecorder(loop, Packer, pacer, Pool);
        Recording = new Recorder(Packer, pacer, Pool, Crash);
    }

    public void LogTick()
    {
        Packer.PackTick();
        Crash.Append();
        if (_excitation.Recording && Recording.Rows < Pool.CapacityRows)
        {
            Recording.Append();
        }
    }

    public void LogRound()
    {
        Packer.PackRound();
        Crash.Watch();
    }
}
