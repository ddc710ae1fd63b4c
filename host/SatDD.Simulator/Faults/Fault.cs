using System.Numerics;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Faults;

/// <summary>Something that goes wrong with a simulated craft, at any moment from power-up on.</summary>
/// <param name="Kind">What goes wrong.</param>
/// <param name="Size">By how much, as the kind says.</param>
/// <param name="Index">The body axis, or the motor, counted from 0.</param>
internal sealed record Fault(FaultKind Kind, float Size = 0, int Index = 0)
{
    private const double KnockSeconds = 0.06;
    private const float HandTremor = 0.02f;
    private const byte GyroRangeRegister = 0x1B;

    /// <summary>Whether it works through the body's own physics, and not on a sensor or the radio.</summary>
    public bool ActsOnBody => Kind is FaultKind.GroundStep or FaultKind.WeakMotor or FaultKind.Knock or FaultKind.Caught or FaultKind.InHand or FaultKind.Turned;

    private Vector3 AlongAxis => Vector3.Zero.WithElement(Index, Size);

    public void Begin(SimulatedCraft craft) => Set(craft, present: true);

    /// <summary>Takes the cause away. A flat battery, a knock and an IMU's lost settings are not undone.</summary>
    public void End(SimulatedCraft craft) => Set(craft, present: false);

    private void Set(SimulatedCraft craft, bool present)
    {
        Quadcopter body = craft.Body;
        float sign = present ? 1 : -1;
        switch (Kind)
        {
            case FaultKind.RadioLost:
                craft.Receiver.OutOfRange = present;
                break;
            case FaultKind.BatteryFlat when present:
                body.Propulsion.Charge = Battery.ChargeAt(Size);
                break;
            case FaultKind.RangeUnplugged:
                craft.RangeSensor.Unplugged = present;
                break;
            case FaultKind.RangeNoEcho:
                craft.RangeSensor.NoEcho = present;
                break;
            case FaultKind.RangeStuck:
                craft.RangeSensor.StuckAt = present ? Math.Clamp(body.Height / body.Up.Z + Size, 0.01f, 8) : null;
                break;
            case FaultKind.RangeOffset:
                craft.RangeSensor.Distortion = present ? range => range + Size : null;
                break;
            case FaultKind.GroundStep:
                // Ground cannot rise through the craft.
                body.Terrain.Level += Math.Min(sign * Size, Math.Max(0, body.Height - Ground.TouchHeight));
                break;
            case FaultKind.ImuUnplugged:
                craft.Imu.Unplugged = present;
                break;
            case FaultKind.ImuReset when present:
                craft.Imu.Reset();
                break;
            case FaultKind.ImuRangesReset when present:
                craft.Imu.Write([GyroRangeRegister, 0, 0]);
                break;
            case FaultKind.GyroStep:
                craft.ImuErrors.GyroBias += sign * AlongAxis;
                break;
            case FaultKind.GyroDrift:
                craft.ImuErrors.GyroRamp += sign * AlongAxis / 60;
                break;
            case FaultKind.AccelerometerStep:
                craft.ImuErrors.AccelerometerBias += sign * AlongAxis;
                break;
            case FaultKind.WeakMotor:
                body.Propulsion.Health = body.Propulsion.Health.WithElement(Index, present ? Size : 1);
                break;
            case FaultKind.Knock when present:
                body.Knock(AlongAxis, KnockSeconds);
                break;
            case FaultKind.Caught when present:
                body.Hold(roll: Size);
                break;
            case FaultKind.InHand when present:
                body.Hold(height: Size).Tremor = HandTremor;
                break;
            case FaultKind.Turned when present:
                body.Hold().Turning = AlongAxis;
                break;
            case FaultKind.Caught or FaultKind.InHand or FaultKind.Turned:
                body.Grip = null;
                break;
        }
    }
}
