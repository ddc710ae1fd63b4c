using System.Numerics;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.External;

/// <summary>Holds the fields of a simulator's frames against one another, to find wrong units and axes.</summary>
internal sealed class Consistency
{
    private const string UseRadians = "Send the gyro in rad/s and the attitude in radians, not in degrees";
    private const float TurnStride = 0.005f;
    private const float TravelStride = 0.02f;
    private const float SpeedStride = 0.1f;

    /// <summary>Friction may scale a rate on the ground, but not by as much as degrees or centimetres do.</summary>
    private const float GrossFactor = 20;

    /// <summary>Longer than a bump on the ground lasts.</summary>
    private const float MostFalselyTippedSeconds = 0.035f;

    private static readonly Vector3 Up = (float)Airframe.Gravity * Vector3.UnitZ;

    private readonly UnitRatio _turnUnit = new(TurnStride, GrossFactor);
    private readonly UnitRatio _travelUnit = new(TravelStride, GrossFactor);
    private readonly UnitRatio _speedUnit = new(SpeedStride, least: 2);
    private readonly Agreement _turning = new(TurnStride);
    private readonly Agreement _travel = new(TravelStride);
    private float _falselyTippedSeconds;

    /// <summary>What the simulator does wrong, and the remedy; null while its fields agree.</summary>
    public (string What, string Remedy)? Fault =>
        _turnUnit.Factor is { } turn ? (Apart("an attitude", "turns", turn, "gyro"), UseRadians)
        : _travelUnit.Factor is { } travel ? (Apart("a position", "moves", travel, "velocity"), "Send the position in metres and the velocity in m/s")
        : _speedUnit.Factor is { } speed
            ? (Apart("a velocity", "changes", speed, "accel_body"), "Send the position in metres, the velocity in m/s and accel_body in m/s²")
        : _turning.IsBroken
            ? ("gives an attitude that does not turn as its gyro says",
                "Send both in radians and in forward-right-down axes, and a quaternion with its scalar first")
        : _travel.IsBroken ? ("gives a position that does not move as its velocity says", "Send both in metres, as north, east and down")
        : _falselyTippedSeconds > MostFalselyTippedSeconds
            ? ("gives an attitude that tips over while its craft rises level", UseRadians)
        : null;

    /// <param name="before">The state at the start of a step.</param>
    /// <param name="after">The state at its end.</param>
    /// <param name="isAloft">On the ground, many simulators hold the craft without bringing its rates into line.</param>
    public void Add(PhysicsState before, PhysicsState after, bool isAloft)
    {
        (Motion from, Motion to) = (before.Motion, after.Motion);
        float seconds = (float)(after.Time - before.Time);
        Vector3 Integral(Func<Motion, Vector3> rate) => (rate(from) + rate(to)) * seconds / 2;

        (Vector3 turn, Vector3 byGyro) = (Turn(from, to), Integral(motion => motion.Rate));
        (Vector3 travel, Vector3 byVelocity) = (to.Position - from.Position, Integral(motion => motion.Velocity));
        (Vector3 speedUp, Vector3 felt) = (to.Velocity - from.Velocity, Integral(motion => Vector3.Transform(motion.SpecificForce, motion.Attitude)));
        _turnUnit.Add(turn, byGyro);
        _travelUnit.Add(travel, byVelocity);
        if (isAloft)
        {
            _speedUnit.Add(speedUp, felt - Up * seconds);
            _turning.Add(turn, byGyro);
            _travel.Add(travel, byVelocity);
        }

        // An attitude and a gyro that are both in degrees agree. But at lift-off, the thrust does not push the way that they say.
        bool isTipped = !isAloft && to.Velocity.Z > 0 && Vector3.Transform(Vector3.UnitZ, to.Attitude).Z < 0.7f;
        bool isPushedElsewhere = Vector3.Distance(speedUp + Up * seconds, felt) > Up.Z * seconds / 2;
        _falselyTippedSeconds = isTipped && isPushedElsewhere ? _falselyTippedSeconds + seconds : 0;
    }

    /// <summary>The turn from one attitude to the next, as a small rotation vector in the body's axes.</summary>
    private static Vector3 Turn(Motion from, Motion to)
    {
        Quaternion turn = Quaternion.Conjugate(from.Attitude) * to.Attitude;
        return float.CopySign(2, turn.W) * new Vector3(turn.X, turn.Y, turn.Z);
    }

    private static string Apart(string quantity, string verb, float factor, string rate) => FormattableString.Invariant(
        $"gives {quantity} that {verb} about {Math.Max(factor, 1 / factor):0} times {(factor > 1 ? "faster" : "more slowly")} than its {rate} says");
}
