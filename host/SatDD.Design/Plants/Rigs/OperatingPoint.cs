using SatDD.Design.Identification;

namespace SatDD.Design.Rigs;

/// <summary>Where a rig is to rest, in the log's units.</summary>
internal sealed record OperatingPoint(InputRange[] Ranges, double[] Setpoint)
{
    /// <summary>A given value stands if the model rests within this share of the signal's spread of it.</summary>
    private const double Near = 1e-4;

    /// <summary>The model's rest point that is nearest to the given setpoint, or else to the given trim, or else to the log's mean.</summary>
    /// <exception cref="DesignRefusedException">It is outside the limits, or where the log never went.</exception>
    public static OperatingPoint Find(RigLog log, RigModel model, InputRange[] ranges, PlantFacts facts, List<string> cautions)
    {
        int m = log.Inputs, p = log.Outputs;
        double?[] given = [.. Enumerable.Range(0, m + p).Select(i => i >= m ? facts.Setpoint?[i - m] : facts.Setpoint is null ? facts.Trim?[i] : null)];
        var (drift, offset) = model.Rest();
        double[] target = [.. given.Select((value, i) => value is { } logged ? log.Scaled(i, logged) / log.Spreads[i] : 0)];
        double[] rest = RestPoint.Nearest(drift * Algebra.Diagonal(log.Spreads), offset, target, [.. given.Select(value => value is not null)]);
        double[] point = [.. rest.Select((value, i) => given[i] is { } kept && Math.Abs(value - target[i]) < Near ? kept : log.Logged(i, value * log.Spreads[i]))];
        string[] names = [.. facts.Inputs, .. facts.States];
        string where = string.Join(", ", names.Zip(point, (name, value) => $"{name} = {value:G6}"));
        double?[] stated = [.. Enumerable.Range(0, m + p).Select(i => i >= m ? facts.Setpoint?[i - m] : facts.Trim?[i])];
        if (stated.Where((value, i) => value is { } logged && Math.Abs(logged - point[i]) > 0.01 * log.Spreads[i] * log.Units[i]).Any())
        {
            cautions.Add($"By the log, the rig does not rest at the given setpoint and trim. The design is for the nearest point where it does: {where}.");
        }

        var found = new OperatingPoint([.. ranges.Select((range, j) => range with { Trim = point[j] })], point[m..]);
        string? fault = Enumerable.Range(0, m + p).Select(i =>
            i < m && !(found.Ranges[i].Limit > 0) ? $"'{names[i]}' has no room between its limits"
            : i >= m && !(point[i] > log.Lows[i] && point[i] < log.Highs[i])
                ? $"the log, in which '{names[i]}' runs from {log.Lows[i]:G6} to {log.Highs[i]:G6}, says nothing of the rig"
            : null).FirstOrDefault(text => text is not null);
        return fault is null
            ? found
            : throw new DesignRefusedException(
                "setpoint-out-of-reach",
                $"The model rests at {where}, and there {fault}. Choose a setpoint that the log goes round, or log about this one.");
    }
}
