using System.Numerics;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Physics;

/// <summary>The forces of the rotors and the air on the body, and their torque about the centre of mass, in body axes.</summary>
internal sealed class AirLoads
{
    private readonly Vector4 _hubX;
    private readonly Vector4 _hubY;
    private readonly Vector4 _yawArm;
    private readonly float _hubZ;
    private readonly float _rotorDrag;
    private readonly float _inflow;
    private readonly float _lift;
    private readonly float _linearDrag;
    private readonly float _bodyDrag;
    private readonly float _groundEffect;
    private readonly float _groundReachSquared;

    public AirLoads(Airframe airframe)
    {
        Aerodynamics air = airframe.Aerodynamics;
        _hubX = Vectors.PerMotor(j => airframe.Motors[j].X - airframe.CentreOfMass.X);
        _hubY = Vectors.PerMotor(j => airframe.Motors[j].Y - airframe.CentreOfMass.Y);
        _hubZ = (float)air.RotorHeight;
        _yawArm = Vectors.PerMotor(j => (int)airframe.Motors[j].Spin * airframe.YawTorqueArm);

        // The figures are for four rotors at the speed that hovers.
        double perRotor = airframe.Mass / (4 * airframe.SpeedFor(1 / airframe.ThrustToWeight));
        _rotorDrag = (float)(air.RotorDrag * perRotor);
        _inflow = (float)(air.Inflow * perRotor);
        _lift = (float)(air.TranslationalLift * perRotor);
        _linearDrag = (float)(airframe.Drag * airframe.Mass);
        _bodyDrag = (float)(air.BodyDrag * airframe.Mass);
        _groundEffect = (float)air.GroundEffect;
        _groundReachSquared = (float)Math.Pow(2 * airframe.Arm, 2);
    }

    /// <param name="motors">Their speeds, and their thrusts in still air.</param>
    /// <param name="airspeed">The velocity of the centre of mass through the air.</param>
    /// <param name="rate">The body's rates.</param>
    /// <param name="height">Above the ground.</param>
    public (Vector3 Force, Vector3 Torque) On(Propulsion motors, Vector3 airspeed, Vector3 rate, float height)
    {
        // Each hub moves at a = airspeed + rate × hub, and at rotor speed Ω feels Ω(−k_d a_x, −k_d a_y, k_h (a_x² + a_y²) − k_z a_z).
        Vector4 ax = new Vector4(airspeed.X + rate.Y * _hubZ) - rate.Z * _hubY;
        Vector4 ay = new Vector4(airspeed.Y - rate.X * _hubZ) + rate.Z * _hubX;
        Vector4 az = new Vector4(airspeed.Z) + rate.X * _hubY - rate.Y * _hubX;
        Vector4 speed = motors.Speed;
        Vector4 thrust = motors.Thrust;
        float cushion = 1 + _groundEffect * _groundReachSquared / (_groundReachSquared + height * height);
        Vector4 fx = -_rotorDrag * speed * ax;
        Vector4 fy = -_rotorDrag * speed * ay;
        Vector4 fz = cushion * thrust + speed * (_lift * (ax * ax + ay * ay) - _inflow * az);

        var force = new Vector3(Vector4.Sum(fx), Vector4.Sum(fy), Vector4.Sum(fz));
        var torque = new Vector3(
            Vector4.Sum(_hubY * fz - _hubZ * fy),
            Vector4.Sum(_hubZ * fx - _hubX * fz),
            Vector4.Sum(_hubX * fy - _hubY * fx + _yawArm * thrust));
        return (force - (_linearDrag + _bodyDrag * airspeed.Length()) * airspeed, torque);
    }
}
