using System.Numerics;
using MathNet.Numerics.Statistics;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Flight;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Boards;

namespace SatDD.Fleet;

internal enum Throttle
{
    /// <summary>The stick is closed.</summary>
    Low,

    /// <summary>The board holds the height.</summary>
    Hover,

    Full,

    /// <summary>The stick is thrown from end to end, every 0.1 to 0.4 s.</summary>
    Switching,
}

/// <summary>What a gain does on the nonlinear craft, flown by the flight program with its own estimator.</summary>
internal sealed class TestFlights(Airframe airframe, GainRecord gain)
{
    /// <summary>A start with a wound-up integrator is proven to come back only slowly, so one that is still on its way is flown for longer.</summary>
    private const double RecoverySeconds = 8, SlowRecoverySeconds = 20;

    /// <summary>A flight at full throttle from this charge ends close to the failsafe.</summary>
    private const double LowCharge = 0.2;

    /// <summary>How many flights <see cref="Failures"/> has flown.</summary>
    public int Flown { get; private set; }

    /// <summary>How many of them needed the longer time.</summary>
    public int Slow { get; private set; }

    private bool HasHeightSensor => airframe.Devices.RangeSensor != HeightSensorKind.None;

    /// <summary>Flies from the design's boundary, with so many starts of the attitude at each throttle, and gives a line for each that fails.</summary>
    public List<string> Failures(DesignFile design, int starts, int seed)
    {
        var boundary = new Boundary(design, seed);
        Throttle[] throttles = RigidBodyRecovery.Of(design) is null ? [Throttle.Hover] : Enum.GetValues<Throttle>();
        bool holdsHeight = HasHeightSensor && !design.Quadcopter!.PilotHasThrottle;
        List<(string Name, UpsetFlight Flight)> flights =
        [
            .. from throttle in throttles
               from start in boundary.OfAttitude(starts).Index()
               select ($"start {start.Index} at {throttle} throttle", From(start.Item, throttle, seed + start.Index)),
            .. from start in (holdsHeight ? boundary.OfHeight() : []).Index()
               select ($"height start {start.Index}", Recover(airframe, new() { Start = start.Item })),
        ];
        Flown += flights.Count;
        return
        [
            .. from each in flights
               where !each.Flight.Recovered
               let last = string.Join(' ', each.Flight.States[^1].Take(StateLayout.MotorLag).Select(entry => $"{entry:0.00}"))
               select $"{each.Name}: {each.Flight.Outcome} after {each.Flight.States.Count} ticks ({each.Flight.Cause}), at {last}",
        ];
    }

    /// <summary>The seed also chooses the battery, full or low, and how quickly the throttle switches.</summary>
    public UpsetFlight From(double[] start, Throttle throttle, int seed)
    {
        Airframe charged = airframe.WithCharge(seed % 2 == 0 ? 1 : LowCharge);
        var upset = new Upset { Start = start, Seed = seed };
        if (throttle == Throttle.Hover)
        {
            return Recover(charged, upset);
        }

        // With a height sensor, the change from holding the height would soften the stick's first move.
        double beat = 0.1 * (1 + seed % 4);
        return Recover(charged.WithoutRangeSensor(), upset with
        {
            Throttle = time => throttle == Throttle.Full || (throttle == Throttle.Switching && (int)(time / beat) % 2 == 1) ? 1 : 0,
        });
    }

    /// <summary>From a roll of 0.5 rad: the seconds until it is first within 0.05 rad of level, and until it stays there.</summary>
    public (double Levelling, double Settling) RollUpset()
    {
        double[] rolls = Series(Fly(Upset.Of(StateLayout.Roll, UpsetResponse.StandardRoll) with { Seconds = 3 }), StateLayout.Roll);
        int level = Array.FindIndex(rolls, roll => roll <= 0.1 * UpsetResponse.StandardRoll);
        return (level < 0 ? double.PositiveInfinity : level * HoverModel.Period, UpsetResponse.Of(rolls, UpsetResponse.StandardRoll).Settling);
    }

    /// <summary>The pilot asks for 0.3 rad for a second. Held longer, drag and the estimator decide the angle and not the gain.</summary>
    public double RollStepOvershoot()
    {
        const double Step = 0.3;
        return Math.Max(0, Series(Fly(new() { RollReference = Step, Seconds = 1 }), StateLayout.Roll).Max() / Step - 1);
    }

    /// <summary>The largest standard deviation of a motor's command in hover.</summary>
    public double HoverNoise()
    {
        UpsetFlight flight = Fly(new() { Seconds = 4 });
        return flight.Recovered
            ? Enumerable.Range(0, StateLayout.Motors)
                .Max(motor => flight.Commands.Skip(StateLayout.TicksPerSecond).Select(commands => commands[motor]).StandardDeviation())
            : double.PositiveInfinity;
    }

    /// <summary>The worst height error in the tenth second after 10% of mass is added. Null with no height sensor.</summary>
    public double? HeightErrorWhenHeavier() => !HasHeightSensor ? null
        : Series(Fly(new() { MassFactor = 1.1, Seconds = 10 }), StateLayout.Height).TakeLast(StateLayout.TicksPerSecond).Max(Math.Abs);

    /// <summary>The most tilt when a hovering craft is pushed about its roll axis, at so many rad/s², for as long as the design's figures say.</summary>
    public double TiltInGust(double push)
    {
        var board = new VirtualBoard(airframe, gain, seed: 1);
        board.AwaitCalibration();
        UpsetBench.Start(new VirtualLoop(board), airframe, gain, new());
        double most = 0;
        for (int tick = 0; tick < 2 * StateLayout.TicksPerSecond; tick++)
        {
            bool blows = tick < RigidBodyRecovery.GustSeconds * StateLayout.TicksPerSecond;
            board.Craft.Body.Rate += Vector3.UnitX * (blows ? (float)push * StateLayout.PeriodSeconds : 0);
            board.Tick();
            most = Math.Max(most, board.Craft.Body.Tilt);
        }

        return most;
    }

    private static double[] Series(UpsetFlight flight, int state) => [.. flight.States.Select(states => states[state])];

    private UpsetFlight Recover(Airframe craft, Upset upset)
    {
        UpsetFlight flight = UpsetBench.Fly(craft, gain, upset with { Seconds = RecoverySeconds });
        if (flight.Outcome != UpsetOutcome.Unsettled)
        {
            return flight;
        }

        Slow++;
        return UpsetBench.Fly(craft, gain, upset with { Seconds = SlowRecoverySeconds });
    }

    private UpsetFlight Fly(Upset upset) => UpsetBench.Fly(airframe, gain, upset);
}
