namespace SatDD.Design.Identification;

/// <summary>Settles each input's range and trim from the plant file, and holds them against what the log shows.</summary>
internal static class InputLimits
{
    private const double Tolerance = 1e-3;

    /// <summary>An input that comes back to its very extreme this often, and far more often than to other values, is clipped there.</summary>
    private const int LeastVisits = 5;

    /// <summary>The values at each end of an input whose visits are compared.</summary>
    private const int EndValues = 6;

    private const string Remedy = "Give the plant file \"min\" and \"max\", the least and the most that each input can be, in place of \"limit\".";

    /// <exception cref="DesignRefusedException">The log contradicts a limit.</exception>
    public static InputRange[] Choose(IReadOnlyList<Stretch> stretches, PlantFacts facts, List<string> notes, List<string> cautions) =>
    [
        .. facts.Inputs.Select((name, j) =>
        {
            double[] values = [.. stretches.SelectMany(stretch => stretch.Inputs[j])];
            return facts is { Min: { } min, Max: { } max }
                ? Given(name, values, new(min[j], max[j], facts.Trim?[j] ?? (min[j] < 0 && max[j] > 0 ? 0 : values.Average())), cautions)
                : AroundTrim(name, values, facts.Limit[j], facts.Trim?[j], notes, cautions);
        }),
    ];

    /// <summary>The inputs whose logged values pass their range, in words; null if none does.</summary>
    public static string? Beyond(IReadOnlyList<Stretch> stretches, InputRange[] ranges, IReadOnlyList<string> names)
    {
        string[] found =
        [
            .. from range in ranges.Index()
               let low = stretches.Min(stretch => stretch.Inputs[range.Index].Min())
               let high = stretches.Max(stretch => stretch.Inputs[range.Index].Max())
               where Math.Max(range.Item.Min - low, high - range.Item.Max) > Tolerance * (range.Item.Max - range.Item.Min) / 2
               select $"'{names[range.Index]}' runs from {low:G6} to {high:G6}, beyond its limits of {range.Item.Min:G6} to {range.Item.Max:G6}.",
        ];
        return found.Length == 0 ? null : string.Join(' ', found);
    }

    public static string ReadingOfExcess(bool clipped) => clipped
        ? "The log fits better with those values clipped, so they are taken as commands from before the saturation."
        : "The log fits best with those values as they stand, so they are taken as applied; the design keeps to the limits.";

    public static Stretch[] Clipped(IReadOnlyList<Stretch> stretches, InputRange[] ranges) =>
        [.. stretches.Select(stretch => stretch with { Inputs = [.. stretch.Inputs.Select((column, j) => column.Select(ranges[j].Clip).ToArray())] })];

    private static InputRange Given(string name, double[] values, InputRange range, List<string> cautions)
    {
        if (values.Max() <= range.Min || values.Min() >= range.Max)
        {
            throw Contradicted(
                $"'{name}' runs from {values.Min():G6} to {values.Max():G6}, all outside its range of {range.Min:G6} to {range.Max:G6}. "
                + "Give \"min\" and \"max\" in the log's units.");
        }

        if (ClippedInside(values, range) is { } edge)
        {
            cautions.Add(
                $"'{name}' keeps stopping at {edge:G6}, inside its range of {range.Min:G6} to {range.Max:G6}. "
                + "If it cannot go further, the certificate is false: correct \"min\" and \"max\".");
        }

        return range.Limit > 0 ? range : range with { Trim = (range.Min + range.Max) / 2 };
    }

    /// <summary>With no trim given, it is zero; or the middle of an input that plainly runs from zero or between other ends.</summary>
    private static InputRange AroundTrim(string name, double[] values, double limit, double? given, List<string> notes, List<string> cautions)
    {
        double low = values.Min(), high = values.Max(), slack = Tolerance * limit;
        bool Fits(double centre) => Math.Max(high - centre, centre - low) <= limit + slack;
        bool spansBothLimits = Math.Abs((high - low) / (2 * limit) - 1) < Tolerance;
        double trim = given ?? (Fits(0) ? 0 : Fits(limit) ? limit : spansBothLimits ? (low + high) / 2 : 0);
        var range = new InputRange(trim - limit, trim + limit, trim);
        string claim = $"The limit says that '{name}' can run from {range.Min:G6} to {range.Max:G6}";
        if (low >= trim || high <= trim)
        {
            throw Contradicted(
                $"{claim}, but in the log it never went {(low >= trim ? "below" : "above")} its trim of {trim:G6}, and a design needs it to. {Remedy}");
        }

        if ((low == 0 && range.Min < -slack ? 0 : ClippedInside(values, range)) is { } edge)
        {
            throw Contradicted(
                $"{claim}, but in the log it stops at {edge:G6}, only {Math.Abs(edge - trim):G6} {(edge < trim ? "below" : "above")} its trim. {Remedy}");
        }

        if (low > 0 && range.Min < -slack)
        {
            cautions.Add($"{claim}, but in the log it is never negative. If it cannot be, the certificate is false. {Remedy}");
        }
        else if (trim != 0 && Math.Abs(range.Min) > slack && Math.Max(low - range.Min, range.Max - high) > slack)
        {
            // About a trim that is not the middle of 0 to twice the limit, a limit is often the actuator's whole swing, misread.
            cautions.Add($"{claim}, but the log shows only {low:G6} to {high:G6}. If it cannot go that far, the certificate is false. {Remedy}");
        }

        if (given is null && trim != 0)
        {
            notes.Add(
                $"'{name}' runs from {low:G6} to {high:G6}, so its range is taken to be {range.Min:G6} to {range.Max:G6}. "
                + "Give \"min\" and \"max\" if it is not.");
        }

        return range;
    }

    private static double? ClippedInside(double[] values, InputRange range)
    {
        var visits = VisitsToEnds(values);
        if (visits.Length < 2 * EndValues)
        {
            return null;
        }

        double slack = 0.01 * (range.Max - range.Min);
        bool PilesUp(Index end, Range beside) => visits[end].Value >= Math.Max(LeastVisits, 4 * visits[beside].Max(visit => visit.Value));
        return visits[0].Key > range.Min + slack && PilesUp(0, 1..EndValues) ? visits[0].Key
            : visits[^1].Key < range.Max - slack && PilesUp(^1, ^EndValues..^1) ? visits[^1].Key
            : null;
    }

    /// <summary>How often an input comes to each of its lowest and highest values, in rising order.</summary>
    private static KeyValuePair<double, int>[] VisitsToEnds(double[] values)
    {
        var visits = new SortedList<double, int>();
        foreach (double value in values.Where((value, k) => k == 0 || value != values[k - 1]))
        {
            visits[value] = visits.GetValueOrDefault(value) + 1;
            if (visits.Count > 2 * EndValues)
            {
                visits.RemoveAt(EndValues);
            }
        }

        return [.. visits];
    }

    private static DesignRefusedException Contradicted(string message) => new("limit-contradicted", message);
}
