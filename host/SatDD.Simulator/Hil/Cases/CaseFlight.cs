using System.Numerics;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Hil.Cases;

/// <summary>Flies one case on a board in the loop, and fills its trace.</summary>
internal sealed class CaseFlight(HilCase @case, HilLoop loop, TrueFlight trace)
{
    private const float ClimbingSpeed = 2;
    private const float RestSpeed = 0.05f;

    private readonly SimulatedCraft _craft = loop.Craft;
    private readonly Quadcopter _body = loop.Craft.Body;
    private readonly PilotHands _hands = new(loop.Craft);
    private float _height = @case.TakeOff;

    /// <summary>A slow craft may still be closing on the pilot's height at time zero, and is right to go on to it.</summary>
    private float HoverHeight => @case.TakeOff > 0 && @case.Sticks.Count == 0 ? @case.TakeOff : _body.Height;

    private bool IsAtRest => _body.InContact && _body.Velocity.Length() < RestSpeed && _craft.Commands == Vector4.Zero;

    /// <summary>What went wrong, or null.</summary>
    /// <param name="airframe">The craft whose hover an upset is measured from.</param>
    /// <param name="gain">That the board flies.</param>
    public string? Fly(Airframe airframe, GainRecord gain)
    {
        if (@case.Upset is { } upset)
        {
            UpsetBench.Start(loop, airframe, gain, upset);
            _height = _body.Height - (float)upset.Start[StateLayout.Height];
            return Play((_height, 0));
        }

        loop.StartOnGround();
        return (@case.TakeOff > 0 ? TakeOff() : null) ?? Play((HoverHeight, _body.Angles.Z));
    }

    private string? TakeOff()
    {
        bool HasArrived() => Math.Abs(_body.Height - _height) < 0.25f && Math.Abs(_body.Velocity.Z) < 0.25f;

        IEnumerable<Sticks> aloft = FlightPlans.Lasting(15 + 1.5 * _height, MakeForHeight).TakeWhile(_ => !HasArrived())
            .Concat(FlightPlans.Lasting(2, MakeForHeight));
        IEnumerable<Sticks> plan = FlightPlans.Lasting(2, () => default)
            .Concat(FlightPlans.Lasting(0.5, () => new(Arm: true)))
            .Concat(aloft.TakeWhile(_ => loop.State != FlightState.Disarmed && !_body.Crashed));
        foreach (Sticks sticks in plan)
        {
            Tick(sticks);
        }

        return _body.Crashed ? "it crashed on taking off"
            : loop.State != FlightState.Flying || Math.Abs(_body.Height - _height) > 0.5f + 0.1f * _height
                ? FormattableString.Invariant($"the pilot could not take it to {_height} m")
            : null;
    }

    private string? Play((float Height, float Yaw) hover)
    {
        var judge = new CaseJudge(@case, loop, trace, hover);
        int lastStep = Ticks.In(@case.LastChange);
        bool hasBeenArmed = loop.State != FlightState.Disarmed;
        trace.MarkTimeZero();
        for (int tick = 0; tick <= Ticks.In(@case.Seconds); tick++)
        {
            Disturb(tick);
            Tick(SticksAt(tick));
            hasBeenArmed |= loop.State != FlightState.Disarmed;
            string? failure = judge.Judge(tick);
            bool isOver = hasBeenArmed && loop.State == FlightState.Disarmed && IsAtRest && tick > lastStep;
            if (failure is not null || (isOver && judge.IsSatisfied))
            {
                return failure;
            }
        }

        return null;
    }

    private void Disturb(int tick)
    {
        foreach (WindStep wind in @case.Winds.Where(step => Ticks.In(step.At) == tick))
        {
            _body.Wind.Blow(wind.Air);
        }

        foreach (FaultStep step in @case.Faults)
        {
            if (Ticks.In(step.At) == tick)
            {
                step.Fault.Begin(_craft);
            }

            if (Ticks.In(step.Until) == tick)
            {
                step.Fault.End(_craft);
            }
        }
    }

    private Sticks SticksAt(int tick)
    {
        if (@case.Sticks.LastOrDefault(step => Ticks.In(step.At) <= tick) is not { } step)
        {
            return @case.Upset is not null ? Sticks.Hover : @case.TakeOff > 0 ? MakeForHeight() : default;
        }

        (_height, _hands.Manual) = (step.Height ?? _height, step.Manual);
        return step.Over(step.Throttle is { } throttle ? _hands.Steer(throttle) : MakeForHeight());
    }

    private Sticks MakeForHeight() => _height > 0 ? _hands.Towards(_height, ClimbingSpeed) : _body.OnGround ? new(Arm: true) : _hands.Landing();

    private void Tick(Sticks sticks)
    {
        _craft.Receiver.Sticks = sticks;
        loop.Tick();
        trace.Add(_craft, loop.State);
    }
}
