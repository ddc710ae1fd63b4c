using static SatDD.Design.Dimensions;

namespace SatDD.Design;

/// <summary>Whether a design's limits, margins, observer and band fit its plant, and are small enough to check.</summary>
internal static class ClaimDimensions
{
    public const int MostOutputs = 6;
    public const int MostDelay = 50;
    public const int MostExtraDelay = 8;

    /// <summary>The most signals that may wait in one delay: its steps times its width.</summary>
    public const int MostWaiting = 64;

    private const int MostFits = 12;
    private const int MostFitStates = 40;
    private const int MostStages = 8;

    public static Fault?[] Faults(DesignFile design)
    {
        int n = design.StateCount, m = design.InputCount;
        return
        [
            design.Min is null == design.Max is null ? null : new("min", "and \"max\" go together"),
            Numbers("min", design.Min, m),
            Numbers("max", design.Max, m),
            Counted("loopMargins", design.LoopMargins?.Count ?? m, m),
            .. (design.LoopMargins ?? []).Select(margin =>
                margin is { LeastGain: >= 0 and <= 1, MostGain: >= 1 and < 1e6, Delay: >= 0 and <= MostDelay }
                    ? null
                    : new Fault("loopMargins", $"needs gains on either side of 1, and a delay from 0 to {MostDelay}")),
            Steps("extraDelay", design.ExtraDelay ?? 0, MostExtraDelay),
            design.AddedStates is not { } added
                ? null
                : Steps("delay", added.Delay, MostDelay) ?? Indexes(added.Integrated, n - added.Count(m)),
            design.Observer is null == design.Band is null ? null : new("observer", "and \"band\" go together"),
            design is { Observer: not null, AddedStates: not null } ? new("observer", "and \"addedStates\" exclude each other") : null,
            .. design is { Observer: { } observer, Band: { } band }
                ? [.. Faults(observer, n, m), .. Faults(band, n, m, observer.Outputs.Count)]
                : Array.Empty<Fault?>(),
        ];
    }

    private static Fault?[] Faults(Observer observer, int n, int m)
    {
        int p = observer.Outputs.Count;
        return
        [
            p > 0 && (long)p * observer.Order + observer.Integrated.Count == n
                ? null
                : new("order", $"times the outputs, plus the integrators, must make the {n} states"),
            AtMost("outputs", p, MostOutputs, "outputs"),
            Steps("delay", observer.Delay, MostWaiting / Math.Max(p, 1)),
            Sized("G", observer.G, n, p),
            Sized("start", observer.Start, n, p),
            observer.Queue is null == (observer.Delay == 0) ? null : new("queue", "goes with a delay above 0"),
            Sized("queue", observer.Queue, observer.Delay * p, p),
            Indexes(observer.Integrated, Math.Min(p, n - observer.Integrated.Count)),
            AtMost("otherFits", observer.OtherFits.Count, MostFits, "fits"),
            .. observer.OtherFits.Select(fit =>
                AtMost("otherFits", fit.A.RowCount, MostFitStates, "states")
                ?? Sized("otherFits", fit.A, Math.Max(p, fit.A.RowCount), fit.A.RowCount)
                ?? Sized("otherFits", fit.B, fit.A.RowCount, m)
                ?? Steps("otherFits", fit.Delay, MostWaiting / Math.Max(m, 1))),
        ];
    }

    private static Fault?[] Faults(Band band, int n, int m, int p) =>
    [
        Numbers("halfWidth", band.HalfWidth, p),
        Numbers("from", band.From, p),
        Numbers("to", band.To, p),
        Numbers("errorBound", band.ErrorBound, p),
        Numbers("meanBound", band.MeanBound, p),
        band.Window > 0 ? null : new("window", "must be at least 1 step"),
        band.Stages.Count is > 0 and <= MostStages ? null : new("stages", $"must have 1 to {MostStages} entries"),
        .. band.Stages.Select(stage =>
            Numbers("weights", [.. stage.Weights], p) ?? Numbers("stages", [stage.Eta, stage.Level], 2)
            ?? Sized("stages", stage.Q, n, n) ?? Sized("stages", stage.N, m, n) ?? Sized("stages", stage.M, m, m)),
    ];

    private static Fault? Numbers(string key, IReadOnlyList<double>? numbers, int count) =>
        numbers is null ? null : Counted(key, numbers.Count, count) ?? (numbers.All(double.IsFinite) ? null : new(key, "is not finite"));

    private static Fault? Steps(string key, int steps, int most) =>
        steps >= 0 && steps <= most ? null : new(key, $"must be from 0 to {most} steps");

    private static Fault? Indexes(IReadOnlyList<int> integrated, int measured) =>
        measured > 0 && integrated.All(index => index >= 0 && index < measured)
            ? null
            : new("integrated", "must count, from 0, among the measured signals");
}
