using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>
/// A SatDD board computes each command from its own row's gyro. If the commands follow an earlier row's instead, the columns have been
/// shifted against each other, and the delay would come out short by as much.
/// </summary>
internal static class AnswerTiming
{
    private const int Lags = 5;

    /// <summary>A command that the law's own inputs explain less well than this is not the law's, and shows nothing.</summary>
    private const double LeastExplained = 0.95;

    /// <summary>The ticks from a gyro reading to the first command that answers it, by the quicker of roll and pitch.</summary>
    public static int TicksLate(FlightSamples flight) => flight.Excitation is null ? 0 : Math.Min(Of(flight, Axis.Roll), Of(flight, Axis.Pitch));

    private static int Of(FlightSamples flight, Axis axis)
    {
        // Changes, so that the trims, the integrals and the pilot's sticks drop out.
        double[][] Past(double[] signal) =>
            [.. Enumerable.Range(0, Lags).Select(lag => flight.Settled.Select(k => signal[k - lag] - signal[k - lag - 1]).ToArray())];
        double[] reading = [.. flight.Rates[axis.Index].Zip(flight.Accelerations[axis.Index], (mean, slope) => mean - slope * HoverModel.Period / 2)];
        double[][] commands = Past(flight.Commands[axis.Index]);
        double[][] x = [.. Past(reading), .. Past(flight.Excitation![axis.Index]), .. commands[1..]];
        Vector<double> theta = Regression.Solve(x, commands[0]);
        double unexplained = Math.Pow(Columns.Rms(commands[0].Less(x.Times(theta))) / Columns.Rms(commands[0]), 2);
        double strongest = theta.Take(Lags).Min();
        return unexplained < 1 - LeastExplained && strongest < 0 ? theta.TakeWhile(gain => gain > strongest / 10).Count() : 0;
    }
}
