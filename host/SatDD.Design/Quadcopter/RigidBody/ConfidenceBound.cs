using static SatDD.Design.Algebra;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// What the data leaves unsure of tilt or yaw, as one disturbance. It is υᵀM z with ‖υ‖ ≤ 1, and for any W, |M z| ≤ ‖M W⁻¹‖·|W z|.
/// W keeps the loops apart and treats roll and pitch alike, as the proof needs, and is otherwise as near to M as it can be.
/// </summary>
internal static class ConfidenceBound
{
    /// <summary>The least weight of a command's signal, as a share of the largest: a negligible one must not count in full towards the norm.</summary>
    private const double LeastWeight = 0.15;

    /// <summary>The share of each of yaw's own weights that is kept apart from the others, so that W stays far from singular.</summary>
    private const double Apart = 0.3;

    /// <summary>More than the rounding in the norm, and the weight of a signal that nothing is unsure of.</summary>
    private const double Rounding = 1e-9;

    public static Bound Of(MotorEffects motors, Loop on, double speed)
    {
        Loop other = on == Loop.Tilt ? Loop.Yaw : Loop.Tilt;
        (Loop From, Signal Signal)[] signals = [(on, Signal.Motor), (on, Signal.Gap), (other, Signal.Motor), (other, Signal.Gap), (on, Signal.Rate)];
        Matrix[][] columns = [.. signals.Select(signal => motors.DoubtColumns(on, signal.From, signal.Signal, speed).ToArray())];
        double[] norms = [.. columns.Select(cases => cases.Max(block => block.L2Norm()) + Rounding)];
        double[] weights = [.. norms[..^1].Select(norm => double.Hypot(norm, LeastWeight * norms[..^1].Max())), norms[^1]];
        Matrix[] whole = [.. columns[0].Select((_, index) => columns.Select(cases => cases[index]).Aggregate((left, right) => left.Append(right)))];

        // Each column of M belongs to a signal, and tilt's signals have two.
        int[] owner = [.. columns.SelectMany((cases, signal) => Enumerable.Repeat(signal, cases[0].ColumnCount))];
        Matrix gram = whole.Select(m => m.TransposeThisAndMultiply(m)).Aggregate((sum, part) => sum + part) / whole.Length;
        bool IsYawsOwn(int column) => on == Loop.Yaw && signals[owner[column]].From == on;
        Matrix w = gram.MapIndexed((i, j, entry) => i == j ? Math.Pow(weights[owner[i]], 2) : IsYawsOwn(i) && IsYawsOwn(j) ? (1 - Apart * Apart) * entry : 0)
            .Cholesky().Factor.Transpose();
        Matrix scale = Diagonal(owner.Select(signal => 1 / weights[signal])), inverse = (w * scale).Inverse();
        w *= (1 + Rounding) * whole.Max(m => (m * scale * inverse).L2Norm());

        Source Row(int signal)
        {
            int row = Array.IndexOf(owner, signal);
            return new(signals[signal].From, signals[signal].Signal, w[row, row])
            {
                Plus = [.. Enumerable.Range(row + 1, owner.Length - row - 1).Where(j => w[row, j] != 0).Select(j => (signals[owner[j]].Signal, w[row, j]))],
            };
        }

        return new($"{on.ToString().ToLowerInvariant()} confidence", on, Entry.Rate, [.. Enumerable.Range(0, signals.Length).Select(Row)]);
    }
}
