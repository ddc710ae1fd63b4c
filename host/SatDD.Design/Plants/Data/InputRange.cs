using SatDD.Design.Checking;

namespace SatDD.Design;

/// <summary>What one input can be, and where it rests, in the log's units.</summary>
internal sealed record InputRange(double Min, double Max, double Trim)
{
    /// <summary>ū: the room on the tighter side of the trim, never rounded up.</summary>
    public double Limit => Math.Min(Gap(Min, Trim), Gap(Trim, Max));

    public double Clip(double input) => Math.Clamp(input, Min, Max);

    public static InputRange[] Of(DesignFile design) =>
    [
        .. design.Limit.Select((limit, j) => (design.Trim?[j] ?? 0) is var trim && design is { Min: { } min, Max: { } max }
            ? new InputRange(min[j], max[j], trim)
            : new InputRange(trim - limit, trim + limit, trim)),
    ];

    private static double Gap(double low, double high) =>
        double.IsFinite(high - low) && ((Exact)high - low - (high - low)).Sign < 0 ? Math.BitDecrement(high - low) : high - low;
}
