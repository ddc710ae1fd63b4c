using System.Collections.Concurrent;
using System.Numerics;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Physics;

namespace SatDD.Flight.Tests;

/// <summary>A flight of a built-in craft from power-up, on its starter gain or on the gain that is tuned from one flight.</summary>
internal sealed class Outing
{
    public static readonly Sticks Armed = new(Arm: true);

    private static readonly ConcurrentDictionary<string, Lazy<GainRecord>> TunedGains = [];

    private static readonly QuadcopterOptions GainAlone = new() { ProvesPrevious = false, ProvesHeightCost = false };

    private Vector4 _lastCommands;

    /// <summary>With <paramref name="onTrial"/>, the gain is flashed over another and is not yet committed.</summary>
    public Outing(string craft, bool tuned, Func<Airframe, Airframe>? change = null, bool onTrial = false)
    {
        Airframe airframe = AirframeFile.Load(craft);
        Gain = tuned ? TunedGains.GetOrAdd(craft, name => new(() => QuadcopterGain.ToRecord(FleetCraft.BuiltIn(name).Tune(GainAlone)))).Value : StarterGain.For(airframe);
        GainRecord first = !onTrial ? Gain : tuned ? StarterGain.For(airframe) : StarterGain.FirstVersion(airframe);
        Bench = new(change?.Invoke(airframe) ?? airframe, Bench.FlashWith(first));
        Hands = new(Bench.Craft);
        Bench.AfterTick = Note;
        if (onTrial)
        {
            Assert.Equal(ResultCode.Ok, Bench.Command(MessageType.WriteGain, Gain.Encode()));
            Bench.PowerCycle();
        }
    }

    public Outing(Airframe airframe, GainRecord gain)
    {
        Gain = gain;
        Bench = new(airframe, Bench.FlashWith(gain)) { AfterTick = Note };
        Hands = new(Bench.Craft);
    }

    public static TheoryData<string, bool> All { get; } = new()
    {
        { "flix", false }, { "flix", true }, { "crazyflie", false }, { "crazyflie", true }, { "litewing", false }, { "litewing", true },
    };

    public Bench Bench { get; }

    public GainRecord Gain { get; }

    public PilotHands Hands { get; }

    public Quadcopter Body => Bench.Body;

    public BoardStatus Status => Bench.Status;

    /// <summary>This and the next four are the extremes since <see cref="Mark"/>.</summary>
    public float Highest { get; private set; }

    public float Lowest { get; private set; }

    public float FastestClimb { get; private set; }

    public float MostTilt { get; private set; }

    /// <summary>Of the mean command, from one tick to the next.</summary>
    public float LargestStep { get; private set; }

    /// <summary>The fastest that it has met the ground since <see cref="Mark"/>.</summary>
    public float Impact { get; private set; }

    public static Airframe Ranging(Airframe airframe) =>
        airframe with { Devices = airframe.Devices with { RangeSensor = HeightSensorKind.TfLunaUart } };

    public static Airframe Blind(Airframe airframe) => airframe.WithoutRangeSensor();

    public Outing Mark()
    {
        (Highest, Lowest, FastestClimb, MostTilt, LargestStep, Impact) = (Body.Height, Body.Height, Body.Velocity.Z, 0, 0, 0);
        return this;
    }

    public Outing Hold(double seconds, Sticks sticks)
    {
        Bench.Run(seconds, sticks);
        return this;
    }

    public Outing Hold(double seconds, float throttle) => Hold(seconds, Sticks.Hover with { Throttle = throttle });

    public Outing Fly(double seconds, Func<Sticks> sticks, Func<bool>? until = null)
    {
        Bench.Fly(FlightPlans.Lasting(seconds, sticks).TakeWhile(_ => until?.Invoke() != true));
        return this;
    }

    public Outing Arm()
    {
        Hold(2, default(Sticks)).Hold(0.5, Armed);
        Assert.Equal(FlightState.OnGround, Status.State);
        return this;
    }

    /// <summary>Takes off, climbs and hovers.</summary>
    public Outing ClimbTo(float height)
    {
        Fly(120, () => Hands.Towards(height + 0.3f, speed: 2.5f), until: () => Body.Height > height).Fly(3, () => Hands.Towards(height));
        Assert.Equal(height, Body.Height, 0.1 + (0.2 * height));
        return Mark();
    }

    public Outing Land() => Fly(60, Hands.Landing, until: () => Body.OnGround).Hold(2, Armed);

    public Outing Suffer(FaultKind kind, float size = 0, int axis = 0)
    {
        new Fault(kind, size, axis).Begin(Bench.Craft);
        return this;
    }

    /// <summary>Loses the radio for good, and gives the seconds until the motors stop.</summary>
    public double LoseRadio() => Mark().Suffer(FaultKind.RadioLost).Bench.RunUntil(() => Status.State == FlightState.Disarmed, 120);

    public void AssertLanded(double slowerThan)
    {
        Assert.Equal((FlightState.Disarmed, true), (Status.State, Body.OnGround));
        Assert.True(Status.LastStop.HasFlag(Conditions.Landed), $"It stopped for {Status.LastStop}.");
        Assert.InRange(Impact, 0.05, slowerThan);
    }

    private void Note()
    {
        Vector4 commands = Bench.Craft.Commands;
        Highest = Math.Max(Highest, Body.Height);
        Lowest = Math.Min(Lowest, Body.Height);
        FastestClimb = Math.Max(FastestClimb, Body.Velocity.Z);
        MostTilt = Math.Max(MostTilt, Body.Tilt);
        LargestStep = Math.Max(LargestStep, Math.Abs(Vector4.Sum(commands - _lastCommands)) / 4);
        Impact = Body.OnGround && Highest > 0.2f ? Math.Max(Impact, Body.TouchDownSpeed) : Impact;
        _lastCommands = commands;
    }
}
