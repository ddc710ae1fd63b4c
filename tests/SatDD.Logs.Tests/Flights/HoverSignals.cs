namespace SatDD.Logs.Tests;

/// <summary>A made-up excited hover whose signals are known functions of time, so a wrong sample shows.</summary>
internal static partial class Hover
{
    public const double Gravity = 9.80665;

    public static double Rate(int axis, double time) => 2 * Math.Sin((7.3 + 3.1 * axis) * time + axis) * (1 + 0.2 * Math.Sin(0.37 * time));

    public static double Lift(double time) => Gravity + 2 * Math.Sin(5.1 * time);

    public static double Command(int motor, double time) => 0.6 + 0.1 * Math.Sin((9.7 + motor) * time);
}
