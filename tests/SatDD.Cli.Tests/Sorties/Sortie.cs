using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Hardware;

namespace SatDD.Sorties;

/// <summary>One seeded flight of the real flight program, from power-up until its motors have stopped.</summary>
internal sealed class Sortie
{
    private readonly SortiePlan _plan;
    private readonly VirtualBoard _board;
    private readonly SimulatedCraft _craft;
    private readonly Referee _referee;
    private readonly TrueFlight? _trace;
    private BoardStatus _status;
    private double _time;
    private double _faultBegins;
    private double _faultEnds = double.PositiveInfinity;

    private Sortie(SortiePlan plan, GainPool pool, TrueFlight? trace)
    {
        GainRecord starter = StarterGain.For(RandomAirframe.Draw(plan.CraftSeed).Described);
        GainRecord gain = plan.Gain == SortieGain.Starter ? starter : pool.Tuned(plan.CraftSeed)!;
        _board = new(plan.Airframe, plan.Gain == SortieGain.Tuned ? gain : starter, plan.Seed);
        if (plan.Gain == SortieGain.OnTrial)
        {
            using BoardClient client = BoardClient.Connect(_board.Connect());
            client.Flash(gain);
            _board.PowerCycle();
        }

        (_plan, _craft, _trace) = (plan, _board.Craft, trace);
        _referee = new(_craft, plan, new(_craft, plan, gain));
        _status = _board.Program.Status();
        _faultBegins = plan.Mishap is { At: null } ? 0 : double.PositiveInfinity;
    }

    /// <summary>A craft of the pool whose design was refused flies its starter gain.</summary>
    public static SortieResult Fly(int seed, GainPool pool, TrueFlight? trace = null)
    {
        var plan = SortiePlan.Draw(seed, pool.Size);
        bool refused = plan.Gain != SortieGain.Starter && pool.Tuned(plan.CraftSeed) is null;
        return new Sortie(refused ? plan with { Gain = SortieGain.Starter } : plan, pool, trace).Fly();
    }

    private SortieResult Fly()
    {
        var pilot = new RoughPilot(_craft, _plan);
        Follow(pilot.TakeOff(ready: () => _status.ArmingBlockers is Conditions.None or Conditions.ArmSwitchOff));
        if (_referee.Result.Flew)
        {
            _faultBegins = _plan.Mishap?.At is { } at ? _time + at : _faultBegins;
            Follow(pilot.Rough());
            Follow(pilot.Land());
        }

        return _referee.Result;
    }

    private void Follow(IEnumerable<Sticks> plan)
    {
        foreach (Sticks sticks in plan.TakeWhile(_ => !_referee.HasSeenEnough))
        {
            Tick(sticks);
            AwaitFailsafe();
        }
    }

    // Once the board has taken over, or cannot hear, the pilot lets go.
    private void AwaitFailsafe()
    {
        bool descended = false;
        while (!_referee.HasSeenEnough && (_status.State == FlightState.Descending || _craft.Receiver.OutOfRange))
        {
            descended = _status.State == FlightState.Descending;
            Tick(_craft.Receiver.Sticks with { Throttle = 0.5f, Roll = 0, Pitch = 0, Yaw = 0 });
        }

        for (double until = _time + 30; descended && _status.State == FlightState.Disarmed && _craft.Body is { Grip: null, OnGround: false } && _time < until;)
        {
            Tick(default);
            _referee.WatchFall();
        }
    }

    private void Tick(Sticks sticks)
    {
        InjectFault();
        _craft.Receiver.Sticks = sticks;
        _board.Tick();
        _time += StateLayout.PeriodSeconds;
        _status = _board.Program.Status();
        _referee.Watch(_status);
        _trace?.Add(_craft, _status.State);
    }

    private void InjectFault()
    {
        if (_time >= _faultBegins)
        {
            (_faultBegins, _faultEnds) = (double.PositiveInfinity, _time + _plan.Mishap!.Seconds);
            _plan.Mishap.Fault.Begin(_craft);

            // A pilot whose craft is up a tree switches the transmitter off and goes for a ladder.
            _craft.Receiver.OutOfRange |= _plan.Has(FaultKind.Caught);
        }

        if (_time >= _faultEnds)
        {
            _faultEnds = double.PositiveInfinity;
            _plan.Mishap!.Fault.End(_craft);
        }
    }
}
