using System.Runtime.CompilerServices;

namespace SatDD.Logs;

/// <summary>One moment of another controller's log: m/s² and rad/s with x forward, y left and z up, commands on 0 to 1, rotor speeds in any unit, and the volts of one cell or 0.</summary>
internal struct FlightRow
{
    public const int Acceleration = 0, Gyro = 3, Command = 6, Rotor = 10, Volts = 14, Count = 15;

    private const double MostAcceleration = 50 * FlightGrid.Gravity, MostRate = 75, MostCommand = 1.1;

    public double Time;
    public Signals Values;

    public readonly bool IsPossible
    {
        get
        {
            bool possible = true;
            for (int i = 0; i < Rotor; i++)
            {
                possible &= i < Command ? Math.Abs(Values[i]) <= (i < Gyro ? MostAcceleration : MostRate) : Values[i] >= 0 && Values[i] <= MostCommand;
            }

            return possible;
        }
    }

    public static FlightRow Mean(ReadOnlySpan<FlightRow> rows)
    {
        FlightRow mean = default;
        foreach (FlightRow row in rows)
        {
            mean.Time += row.Time / rows.Length;
            for (int i = 0; i < Count; i++)
            {
                mean.Values[i] += row.Values[i] / rows.Length;
            }
        }

        return mean;
    }

    [InlineArray(Count)]
    internal struct Signals
    {
        private float first;
    }
}
