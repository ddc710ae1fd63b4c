using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>The parts of a proof. Tilt stands for roll and pitch together: each of its states is a vector in the plane.</summary>
internal enum Loop
{
    Tilt,
    Yaw,
    Height,
}

/// <summary>Where a loop's states lie.</summary>
internal static class LoopState
{
    public const int Angle = 0, Rate = 1, Motor = 2, Lag = 3, Integral = 4;

    /// <summary>The newest command. The older ones follow it.</summary>
    public const int Command = 5;

    public static readonly Loop[] Loops = [Loop.Tilt, Loop.Yaw, Loop.Height];

    public static Axis[] Axes(this Loop loop) => loop switch { Loop.Tilt => [Axis.Roll, Axis.Pitch], Loop.Yaw => [Axis.Yaw], _ => [Axis.Thrust] };

    public static Loop LoopOf(this Axis axis) => Loops.First(loop => loop.Axes().Contains(axis));

    /// <summary>The place of an axis's state in the whole loop's x: the board's sixteen, then the motors, then the commands.</summary>
    public static int Place(Axis axis, int state) => axis.Index + state switch
    {
        Angle => 0,
        Rate => StateLayout.Climb,
        Lag => StateLayout.MotorLag,
        Integral => StateLayout.Integral,
        Motor => StateLayout.Count,
        _ => StateLayout.Axes * state,
    };
}

/// <summary>
/// A loop between ticks, less its disturbances: angle′ = rate, rate′ = Gain·m + Lead·(v − m) − Damping·rate and m′ = (v − m)/MotorLag,
/// v being the command that has reached the motors.
/// </summary>
internal sealed record LoopModel(double Gain, double Lead, double Damping, double MotorLag);

/// <summary>One axis of a version 2 law: u = Angle·angle + Rate·rate + Lag·lag + Integral·integral.</summary>
internal sealed record AxisLaw(double Angle, double Rate, double Lag, double Integral, double Windup)
{
    public static AxisLaw Of(ControlLaw law, Axis axis)
    {
        double On(int state) => law.K[axis.Index, LoopState.Place(axis, state)];
        return new(On(LoopState.Angle), On(LoopState.Rate), On(LoopState.Lag), On(LoopState.Integral), law.E[axis.Index, axis.Index]);
    }

    /// <summary>The gains in the order of <see cref="LoopState"/>.</summary>
    public double[] Row(int states) => [Angle, Rate, 0, Lag, Integral, .. new double[states - LoopState.Command]];
}
