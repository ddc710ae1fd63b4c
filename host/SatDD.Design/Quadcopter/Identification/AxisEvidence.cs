using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>What one axis of one flight says of all the unknowns, to first order about their present values.</summary>
internal sealed class AxisEvidence
{
    private const int StretchTicks = 2 * Regression.BlockTicks, Folds = 5;

    /// <summary>Standard deviations of the logarithm of yaw's own lag, and of its delay in seconds.</summary>
    private const double YawLogLag = 0.06, YawDelay = 0.0005;

    private readonly double[][] x;
    private readonly Regression regression;

    /// <summary>Picks this axis's terms, the lag and the delay out of all the unknowns.</summary>
    private readonly Matrix pick;

    public AxisEvidence(AxisRows rows, FlightResponse response, Vector<double> unknowns, Vector<double> trim)
    {
        Rows = rows;
        Axis axis = rows.Axis;
        Vector<double> theta = Terms.Of(unknowns, axis);
        double[][] signals = Terms.Signals(rows.Flight, axis, response.Present, trim);
        double[] predicted = signals.Times(theta);
        double[] Slope(Rotors moved, double step)
        {
            double[][] changed = [.. moved.Speed, signals[Terms.Damping], moved.Lead[axis.Index], .. signals[Terms.Bend..]];
            return changed.Times(theta).Less(predicted, 1 / step);
        }

        x = [.. signals.Append(Slope(response.Slower, FlightResponse.LogLagStep)).Append(Slope(response.Later, FlightResponse.DelayStep)).Select(rows.Of)];

        // Products of signals have no straight echo in the excitation, and stand for themselves.
        double[][] z = [.. x.Select((column, term) => Terms.IsOwnInstrument(axis, term) ? column : rows.Excited(column))];

        // In yaw the rotors' inertia all but cancels the lag, so the least flaw would pass for timing. It is allowed some of its own.
        (int, double)[] free = axis == Axis.Yaw ? [(theta.Count, YawLogLag), (theta.Count + 1, YawDelay)] : [];
        regression = new(x, z, rows.Measured.Less(x.Times(theta)), rows, free);
        pick = Matrix.Build.Dense(x.Length, Terms.Count, (term, index) =>
            index == (term < theta.Count ? Terms.At(axis, term) : Terms.LogLag + term - theta.Count) ? 1 : 0);
    }

    public AxisRows Rows { get; }

    public Matrix Information => pick.TransposeThisAndMultiply(regression.Information) * pick;

    public Vector<double> Pull => regression.Pull() * pick;

    /// <summary>Predicts each second with the pull of that second, and of every fifth from it, taken back out of the fit.</summary>
    public double[] PredictHeldOut(Matrix covariance)
    {
        static int FoldOf(int row) => row / StretchTicks % Folds;
        double[][] changes =
        [
            .. Enumerable.Range(0, Folds).Select(fold =>
                x.Times(pick.Around(covariance) * (regression.Pull(row => FoldOf(row) == fold) - regression.Pull() / Folds) * Folds / (Folds - 1))),
        ];
        return [.. Rows.Measured.Select((measured, row) => measured - regression.Residual[row] - changes[FoldOf(row)][row])];
    }
}

/// <summary>A flight's rotors at one timing, and at two beside it for the slopes.</summary>
internal sealed record FlightResponse(Rotors Present, Rotors Slower, Rotors Later)
{
    public const double LogLagStep = 1e-3, DelayStep = 1e-5;

    public static FlightResponse Of(FlightSamples flight, MotorTiming timing) => new(
        flight.Follow(timing),
        flight.Follow(timing with { Lag = timing.Lag * Math.Exp(LogLagStep) }),
        flight.Follow(timing with { Delay = timing.Delay + DelayStep }));
}
