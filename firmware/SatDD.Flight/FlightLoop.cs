using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>From sensors to motors. It knows nothing of storage or the host, so a HIL run can have one of its own.</summary>
internal sealed class FlightLoop
{
    /// <summary>The collective of an armed craft with the throttle closed: enough to show that it is armed.</summary>
    private const float IdleCollective = 0.15f;

    public readonly Mpu Imu;
    public readonly Battery Battery;
    public readonly ImuCalibration Calibration;
    public readonly Sticks Sticks;
    public readonly AttitudeEstimator Attitude;
    public readonly HeightEstimator Vertical;
    public readonly References References = new();
    public readonly Controller Controller;
    public readonly Excitation Excitation;
    public readonly Supervisor Supervisor = new();
    public readonly Watch Watch;

    private readonly IMotors _motors;
    private readonly TfLuna? _range;
    private readonly Receiver _receiver;
    private readonly Pilot _pilot;
    private readonly GroundDetector _ground;

    /// <summary>Whether the gain has the motors: armed, and in the air or with the throttle up.</summary>
    private bool _steering;

    public FlightLoop(Sensors sensors, IMotors motors, BoardSettings settings)
    {
        _motors = motors;
        _range = sensors.Range;
        _receiver = sensors.Receiver;
        Imu = sensors.Imu;
        Battery = sensors.Battery;
        Attitude = new AttitudeEstimator(Imu);
        Vertical = new HeightEstimator(Imu, Attitude);
        Calibration = new ImuCalibration(Imu);
        Sticks = new Sticks(_receiver, settings);
        Controller = new Controller(References, Imu, Attitude, Vertical);
        Excitation = new Excitation(Controller, Imu, Attitude, Vertical);
        Watch = new Watch(sensors, Calibration, Sticks, Attitude);
        _pilot = new Pilot(Sticks, References, Attitude, Vertical);
        _ground = new GroundDetector(Imu, Vertical, Controller);
    }

    public VerticalMode Mode => !_steering ? VerticalMode.Idle
        : Supervisor.State == FlightState.Descending ? (References.HoldHeight ? VerticalMode.Descent : VerticalMode.BlindDescent)
        : References.HoldHeight ? VerticalMode.Hold
        : VerticalMode.Manual;

    /// <summary>What every tick does.</summary>
    public void Tick()
    {
        Imu.Read();
        Attitude.Update();
        Vertical.Predict();
        if (!_steering)
        {
            Rest();
        }
        else if (!Controller.Step())
        {
            Fail(Conditions.NotFinite);
        }

        _motors.Write(Controller.Commands);
    }

    /// <summary>While disarmed, the arithmetic that a flying tick adds, for the board to time. It reaches no motor.</summary>
    public void Rehearse()
    {
        Controller.Step();
        Controller.Clear();
        Array.Clear(Controller.Commands, 0, StateLayout.Motors);
    }

    /// <summary>The loop's share of every chore.</summary>
    public void Do(int chore)
    {
        if (chore == Chores.ReadSticks)
        {
            Sticks.Update();
            _pilot.Steer(Supervisor.State > FlightState.OnGround);
        }
        else if (chore == Chores.Supervise)
        {
            Supervise();
        }
        else if (chore != Chores.Excite)
        {
            if (chore == Chores.FindRadioFrame)
            {
                Battery.Update();
            }

            if (chore == Chores.ServeHost || _receiver.Find())
            {
                Vertical.Correct(_range is null ? 0 : _range.Read());
            }
        }
    }

    /// <summary>The chore <see cref="Chores.Excite"/>; true if a new recording begins.</summary>
    public bool Excite() => Excitation.Update((Sticks.Switches & Sticks.Excite) != 0, Supervisor.State == FlightState.Flying);

    /// <summary>Changes the gain. In the air, a gentle change fades from the old commands; an urgent one does not wait.</summary>
    public void Use(ControlLaw? law, bool gently)
    {
        Excitation.Stop();
        Watch.Set(Conditions.NoGain, law is null);
        if (law is not null)
        {
            Controller.Law = law;
            Controller.Clear();
            Controller.AllowIntegrals(Supervisor.State > FlightState.OnGround);
            Controller.SetCollective(_pilot.Collective);
            Controller.HandOver = gently && _steering;
        }
    }

    /// <summary>Asks the supervisor for a motor test or a HIL run; true if the craft is then in that state.</summary>
    public bool Request(Conditions request, FlightState state)
    {
        Watch.Set(request, Supervisor.State == FlightState.Disarmed || Supervisor.State == state);
        Supervisor.Step(Watch.Now | Conditions.ArmSwitchStale);
        return Supervisor.State == state;
    }

    public void Withdraw(Conditions request)
    {
        Watch.Set(request, false);
        if (Supervisor.Step(Watch.Now | Conditions.ArmSwitchStale))
        {
            Stop();
        }
    }

    /// <summary>Stops the motors at once.</summary>
    public void Fail(Conditions cause)
    {
        Supervisor.Step(Watch.Now |= cause);
        Stop();
        Attitude.Seat(0, 0, 1, 0);
        Vertical.Start(0, 0, tracking: false);
    }

    public void StartAirborne(AirborneState state)
    {
        if ((Watch.Now & Conditions.NoGain) != 0)
        {
            return;
        }

        float[] x = state.X;
        Supervisor.State = FlightState.Flying;
        Supervisor.LastStop = Conditions.None;
        Sticks.AssumeHover();
        Battery.Low = false;
        Attitude.Start(x);
        Watch.Look(armed: true);
        Vertical.Start(state.HeightReference + x[StateLayout.Height], x[StateLayout.Climb], tracking: _range is not null);
        References.Roll = References.Pitch = References.Yaw = References.Climb = References.YawRate = 0;
        References.Height = state.HeightReference;
        References.HoldHeight = _range is not null;
        _pilot.Collective = _ground.HoverCollective = 1;
        _steering = true;
        Use(Controller.Law, gently: false);
        Controller.Restore(x);
        Controller.AllowIntegrals(airborne: true);
    }

    private void Supervise()
    {
        FlightState state = Supervisor.State;
        Conditions now = Watch.Look(state >= FlightState.OnGround);
        now |= state > FlightState.OnGround ? _ground.WatchLanding(learn: state == FlightState.Flying)
            : _steering ? _ground.WatchLiftOff(_pilot.Collective)
            : Conditions.None;

        // The tick of a transition leaves the collective as it is, to keep within its time.
        if (Supervisor.Step(now))
        {
            Enter(Supervisor.State);
        }
        else if (state >= FlightState.OnGround)
        {
            Lift(state, throttleUp: (now & Conditions.ThrottleUp) != 0);
        }
        else
        {
            Watch.NoteDisarmed();
        }
    }

    private void Enter(FlightState state)
    {
        if (state < FlightState.OnGround)
        {
            Stop();
            return;
        }

        _steering |= state > FlightState.OnGround;
        Controller.AllowIntegrals(state > FlightState.OnGround);
    }

    private void Lift(FlightState state, bool throttleUp)
    {
        Controller controller = Controller;
        if (_pilot.Lift(state, _ground.HoverCollective, controller.Law.MaxCollective))
        {
            controller.AllowIntegrals(state > FlightState.OnGround);
            controller.HandOver = true;
        }

        controller.SetCollective(_pilot.Collective);
        _steering = throttleUp || state > FlightState.OnGround;
        Attitude.Resting = !_steering;
    }

    private void Stop()
    {
        _steering = References.HoldHeight = Controller.HandOver = false;
        Attitude.Resting = true;
        Array.Clear(Controller.Commands, 0, StateLayout.Motors);
        _motors.Write(Controller.Commands);
        Excitation.Stop();
        Calibration.Restart();
        Watch.NoteDisarmed();
    }

    /// <summary>A tick on which the gain does not have the motors.</summary>
    private void Rest()
    {
        Controller.Clear();
        FlightState state = Supervisor.State;
        if (state == FlightState.OnGround)
        {
            for (int motor = 0; motor < StateLayout.Motors; motor++)
            {
                Controller.Commands[motor] = Controller.Law.Motors[motor].Trim * IdleCollective;
            }
        }
        else if (state != FlightState.MotorTest && Calibration.Update())
        {
            Attitude.Seat(Calibration.UpX, Calibration.UpY, Calibration.UpZ, 0);
        }
    }
}
