using SatDD.Shared;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Sorties;

/// <summary>A pilot who throws the sticks about as hard as thumbs can, and pulls out of a dive at the last moment.</summary>
internal sealed class RoughPilot(SimulatedCraft craft, SortiePlan plan)
{
    /// <summary>Thumbs reverse a stick from stop to stop at up to this many cycles a second.</summary>
    private const float FastestShake = 5;

    private const float Ceiling = 40;

    private readonly Dice _dice = new(plan.Seed, stream: 2);
    private readonly Quadcopter _body = craft.Body;
    private readonly PilotHands _hands = new(craft);

    /// <summary>Waits for the board to be ready, arms, and climbs.</summary>
    public IEnumerable<Sticks> TakeOff(Func<bool> ready) =>
        FlightPlans.Lasting(2, () => default)
            .Concat(FlightPlans.Lasting(12, () => default).TakeWhile(_ => !ready()))
            .Concat(FlightPlans.Lasting(_dice.Between(0.3, 1.5), () => new(Arm: true)))
            .Concat(FlightPlans.Lasting(_dice.Chance(0.25) ? 0.4 : 0, () => _hands.Steer(throttle: 1)))
            .Concat(FlightPlans.Lasting(5, () => _hands.Climbing(1)).TakeWhile(_ => _body.Height < 1))
            .Concat(FlightPlans.Lasting(25, () => _hands.Climbing(2)).TakeWhile(_ => _body.Height is > 0.5f and var height && height < plan.Height));

    public IEnumerable<Sticks> Rough()
    {
        for (float time = 0; time < plan.RoughSeconds;)
        {
            float seconds = _dice.Chance(0.5) ? _dice.Between(0.1, 0.8) : _dice.Between(0.8, 4);
            _hands.Manual ^= _dice.Chance(0.15);
            foreach (Sticks sticks in _dice.Chance(0.2) ? Drop() : Thrash(seconds))
            {
                time += StateLayout.PeriodSeconds;
                yield return sticks;
            }
        }
    }

    public IEnumerable<Sticks> Land() =>
        FlightPlans.Lasting(60, _hands.Landing).TakeWhile(_ => !_body.OnGround).Concat(FlightPlans.Lasting(0.5, () => new(Arm: true)));

    private bool MustPullUp()
    {
        float sink = Math.Max(0, -_body.Velocity.Z);
        return _body.Height < 0.6f + 0.4f * sink + sink * sink / 5;
    }

    // The throttle closed, and then full until the fall has stopped.
    private IEnumerable<Sticks> Drop() =>
        FlightPlans.Lasting(_dice.Between(0.3, 1.2), () => _hands.Steer(throttle: 0)).TakeWhile(_ => !MustPullUp()).Concat(PullUp());

    private IEnumerable<Sticks> PullUp() =>
        FlightPlans.Lasting(0.1, () => _hands.Steer(throttle: 1))
            .Concat(FlightPlans.Lasting(4, () => _hands.Steer(throttle: 1)).TakeWhile(_ => _body.Velocity.Z < 0.2f || _body.Height < 0.7f));

    private IEnumerable<Sticks> Thrash(float seconds)
    {
        (Func<float, float> roll, Func<float, float> pitch, Func<float, float> yaw) = (Thumb(), Thumb(), Thumb());
        Func<float, float>? throttle = _dice.Chance(0.5) && _body.Height < Ceiling ? Thumb() : null;
        for (float time = 0; time < seconds && !MustPullUp(); time += StateLayout.PeriodSeconds)
        {
            Sticks held = _hands.Towards(plan.Height);
            float collective = throttle is null ? held.Throttle : (1 + throttle(time)) / 2;
            yield return held with { Throttle = collective, Roll = roll(time), Pitch = pitch(time), Yaw = yaw(time) };
        }

        foreach (Sticks sticks in MustPullUp() ? PullUp() : [])
        {
            yield return sticks;
        }
    }

    // One stick from −1 to 1 over time: at a stop, anywhere, centred, or shaken from stop to stop.
    private Func<float, float> Thumb()
    {
        (float stop, float place, float hertz) = (_dice.Pick(-1, 1), _dice.Signed(1), _dice.Between(0.4, FastestShake));
        return _dice.Between(0, 1) switch
        {
            < 0.4f => _ => stop,
            < 0.55f => _ => place,
            < 0.7f => _ => 0,
            _ => time => Math.Clamp(3 * MathF.Sin(MathF.Tau * (hertz * time + place)), -1, 1),
        };
    }
}
