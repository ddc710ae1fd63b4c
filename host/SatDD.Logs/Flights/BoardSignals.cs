using SatDD.Shared;

namespace SatDD.Logs;

/// <summary>What a board's other columns add to its flight, and how they check it: the file can be edited, or converted from another log.</summary>
internal static class BoardSignals
{
    /// <summary>Ticks over which a change of angle is compared with the gyro.</summary>
    private const int Span = 5;

    public static Recording Add(Recording recording, List<TickRecord> rows, List<double> times, double step, Findings findings)
    {
        int[] flying = recording.InFlight(times);
        if (flying.Length == 0)
        {
            return recording;
        }

        GyroScale.RequireNearOne(RateOverAngles(rows, flying, step), "the change of its roll and pitch", findings);
        double Mean(Func<TickRecord, double> value) => flying.Average(row => value(rows[row]));
        return recording with
        {
            CellVolts = Cell.Believable(Mean(row => row.BatteryVolts) / Cell.CountIn(rows.Max(row => row.BatteryVolts))),
            Lean = double.Hypot(Mean(row => row.State[StateLayout.Roll]), Mean(row => row.State[StateLayout.Pitch])),
        };
    }

    /// <summary>NaN unless the angles follow the gyro closely, at whatever scale.</summary>
    private static double RateOverAngles(List<TickRecord> rows, int[] flying, double step)
    {
        const double LeastExplained = 0.9;
        double both = 0, gyroSquares = 0, angleSquares = 0;
        foreach (int[] run in flying.Chunk(Span + 1).Where(run => run[^1] - run[0] == Span))
        {
            for (int axis = 0; axis < 2; axis++)
            {
                double byGyro = step * run.Skip(1).Sum(row => rows[row].State[StateLayout.RollRate + axis]);
                double byAngle = rows[run[^1]].State[StateLayout.Roll + axis] - rows[run[0]].State[StateLayout.Roll + axis];
                (both, gyroSquares, angleSquares) = (both + byGyro * byAngle, gyroSquares + byGyro * byGyro, angleSquares + byAngle * byAngle);
            }
        }

        return both * both > LeastExplained * gyroSquares * angleSquares ? both / angleSquares : double.NaN;
    }
}
