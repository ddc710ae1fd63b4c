using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>From sensors to motors. It knows nothing of storage or the host, so a HIL run can have one of its own.</summary>
internal sealed class FlightLoop
{
    public readonly Mpu Imu;
    public readonly Battery Battery;
    public readonly ImuCalibration Calibration;
    public readonly Sticks Sticks;
    public readonly AttitudeEstimator Attitude;
    public readonly HeightEstimator Vertical;
    public readonly HoverEstimator Hover;
    public readonly GroundDetector Ground;
    public readonly Steering Steering;
    public readonly References References = new();
    public readonly Controller Controller;
    public readonly Excitation Excitation;
    public readonly Supervisor Supervisor = new();
    public readonly Watch Watch;

    /// <summary>Set by a trial: the loop is to find out whether the craft flies freely, or is held.</summary>
    public bool WantsProofOfFlight;

    private readonly IMotors _motors;
    private readonly TfLuna? _range;
    private readonly Receiver _receiver;
    private readonly VerticalControl _lift;
    private int _turn;

    public FlightLoop(Sensors sensors, IMotors motors, BoardSettings settings)
    {
        _motors = motors;
        _range = sensors.Range;
        _receiver = sensors.Receiver;
        Imu = sensors.Imu;
        Battery = sensors.Battery;
        Calibration = new ImuCalibration(Imu);
        Attitude = new AttitudeEstimator(Imu, Calibration);
        var errors = new Errors();
        Vertical = new HeightEstimator(Imu, Attitude, errors);
        Hover = new HoverEstimator(Vertical, Attitude);
        Sticks = new Sticks(_receiver, settings);
        Steering = new Steering(Sticks, Imu, Attitude);
        Controller = new Controller(References, Steering, Imu, Attitude, Vertical, errors);
        Ground = new GroundDetector(Vertical, Attitude, Hover, Controller, References);
        Excitation = new Excitation(Controller, Imu, Attitude, Vertical);
        Watch = new Watch(sensors, Calibration, Sticks, Steering, Attitude, errors);
        _lift = new VerticalControl(References, Sticks, Steering, Controller, Attitude, Vertical, Hover, Imu, new ClimbGuard(errors, Steering, Vertical, Hover, References));
    }

    public VerticalMode Mode => _lift.Mode;

    /// <summary>What every tick does.</summary>
    public void Tick()
    {
        Imu.Read();
        Attitude.Update();
        Vertical.Predict();
        if (_lift.Mode == VerticalMode.Idle)
        {
            Rest();
        }
        else if (!Controller.Step())
        {
            Fail(Conditions.NotFinite);
        }

        _motors.Write(Controller.Commands);
    }

    /// <summary>The loop's share of every chore.</summary>
    public void Do(int chore)
    {
        bool rangeDue = chore == Chores.ServeHost;
        if (chore == Chores.FindRadioFrame)
        {
            Battery.Update();
            rangeDue = _receiver.Find() & TakeTurn();
        }
        else if (chore == Chores.ReadSticks)
        {
            Sticks.Update();
            Steering.Update(Supervisor.State > FlightState.OnGround, Controller.Ticks);
        }
        else if (chore == Chores.Supervise)
        {
            Supervise();
        }

        if (!rangeDue)
        {
            return;
        }

        if (_range is null)
        {
            Vertical.Coast();
        }
        else
        {
            Vertical.Correct(_range.Read());
        }
    }

    /// <summary>The chore <see cref="Chores.Excite"/>; true if a new recording begins.</summary>
    public bool Excite() => Excitation.Update((Sticks.Switches & Sticks.Excite) != 0, Supervisor.State == FlightState.Flying);

    /// <summary>After <see cref="Tick"/>, while disarmed: the arithmetic that a flying tick does on top, for timing. No motor sees it.</summary>
    public void Rehearse()
    {
        Controller.Step();
        Controller.Stop();
    }

    /// <summary>Changes the gain. In the air, a gentle change fades from the old thrust; an urgent one does not wait.</summary>
    public void Use(ControlLaw? law, bool gently)
    {
        Excitation.Stop();
        Watch.Set(Conditions.NoGain, law is null);
        if (law is null)
        {
            return;
        }

        float hoverCommand = Controller.Law.MeanTrim * Controller.Boost, collective = Controller.Law.Feedback.Collective;
        Controller.Use(law);
        float scale = References.Grounded ? 1 : hoverCommand / (law.MeanTrim * Controller.Boost);
        Hover.Rescale(scale);
        _lift.Rescale(scale, collective, gently);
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
        Watch.Report(cause);
        Supervisor.Step(Watch.Now);
        Stop();
        Attitude.Seat(0, 0, 1, 0);
        Vertical.Start(0, 0, tracking: false);
        Hover.Restart();
    }

    public void StartAirborne(AirborneState state)
    {
        if ((Watch.Now & Conditions.NoGain) != 0)
        {
            return;
        }

        float[] x = state.X;
        Supervisor.StartFlying();
        Sticks.AssumeHover();
        Battery.AssumeGood();
        Excitation.Stop();
        Attitude.Start(x);
        Attitude.Resting = false;
        Watch.Forget();
        Watch.Look(FlightState.Flying);
        Vertical.Start(state.HeightReference + x[StateLayout.Height], x[StateLayout.Climb], tracking: _range is not null);
        Hover.StartAirborne();
        Ground.StartAirborne();
        Steering.Centre();
        _lift.StartAirborne(state.HeightReference);
        Controller.StartAirborne(x);
    }

    /// <summary>A tick on which the gain does not have the motors.</summary>
    private void Rest()
    {
        Controller.Clear();
        FlightState state = Supervisor.State;
        if (state == FlightState.OnGround)
        {
            Controller.Idle();
            Calibration.Suspend();
        }
        else if (state < FlightState.OnGround && state != FlightState.MotorTest && Calibration.Update())
        {
            Attitude.Seat(Calibration.UpX, Calibration.UpY, Calibration.UpZ, 0);
        }
    }

    private void Supervise()
    {
        FlightState state = Supervisor.State;
        VerticalMode mode = _lift.Mode;
        Conditions now = Watch.Look(state);
        if (state > FlightState.OnGround)
        {
            bool wonder = mode == VerticalMode.BlindDescent || Watch.StuckRounds > Chores.RoundsPerSecond || (WantsProofOfFlight && !Ground.Free);
            now |= Ground.WatchLanding(wonder);
        }
        else if (state == FlightState.OnGround)
        {
            now |= Ground.WatchLiftOff(powered: mode != VerticalMode.Idle);
        }

        // The tick of a transition leaves the thrust as it is, to keep within its time.
        if (Supervisor.Step(now))
        {
            if (Supervisor.State < FlightState.OnGround)
            {
                Stop();
            }
            else if (Supervisor.State == FlightState.OnGround)
            {
                Vertical.Land();
            }
        }
        else if (state >= FlightState.OnGround)
        {
            _lift.Update(state, Ground.Probe, beat: Ground.Round == 0);
            Attitude.Resting = _lift.Mode == VerticalMode.Idle;
        }
        else
        {
            Watch.NoteDisarmed();
        }
    }

    /// <summary>The slow work, in four turns. False if it has left no time to read the range, as under the long law of a version 1 gain.</summary>
    private bool TakeTurn()
    {
        int turn = _turn;
        _turn = (turn + 1) % Chores.RoundsPerTurn;
        if (turn == 0)
        {
            Attitude.Correct();
            _lift.FollowHover();
            return Controller.Law.Gain.Version != GainRecord.FormatVersion;
        }

        if (turn == 1)
        {
            Attitude.GaugeAirflow(Vertical.Climb);
            float boost = Controller.Boost;
            Controller.Supply(Battery);
            Hover.Doubt(boost, Controller.Boost);
            Watch.Time(Supervisor.State, powered: _lift.Mode != VerticalMode.Idle, Ground.Touching);
        }
        else if (turn == 2)
        {
            Hover.Weigh(Controller.FeltCollective, Ground.Touching);
        }
        else if (References.Grounded)
        {
            Attitude.NoteGrounded();
            Hover.Restart();
            Vertical.Forget();
        }
        else
        {
            Hover.Learn();
            return Vertical.BlindReads < HeightEstimator.LostReads;
        }

        return true;
    }

    private void Stop()
    {
        Controller.Stop();
        _motors.Write(Controller.Commands);
        _lift.Stop();
        Attitude.Resting = true;
        Excitation.Stop();
        Calibration.Restart();
        Watch.NoteDisarmed();
    }
}
