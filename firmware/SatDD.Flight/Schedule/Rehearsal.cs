using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// Makes a disarmed tick, with its real devices, do the work of a recording one, and times it. Where the linker put the
/// runtime decides that time, so no figure from another board will do. A board whose tick does not fit will not arm.
/// </summary>
internal sealed class Rehearsal(FlightLoop loop, IClock clock, Pacer pacer, TickPacker packer)
{
    private const int WindowTicks = StateLayout.TicksPerSecond / 2;

    /// <summary>Encoding this many bytes stands in for what a chore and the log do only in the air.</summary>
    private const int StandInBytes = 6;

    /// <summary>The second longest tick of the last window. One slow tick, such as a collection, costs a flight only a chore.</summary>
    public int Microseconds;

    private readonly FrameWriter _writer = new(StandInBytes);
    private readonly byte[] _encoded = new byte[(2 * StandInBytes) + 1];
    private int _ticks, _longest, _secondLongest;

    /// <summary>After the loop's own tick and chore.</summary>
    public void Perform(int chore, HostLink link)
    {
        if (loop.Supervisor.State == FlightState.Disarmed)
        {
            Work(chore, link);
            Judge((int)(clock.Microseconds() - pacer.Started));
        }
    }

    private void Work(int chore, HostLink link)
    {
        loop.Rehearse();
        packer.PackRound();
        packer.PackTick();
        _writer.Begin(MessageType.None, 0, StandInBytes);
        _writer.Encode(_encoded, 0, StandInBytes);
        if (chore == Chores.ServeHost)
        {
            link.Listen();
        }
    }

    private void Judge(int work)
    {
        if (work > _secondLongest)
        {
            _secondLongest = work < _longest ? work : _longest;
            _longest = work < _longest ? _longest : work;
        }

        _ticks++;
        if (_ticks == WindowTicks || _secondLongest > StateLayout.PeriodMicroseconds)
        {
            Microseconds = _secondLongest;
            loop.Watch.Set(Conditions.TickTooSlow, Microseconds > StateLayout.PeriodMicroseconds);
        }

        if (_ticks == WindowTicks)
        {
            _ticks = 0;
            _longest = 0;
            _secondLongest = 0;
        }
    }
}
