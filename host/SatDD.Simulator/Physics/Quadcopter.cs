using System.Numerics;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Physics;

/// <summary>The nonlinear rigid body, in its wind and over its terrain.</summary>
internal sealed class Quadcopter
{
    public const int StepMicroseconds = 1000;
    public const float StepSeconds = StepMicroseconds * 1e-6f;

    private const float CrashSpeed = 2.5f;

    /// <summary>The cosine of 1 rad.</summary>
    private const float CrashUpZ = 0.5403f;

    /// <summary>Ground that rises by more than this in one step is the side of something.</summary>
    private const float Kerb = 0.02f;

    private static readonly Vector3 Weight = new(0, 0, (float)Airframe.Gravity);

    private readonly AirLoads _air;
    private readonly Vector4 _rotorMomentum;
    private readonly Vector3 _inertia;
    private readonly Vector3 _perInertia;
    private readonly Vector3 _legAuthority;
    private readonly float _perMass;
    private Quaternion _attitude;
    private Axes _axes;
    private Vector2 _place;

    // A float would lose a millisecond's slow climb at 100 m.
    private double _altitude = Ground.RestHeight;

    /// <summary>The ground under the craft, above <see cref="Terrain.Level"/>.</summary>
    private float _relief;

    private bool _wasOnGround = true;
    private (int Steps, Vector3 Rate, Vector3 Push) _knock;

    public Quadcopter(Airframe airframe, int seed = 1)
    {
        _air = new(airframe);
        _rotorMomentum = Vectors.PerMotor(j => -(int)airframe.Motors[j].Spin * airframe.RotorMomentum);
        _inertia = Vectors.Of(airframe.Inertia);
        _perInertia = Vector3.One / _inertia;
        _perMass = (float)(1 / airframe.Mass);

        // The legs stand under the motors.
        _legAuthority = (float)(airframe.Mass * airframe.Motors.Average(motor => Math.Abs(motor.Y))) * _perInertia;
        Propulsion = new(airframe);
        Wind = new(airframe.Surroundings, seed);
        Terrain = new(airframe.Surroundings, seed);
        SetOnGround();
    }

    public Propulsion Propulsion { get; }

    public Wind Wind { get; }

    public Terrain Terrain { get; }

    /// <summary>Other physics that moves the craft, if any. Wind, terrain, grips and knocks then do nothing.</summary>
    public IMotionSource? Source { get; private set; }

    /// <summary>What holds the craft, if anything does.</summary>
    public Grip? Grip { get; set; }

    /// <summary>Of the range sensor above the ground that is under it.</summary>
    public float Height
    {
        get => (float)(_altitude - (Terrain.Level + _relief));
        set => _altitude = (double)value + (Terrain.Level + _relief);
    }

    /// <summary>In world axes, from the ground at the take-off place.</summary>
    public Vector3 Position => new(_place, (float)_altitude);

    /// <summary>In world axes.</summary>
    public Vector3 Velocity { get; set; }

    /// <summary>Turns body axes into world axes.</summary>
    public Quaternion Attitude
    {
        get => _attitude;
        set
        {
            _attitude = value;
            _axes = Axes.Of(value);
        }
    }

    /// <summary>In body axes.</summary>
    public Vector3 Rate { get; set; }

    /// <summary>Over the last step.</summary>
    public Vector3 AngularAcceleration { get; private set; }

    /// <summary>What a perfect accelerometer at the centre of mass read over the last step.</summary>
    public Vector3 SpecificForce { get; private set; } = new(0, 0, (float)Airframe.Gravity);

    /// <summary>Whether it has ever met the ground too fast or too far from level.</summary>
    public bool Crashed { get; private set; }

    /// <summary>How fast it was sinking when it last met the ground, in m/s.</summary>
    public float TouchDownSpeed { get; private set; }

    /// <summary>Whether the side of a step is in its way.</summary>
    public bool AgainstWall { get; private set; }

    /// <summary>Whether it is touching the ground or the side of a step, or is being held or knocked.</summary>
    public bool InContact => OnGround || AgainstWall || Grip is not null || _knock.Steps > 0;

    public bool OnGround => Height < Ground.TouchHeight;

    /// <summary>The world's vertical in body axes.</summary>
    public Vector3 Up => _axes.Z;

    /// <summary>From level, in rad.</summary>
    public float Tilt => MathF.Acos(Math.Clamp(Up.Z, -1, 1));

    /// <summary>
    /// Roll, pitch and yaw as <see cref="StateLayout"/> has them: a turn by yaw, then a tilt by the rotation vector (roll,
    /// pitch, 0).
    /// </summary>
    public Vector3 Angles
    {
        get
        {
            Vector3 up = Up;
            float sine = MathF.Sqrt(up.X * up.X + up.Y * up.Y);
            float anglePerSine = sine > 0 ? MathF.Atan2(sine, up.Z) / sine : 1;
            float yaw = MathF.IEEERemainder(2 * MathF.Atan2(Attitude.Z, Attitude.W), MathF.Tau);
            return new(up.Y * anglePerSine, -up.X * anglePerSine, yaw);
        }

        set => Attitude = AttitudeOf(value);
    }

    /// <summary>Puts the craft down whole at the take-off place, as a pilot does after a crash.</summary>
    public void SetOnGround()
    {
        if (Source is not null)
        {
            Adopt(Source.Restart());
            Crashed = false;
            return;
        }

        _place = Vector2.Zero;
        _relief = 0;
        Height = Ground.RestHeight;
        Velocity = Rate = Vector3.Zero;
        Angles = new(MathF.Atan(Terrain.Gradient.Y), -MathF.Atan(Terrain.Gradient.X), 0);
        SpecificForce = ToBody(Weight);
        Grip = null;
        Crashed = false;
    }

    /// <summary>From now on the craft moves as the source says. Motors and battery are still run, for their shaking and their voltage.</summary>
    public void Follow(IMotionSource source)
    {
        Source = source;
        SetOnGround();
    }

    /// <summary>Puts the craft in the air, with its motors settled on the given commands.</summary>
    /// <param name="state">Height, roll, pitch, yaw and their rates.</param>
    public void SetInAir(ReadOnlySpan<float> state, Vector4 commands)
    {
        Height = state[StateLayout.Height];
        Angles = new(state[StateLayout.Roll..]);
        Velocity = new(0, 0, state[StateLayout.Climb]);
        Rate = new(state[StateLayout.RollRate..]);
        Propulsion.Settle(commands);
        SpecificForce = _air.On(Propulsion, ToBody(Velocity - Wind.Velocity), Rate, Height).Force * _perMass;
    }

    /// <summary>Takes hold of the craft and carries it, at a hand's pace, to the given height and tilt. Left out, they stay as they are.</summary>
    public Grip Hold(float? height = null, float? roll = null, float? pitch = null)
    {
        Vector3 angles = Angles;
        Grip = new(Position + Vector3.UnitZ * (height - Height ?? 0), AttitudeOf(new(roll ?? angles.X, pitch ?? angles.Y, angles.Z)));
        return Grip;
    }

    /// <summary>A blow that turns the craft at the given rates for a time, and changes its velocity in world axes by <paramref name="shove"/>.</summary>
    public void Knock(Vector3 rate, double seconds, Vector3 shove = default) =>
        _knock = ((int)Math.Round(seconds / StepSeconds), rate, shove / (float)seconds);

    public void Step(Vector4 commands)
    {
        Propulsion.Step(commands);
        if (Source is not null)
        {
            Adopt(Source.Advance(Propulsion.DelayedCommands));
            return;
        }

        Wind.Step();
        (Vector3 force, Vector3 torque) = _air.On(Propulsion, ToBody(Velocity - Wind.Velocity), Rate, Height);
        SpecificForce = force * _perMass;
        AngularAcceleration = TurningInFreeAir(torque);
        NoteTouchDown();
        if (InContact)
        {
            AddContacts();
        }

        Integrate(_axes.ToWorld(SpecificForce) - Weight);
    }

    public Vector3 ToBody(Vector3 world) => _axes.ToBody(world);

    private static Quaternion AttitudeOf(Vector3 angles)
    {
        Vector3 tilt = angles with { Z = 0 };
        Vector3 axis = tilt == Vector3.Zero ? Vector3.UnitX : Vector3.Normalize(tilt);
        return Quaternion.CreateFromAxisAngle(Vector3.UnitZ, angles.Z) * Quaternion.CreateFromAxisAngle(axis, tilt.Length());
    }

    // Another simulator's ground may stop a fall within one step, so a touch-down is judged by the velocity before it.
    private void Adopt(Motion motion)
    {
        _place = new(motion.Position.X, motion.Position.Y);
        Height = Ground.RestHeight + motion.Position.Z;
        Attitude = motion.Attitude;
        NoteTouchDown();
        AngularAcceleration = (motion.Rate - Rate) / StepSeconds;
        (Velocity, Rate, SpecificForce) = (motion.Velocity, motion.Rate, motion.SpecificForce);
    }

    // Euler's equation with the rotors' momentum h along z: Iω̇ = torque − ḣ − ω × (Iω + h).
    private Vector3 TurningInFreeAir(Vector3 torque)
    {
        Vector3 rotors = Vector3.UnitZ * Vector4.Dot(_rotorMomentum, Propulsion.Speed);
        Vector3 rotorsChange = Vector3.UnitZ * Vector4.Dot(_rotorMomentum, Propulsion.SpeedRate);
        return (torque - rotorsChange - Vector3.Cross(Rate, _inertia * Rate + rotors)) * _perInertia;
    }

    private void NoteTouchDown()
    {
        bool onGround = OnGround;
        if (onGround)
        {
            TouchDownSpeed = _wasOnGround ? TouchDownSpeed : Math.Max(0, -Velocity.Z);
            Crashed |= Velocity.Z < -CrashSpeed || (Up.Z < CrashUpZ && Grip is null);
        }

        _wasOnGround = onGround;
    }

    private void AddContacts()
    {
        Vector3 push = Vector3.Zero;
        if (OnGround)
        {
            push = Ground.Acceleration(Height, Velocity);
            AngularAcceleration += Ground.AngularAcceleration(ToBody(Terrain.Normal), Rate, _legAuthority * push.Z);
        }

        if (AgainstWall)
        {
            Crashed |= (Velocity with { Z = 0 }).Length() > CrashSpeed;
            push += Ground.WallAcceleration(Velocity);
        }

        if (Grip is not null)
        {
            (Vector3 pull, Vector3 turn) = Grip.Step(this);
            push += pull + Weight;
            AngularAcceleration += turn;
        }

        if (_knock.Steps > 0)
        {
            _knock.Steps--;
            push += _knock.Push;
            AngularAcceleration = (_knock.Rate - Rate) * (0.5f / StepSeconds);
        }

        SpecificForce += ToBody(push);
    }

    // Positions advance with the mean of the old and new rates, which is exact for a steady acceleration.
    private void Integrate(Vector3 acceleration)
    {
        Vector3 move = (Velocity + acceleration * (StepSeconds / 2)) * StepSeconds;
        _altitude += move.Z;
        MoveOver(_place + new Vector2(move.X, move.Y));
        Velocity = Vectors.FlushTiny(Velocity + acceleration * StepSeconds);

        Vector3 turn = (Rate + AngularAcceleration * (StepSeconds / 2)) * StepSeconds;
        Attitude = Quaternion.Normalize(Attitude * new Quaternion(turn * 0.5f, 1));
        Rate = Vectors.FlushTiny(Rate + AngularAcceleration * StepSeconds);
    }

    private void MoveOver(Vector2 place)
    {
        float relief = Terrain.ReliefAt(place);
        AgainstWall = relief - _relief > Kerb && _altitude < Terrain.Level + relief + Ground.RestHeight;
        if (!AgainstWall)
        {
            (_place, _relief) = (place, relief);
        }
    }
}
