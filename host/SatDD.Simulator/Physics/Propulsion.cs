using System.Numerics;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Physics;

/// <summary>Battery, motors and propellers: from four commands to four thrusts.</summary>
internal sealed class Propulsion
{
    private readonly Vector4[] _commandHistory;
    private readonly Battery _battery;
    private readonly Vector4 _maxThrust;
    private readonly float _curvature;
    private readonly float _lagStep;
    private readonly float _latencyFraction;
    private readonly double _perRatedVolt;
    private readonly double _drainPerStep;
    private int _oldest;

    public Propulsion(Airframe airframe)
    {
        double latencySteps = airframe.Latency / Quadcopter.StepSeconds;
        _commandHistory = new Vector4[(int)latencySteps + 2];
        _latencyFraction = (float)(latencySteps - (int)latencySteps);
        _battery = airframe.Battery;
        _perRatedVolt = 1 / _battery.RatedVolts;
        _drainPerStep = Quadcopter.StepSeconds / _battery.Endurance;
        _maxThrust = Vectors.PerMotor(j => airframe.MaxThrust * airframe.Motors[j].Strength);
        _curvature = (float)airframe.ThrustCurvature;
        _lagStep = (float)(1 - Math.Exp(-Quadcopter.StepSeconds / airframe.MotorLag));
        Charge = _battery.Charge;
        Volts = _battery.Volts(Charge, 0);
    }

    /// <summary>From 0 to 1.</summary>
    public double Charge { get; set; }

    public double Volts { get; private set; }

    /// <summary>1 is the speed at full command and the rated voltage.</summary>
    public Vector4 Speed { get; private set; }

    /// <summary>Over the last step, per second.</summary>
    public Vector4 SpeedRate { get; private set; }

    /// <summary>A fault: the share of its thrust that each propeller still gives.</summary>
    public Vector4 Health { get; set; } = Vector4.One;

    /// <summary>In still air, far from the ground.</summary>
    public Vector4 Thrust => Health * _maxThrust * Speed * (new Vector4(1 - _curvature) + _curvature * Speed);

    /// <summary>The commands after the latency alone.</summary>
    public Vector4 DelayedCommands { get; private set; }

    /// <summary>The commands through the motors' lag: what the board's lag states stand for.</summary>
    public Vector4 LaggedCommands { get; private set; }

    public void Recharge() => Charge = _battery.Charge;

    /// <summary>As if the commands had been held for a long time.</summary>
    public void Settle(Vector4 commands)
    {
        Array.Fill(_commandHistory, commands);
        Volts = _battery.Volts(Charge, Load(commands));
        Speed = commands * (float)(Volts * _perRatedVolt);
        SpeedRate = Vector4.Zero;
        LaggedCommands = commands;
    }

    public void Step(Vector4 commands)
    {
        Vector4 felt = Delay(commands);
        DelayedCommands = felt;
        float load = Load(felt);
        Charge = Math.Max(0, Charge - load * _drainPerStep);
        Volts = _battery.Volts(Charge, load);

        Vector4 change = (felt * (float)(Volts * _perRatedVolt) - Speed) * _lagStep;
        Speed = Vectors.FlushTiny(Speed + change);
        SpeedRate = change * (1 / Quadcopter.StepSeconds);
        LaggedCommands = Vectors.FlushTiny(Vector4.Lerp(LaggedCommands, felt, _lagStep));
    }

    private static float Load(Vector4 commands) => commands.LengthSquared() / 4;

    private Vector4 Delay(Vector4 commands)
    {
        _commandHistory[_oldest] = commands;
        _oldest = After(_oldest);
        return Vector4.Lerp(_commandHistory[After(_oldest)], _commandHistory[_oldest], _latencyFraction);
    }

    private int After(int index) => index + 1 == _commandHistory.Length ? 0 : index + 1;
}
