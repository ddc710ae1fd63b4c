using System.Numerics;
using SatDD.Flight;
using SatDD.Shared;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Boards;

/// <summary>A pilot's skill: the sticks that keep a craft over one spot at a chosen rate of climb. Ask once a tick.</summary>
internal sealed class PilotHands(SimulatedCraft craft)
{
    /// <summary>Between these heights, a pilot with a height sensor trusts it.</summary>
    private const float SensorFloor = 0.3f;

    private const float SensorCeiling = 7.5f;

    /// <summary>Roughly what a whole throttle stick does to any craft, in m/s².</summary>
    private const float ClimbPerThrottle = 26;

    private readonly Quadcopter _body = craft.Body;

    /// <summary>The pilot's feel for the stick that hovers.</summary>
    private float _hoverThrottle = 0.3f;

    /// <summary>The stick that the pilot has learnt to hold against the wind, in world axes.</summary>
    private Vector3 _lean;

    /// <summary>Whether the pilot has switched height hold off.</summary>
    public bool Manual { get; set; }

    /// <summary>Makes for a height at up to the given speed.</summary>
    public Sticks Towards(float height, float speed = 1) => Climbing(Math.Clamp(height - _body.Height, -speed, speed));

    /// <summary>Comes down, and slows near the ground.</summary>
    public Sticks Landing() => Climbing(-Math.Clamp(_body.Height / 2, 0.4f, 2));

    public Sticks Climbing(float climb) => Steer(Throttle(climb));

    // Leans gently against any drift, and learns the wind.
    public Sticks Steer(float throttle)
    {
        const float StickPerSpeed = 0.08f;
        const float StickPerMetre = 0.02f;
        const float Most = 0.8f;
        Vector3 drift = _body.Velocity with { Z = 0 };
        _lean = Vectors.Limit(_lean - StickPerMetre * StateLayout.PeriodSeconds * drift, Most);
        Vector3 lean = Vectors.Limit(_lean - StickPerSpeed * drift, Most);
        Vector3 stick = Vector3.Transform(lean, Quaternion.CreateFromAxisAngle(Vector3.UnitZ, -_body.Angles.Z));
        return new(throttle, -stick.Y, stick.X, Arm: true, Manual: Manual);
    }

    private float Throttle(float climb)
    {
        // The board holds height from a little above the ground on the way up, and all the way down.
        if (craft.HasRangeSensor && !Manual && _body.Height < SensorCeiling && (_body.Height > SensorFloor || climb < 0))
        {
            // Whenever the board hands the thrust back, mid-stick is hover.
            _hoverThrottle = 0.5f;
            return Math.Clamp(0.5f + 0.5f * climb / StickScale.MaxClimb, 1.2f * StickScale.ThrottleClosed, 0.88f);
        }

        // On the ground the pilot opens the throttle steadily; in the air, learns where it hovers.
        float shortfall = climb - _body.Velocity.Z;
        _hoverThrottle += StateLayout.PeriodSeconds * (_body.OnGround ? 0.4f : 4 * shortfall / ClimbPerThrottle);
        _hoverThrottle = Math.Clamp(_hoverThrottle, 0.2f, 1);
        return Math.Clamp(_hoverThrottle + 4 * shortfall / ClimbPerThrottle, 2 * StickScale.ThrottleClosed, 1);
    }
}
