using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Simulator.Airframes;

/// <summary>A gain for the first flight, from an airframe file alone: one PID loop an axis, with wide margins.</summary>
public static class StarterGain
{
    private const int Axes = StateLayout.Axes;
    private const double Period = StateLayout.PeriodMicroseconds / 1e6;

    /// <summary>The sensors' filters, the latency and half a tick.</summary>
    private const double LoopDelay = 0.02;

    /// <summary>Under version 1, a higher trim would leave a craft that is lighter than its file no way to come down.</summary>
    private const double HighestTrim = 0.68;

    // In shares of the hover command. The range is wide because the file's mass may be wrong.
    private const double Idle = 0.05, LeastCollective = 0.4, MostCollective = 1.6, MostLimit = 0.35;

    private const double FullCellVolts = 4.2, FailsafeCellVolts = 3.2;

    /// <summary>Uses <see cref="Airframe.Balanced"/>: nobody knows the motors' strengths before they have flown.</summary>
    public static GainRecord For(Airframe airframe) => AttitudeFirst(airframe);

    /// <summary>The same loops as a version 1 gain, which boards still fly.</summary>
    internal static GainRecord FirstVersion(Airframe airframe)
    {
        Linearisation model = Linearisation.Of(airframe.Balanced());
        Vector<double> trim = model.Trim.PointwiseMinimum(HighestTrim);
        Vector<double> limit = trim.PointwiseMinimum(1 - trim);
        Matrix<double> toAxes = model.PerLaggedCommand;
        Matrix<double> toMotors = toAxes.Inverse();
        Vector<double> authority = toAxes.PointwiseAbs() * limit;

        double yawLead = (model.PerCommandLead * toMotors)[StateLayout.Yaw, StateLayout.Yaw];
        Loop tilt = TiltLoop(model.MotorLag);
        Loop[] loops = [HeightLoop(model.MotorLag), tilt, tilt, YawLoop(yawLead, authority[StateLayout.Yaw])];

        Matrix<double> Feedback(Func<Loop, double> gain) => -toMotors * CreateMatrix.Diagonal([.. loops.Select(gain)]);
        Matrix<double> proportional = Feedback(loop => loop.P * loop.Speedup);
        Matrix<double> k = proportional
            .Append(Feedback(loop => loop.D * loop.Speedup))
            .Append(Feedback(loop => loop.Speedup - 1) * toAxes)
            .Append(Feedback(loop => loop.I * loop.Speedup));

        return new GainRecord
        {
            K = Rows(k),

            // In saturation, integrate the error that would have asked for just the command that was applied.
            E = Rows(-Period * proportional.Inverse()),
            Trim = trim.ToSingle().ToArray(),
            Limit = limit.ToSingle().ToArray(),
            LagPole = (float)Math.Exp(-Period / model.MotorLag),

            // Enough for an integral alone to reach the motors' limits.
            IntegralLimit = [.. Enumerable.Range(0, Axes).Select(axis => (float)(authority[axis] / loops[axis].I))],
            Mixer = Rows(toAxes.RemoveRow(StateLayout.Height).Transpose().PointwiseSign()),
        };
    }

    /// <summary>A version 2 gain.</summary>
    internal static GainRecord AttitudeFirst(Airframe airframe)
    {
        Airframe balanced = airframe.Balanced();
        Linearisation model = Linearisation.Of(balanced);
        Vector<double> trim = model.Trim;
        Matrix<double> signs = model.PerLaggedCommand.Transpose().PointwiseSign();

        // Columns for the collective, roll, pitch and yaw. Roll and pitch are made equally strong, so that they can share their gains.
        Vector<double> authority = (model.PerLaggedCommand * CreateMatrix.DenseOfDiagonalVector(trim) * signs).Diagonal();
        double tiltAuthority = Math.Min(authority[StateLayout.Roll], authority[StateLayout.Pitch]);
        Matrix<double> share = signs * CreateMatrix.Diagonal([1, tiltAuthority / authority[StateLayout.Roll], tiltAuthority / authority[StateLayout.Pitch], 1]);
        authority[StateLayout.Roll] = authority[StateLayout.Pitch] = tiltAuthority;

        Battery battery = airframe.Battery;
        double cellVolts = battery.Volts(battery.Charge, model.Trim * model.Trim / Axes);
        double mostBoost = Math.Max(1, cellVolts / FailsafeCellVolts), top = 1 / (mostBoost * trim.Maximum());
        double limit = Math.Min(MostLimit, 0.99 * Math.Min((top - Idle) / 4, (top - LeastCollective) / 3));

        double yawLead = (model.PerCommandLead * model.PerLaggedCommand.Inverse())[StateLayout.Yaw, StateLayout.Yaw];
        Loop tilt = TiltLoop(model.MotorLag);
        Loop[] loops = [HeightLoop(model.MotorLag), tilt, tilt, YawLoop(yawLead, limit * authority[StateLayout.Yaw])];
        Matrix<double> Feedback(Func<Loop, double> gain) => CreateMatrix.DenseDiagonal(Axes, Axes, axis => -gain(loops[axis]) / authority[axis]);
        Matrix<double> proportional = Feedback(loop => loop.P * loop.Speedup);
        Matrix<double> k = proportional
            .Append(Feedback(loop => loop.D * loop.Speedup))
            .Append(CreateMatrix.DenseDiagonal(Axes, Axes, axis => 1 - loops[axis].Speedup))
            .Append(Feedback(loop => loop.I * loop.Speedup));

        return new GainRecord
        {
            Version = GainRecord.AttitudeFirstVersion,
            K = Rows(k),

            // In saturation, integrate the error that would have asked for just the command that was applied.
            E = Rows(-Period * proportional.Inverse()),
            Trim = trim.ToSingle().ToArray(),
            Limit = [(float)Math.Min(1 - LeastCollective, Math.Min(MostCollective, 1 / trim.Maximum()) - 1), (float)limit, (float)limit, (float)limit],
            LagPole = (float)Math.Exp(-Period / model.MotorLag),

            // Enough for an integral alone to reach its limit.
            IntegralLimit = [.. Enumerable.Range(0, Axes).Select(axis => (float)((axis == 0 ? 0.5 : limit) * authority[axis] / loops[axis].I))],
            Mixer = Rows(signs.RemoveColumn(StateLayout.Height)),
            Share = Rows(share.RemoveColumn(StateLayout.Height)),
            LeastCollective = (float)LeastCollective,
            MostCollective = (float)MostCollective,
            Idle = (float)Idle,
            TrimCellVolts = (float)cellVolts,
            LeastBoost = (float)Math.Min(1, cellVolts / FullCellVolts),
            MostBoost = (float)mostBoost,
        };
    }

    // Unequal motors tip a small craft hard as it lifts off, so tilt is as stiff as the margins allow.
    private static Loop TiltLoop(double motorLag)
    {
        double lag = Math.Min(motorLag, Math.Max(0.015, motorLag / 6));
        double d = 0.55 / (lag + LoopDelay);
        double p = 0.42 * d * d;
        return new(p, p * d / 7, d, motorLag / lag);
    }

    private static Loop HeightLoop(double motorLag) => new(P: 8, I: 5, D: 5, Speedup: Math.Max(1, motorLag / 0.05));

    // The rotors' reaction acts with no lag, which bounds the rate gain; and yaw must leave the motors room for tilt.
    private static Loop YawLoop(double lead, double authority)
    {
        double d = Math.Min(Math.Min(6, 12 / Math.Max(1, lead)), authority / 2);
        double p = d * Math.Min(2.5, d);
        return new(p, p * Math.Min(0.8, d / 4), d, Speedup: 1);
    }

    private static float[][] Rows(Matrix<double> matrix) => matrix.ToSingle().ToRowArrays();

    /// <summary>
    /// Asks for an acceleration of −(P·error + I·integral + D·rate). Feeding back the lag states by
    /// Speedup − 1 makes the motors seem that many times as quick and as weak.
    /// </summary>
    private readonly record struct Loop(double P, double I, double D, double Speedup);
}
