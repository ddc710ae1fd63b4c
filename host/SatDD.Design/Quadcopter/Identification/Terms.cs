using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>
/// The terms whose sum is an axis's acceleration, and where each unknown lies in the one vector that is fitted. An axis's first
/// four terms are the rotors' speeds in axis terms. Those from <see cref="Bend"/> on are fitted only so that they bias nothing.
/// </summary>
internal static class Terms
{
    /// <summary>The axis's own rate, negated.</summary>
    public const int Damping = StateLayout.Axes;

    /// <summary>The lead of its own command: in yaw the rotors' inertia, and elsewhere its sensor's timing against the others'.</summary>
    public const int Lead = Damping + 1;

    /// <summary>The curve of thrust against command.</summary>
    public const int Bend = Lead + 1;

    /// <summary>
    /// For thrust: the roll and pitch accelerations, which an off-centre IMU feels as lift, and the angles, which turn a wind into inflow.
    /// For a turning axis: the product of the other two rates. Roll and pitch then have their angle's integral, which is the
    /// sideways speed whose drag tips the craft back. Yaw has the roll and pitch commands a second time, since in a wind the faster
    /// side has more drag. That turns the craft as a cross term would, but only in that wind.
    /// </summary>
    public const int Body = Bend + 1;

    public const int PerAxis = Body + 4;

    /// <summary>The logarithm of the motor lag, and the delay, follow the four axes.</summary>
    public const int LogLag = StateLayout.Axes * PerAxis, Delay = LogLag + 1, Count = Delay + 1;

    public static int At(Axis axis, int term) => axis.Index * PerAxis + term;

    public static int Own(Axis axis) => At(axis, axis.Index);

    public static int CountOf(Axis axis) => axis == Axis.Thrust ? PerAxis : axis == Axis.Yaw ? Body + 3 : Body + 2;

    public static bool IsOwnInstrument(Axis axis, int term) => term >= Bend && term < (axis == Axis.Thrust ? PerAxis : Body + 1);

    public static Vector<double> Of(Vector<double> unknowns, Axis axis) => unknowns.SubVector(At(axis, 0), CountOf(axis));

    public static MotorTiming Timing(Vector<double> unknowns) => new(Math.Exp(unknowns[LogLag]), unknowns[Delay]);

    /// <summary>Each of an axis's terms over the whole flight, unfiltered.</summary>
    public static double[][] Signals(FlightSamples flight, Axis axis, Rotors rotors, Vector<double> trim)
    {
        double[][] rates = flight.Rates;
        double[] Angle(int tilt) => flight.Each(rates[tilt], Filters.Integral);
        double[] Gyroscopic() => [.. rates[1 + axis.Index % 3].Zip(rates[1 + (axis.Index + 1) % 3], (first, second) => first * second)];
        double[][] body = axis == Axis.Thrust ? [flight.Accelerations[1], flight.Accelerations[2], Angle(1), Angle(2)]
            : axis == Axis.Yaw ? [Gyroscopic(), rotors.Speed[1], rotors.Speed[2]]
            : [Gyroscopic(), flight.Each(Angle(axis.Index), Filters.Integral)];
        return [.. rotors.Speed, [.. rates[axis.Index].Select(rate => -rate)], rotors.Lead[axis.Index], flight.Bend(rotors, trim, axis), .. body];
    }
}
