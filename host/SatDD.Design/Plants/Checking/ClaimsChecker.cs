namespace SatDD.Design.Checking;

/// <summary>Decides all that a design file claims beyond its certificate, once that is known to hold.</summary>
internal static class ClaimsChecker
{
    public static IEnumerable<ProofCondition> Check(DesignFile design)
    {
        List<ProofCondition> conditions = [];
        if (design is { Min: { } min, Max: { } max })
        {
            // The sector condition survives clipping that is wider on one side.
            conditions.Add(new("each input has at least its limit on both sides of its trim", design.Limit.Index().All(limit =>
            {
                Exact trim = design.Trim?[limit.Index] ?? 0;
                return (trim - limit.Item - min[limit.Index]).Sign >= 0 && (max[limit.Index] - trim - limit.Item).Sign >= 0;
            })));
        }

        if (design.AddedStates is { } added)
        {
            conditions.Add(new("the added states are the stated delay and integrators", HasForm(design, added)));
        }

        if (design is { Observer: { } observer, Band: { } band })
        {
            conditions.AddRange(BandChecker.Check(design, observer, band));
        }

        return [.. conditions, .. LoopChecker.Check(design)];
    }

    /// <summary>Whether a state's row adds a multiple of another state to it, and nothing else while no input saturates.</summary>
    public static bool AddsUp(DesignFile design, int row, int signal) =>
        design.A[row, signal] != 0
        && design.A.Row(row).Index().All(entry => entry.Index == signal || entry.Item == (entry.Index == row ? 1 : 0))
        && design.B.Row(row).All(entry => entry == 0);

    private static bool HasForm(DesignFile design, AddedStates added)
    {
        int m = design.InputCount, measured = design.StateCount - added.Count(m), integrators = measured + added.Delay * m;
        bool Shifts(int row) =>
            design.B.Row(row).Index().All(entry => entry.Item == (entry.Index == row - measured ? 1 : 0))
            && design.A.Row(row).Index().All(entry => entry.Item == (entry.Index == row - m && entry.Index >= measured ? 1 : 0));
        bool FeelsOnlyTheOldest(int row) =>
            (added.Delay == 0 || design.B.Row(row).All(entry => entry == 0))
            && design.A.Row(row).Index().Skip(measured).All(entry =>
                entry.Item == 0 || (entry.Index >= integrators - m && entry.Index < integrators));
        return Enumerable.Range(0, measured).All(FeelsOnlyTheOldest)
            && Enumerable.Range(measured, added.Delay * m).All(Shifts)
            && added.Integrated.Index().All(entry => AddsUp(design, integrators + entry.Index, entry.Item));
    }
}
