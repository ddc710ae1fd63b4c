using System.Numerics;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Boards;

/// <summary>One flight as the pilot's sticks for each tick, from the ground to the ground.</summary>
internal sealed class FlightPlans(SimulatedCraft craft)
{
    private const float CruiseHeight = 1.5f;

    /// <summary>The pilot flies on with the same cell until it is down to this.</summary>
    private const double SpentCharge = 0.3;

    private readonly Quadcopter _body = craft.Body;
    private readonly PilotHands _hands = new(craft);

    public IEnumerable<Sticks> For(RequestedFlight flight) => Sortie(flight == RequestedFlight.Recording ? Excitation() : Trial());

    /// <summary>Arms, takes off, flies the given part, lands and disarms. A crash or a failed take-off cuts it short.</summary>
    private IEnumerable<Sticks> Sortie(IEnumerable<Sticks> aloft)
    {
        _body.SetOnGround();
        if (_body.Propulsion.Charge < SpentCharge)
        {
            _body.Propulsion.Recharge();
        }

        IEnumerable<Sticks> flight = Lasting(2, () => default)
            .Concat(Lasting(0.5, () => new(Arm: true)))
            .Concat(TakeOff())
            .Concat(Hover(3).Concat(aloft).TakeWhile(_ => !_body.OnGround))
            .Concat(Land());
        return flight.TakeWhile(_ => !_body.Crashed).Concat(Lasting(1, () => default));
    }

    public static IEnumerable<Sticks> Lasting(double seconds, Func<Sticks> sticks) =>
        Enumerable.Range(0, (int)Math.Round(seconds * StateLayout.TicksPerSecond)).Select(_ => sticks());

    private IEnumerable<Sticks> Hover(double seconds) => Lasting(seconds, Cruise);

    // The board ends the excitation and the recording by itself after 20 s.
    private IEnumerable<Sticks> Excitation() => Lasting(20.3, () => Cruise() with { Excite = true }).Concat(Hover(0.7));

    // A nudge each way on each stick, and a hover.
    private IEnumerable<Sticks> Trial()
    {
        Vector3[] nudges = [Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ];
        return nudges
            .Select(nudge => 0.25f * nudge)
            .SelectMany(nudge => Lasting(0.5, () => Cruise() with { Roll = nudge.X, Pitch = nudge.Y, Yaw = nudge.Z }).Concat(Hover(0.3)))
            .Concat(Hover(2));
    }

    private IEnumerable<Sticks> TakeOff() => Lasting(8, () => _hands.Climbing(0.8f)).TakeWhile(_ => _body.Height < CruiseHeight - 0.2f);

    private IEnumerable<Sticks> Land() => Lasting(40, _hands.Landing).TakeWhile(_ => !_body.OnGround).Concat(Lasting(1, () => new(Arm: true)));

    private Sticks Cruise() => craft.HasRangeSensor ? _hands.Climbing(0) : _hands.Towards(CruiseHeight);
}
