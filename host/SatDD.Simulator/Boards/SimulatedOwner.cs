using System.Numerics;
using SatDD.Link.Setup;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hardware;

namespace SatDD.Simulator.Boards;

/// <summary>The simulated pilot at the bench. It has hands, eyes and a meter, and knows nothing of the board's settings.</summary>
public sealed class SimulatedOwner(VirtualBoard board, Airframe actual) : ISetupUser
{
    /// <summary>Nobody holds a craft quite upright: about 10° short of it.</summary>
    private const float NearlyUpright = 1.4f;

    private const float HandHeight = 0.4f;

    /// <summary>A run that a person would still call "about a second", in steps of a millisecond.</summary>
    private const float ShortRun = 2000;

    private readonly SimulatedCraft _craft = board.Craft;
    private Vector4 _drivenBefore;

    private Vector4 DrivenSince => _craft.Motors.StepsDriven - _drivenBefore;

    public void Perform(SetupTask task)
    {
        Sticks now = _craft.Receiver.Sticks;
        Sticks letGo = now with { Roll = 0, Pitch = 0, Yaw = 0 };
        _drivenBefore = _craft.Motors.StepsDriven;
        _craft.Receiver.OutOfRange = task == SetupTask.TransmitterOff;
        _craft.Receiver.Sticks = task switch
        {
            SetupTask.RestSticks => default,
            SetupTask.RollRight or SetupTask.RollLeft => letGo with { Roll = task == SetupTask.RollRight ? 1 : -1, Pitch = 0.06f },
            SetupTask.PitchForward or SetupTask.PitchBack => letGo with { Pitch = task == SetupTask.PitchForward ? 1 : -1, Roll = -0.08f },
            SetupTask.YawRight or SetupTask.YawLeft => letGo with { Yaw = task == SetupTask.YawRight ? 1 : -1 },
            SetupTask.ThrottleFull => letGo with { Throttle = 1, Yaw = 0.1f },
            SetupTask.ThrottleClosed => letGo with { Throttle = 0 },
            SetupTask.ArmOn => letGo with { Arm = true },
            SetupTask.ExciteOn => letGo with { Excite = true },
            SetupTask.RollbackOn => letGo with { RollBack = true },
            SetupTask.ManualOn => letGo with { Manual = true },
            _ => now,
        };

        bool lifts = task is SetupTask.PointNoseUp or SetupTask.PointLeftSideUp;
        if (lifts)
        {
            bool nose = task == SetupTask.PointNoseUp;
            _craft.Body.Hold(HandHeight, roll: nose ? 0 : NearlyUpright, pitch: nose ? -NearlyUpright : 0).Tremor = 0.01f;
        }
        else if (task == SetupTask.StandLevel)
        {
            _craft.Body.SetOnGround();
        }

        for (int tick = 0; tick < (lifts ? 1.5 : 0.2) * StateLayout.TicksPerSecond; tick++)
        {
            board.Tick();
        }
    }

    public double ReadMeter() => Math.Round(_craft.Body.Propulsion.Volts * actual.Devices.Cells, 2);

    public SeenMotor? NameMotor() =>
        Enumerable.Range(0, StateLayout.Motors).Where(motor => DrivenSince[motor] > 100).Select(motor => actual.Motors[motor]).ToArray() is [var seen]
            ? new(Front: seen.X > 0, Left: seen.Y > 0, seen.Spin == Spin.Clockwise)
            : null;

    public bool SawMotorsStop() => Vector4.LessThanAll(DrivenSince, new(ShortRun)) && Vector4.GreaterThanAll(DrivenSince, Vector4.Zero);

    public bool HasNoHeightSensor() => !_craft.HasRangeSensor;
}
