using static SatDD.Design.Algebra;

namespace SatDD.Design.Identification;

/// <summary>From data to a set of plants: checks the data, picks a consistent method and tests its model.</summary>
internal static class Identifier
{
    private const double UsualConfidence = 0.95;

    public static IdentifiedPlant Identify(PlantData logged, PlantFacts facts, DesignOptions options, CancellationToken cancellation)
    {
        int n = facts.States.Count, m = facts.Inputs.Count;
        string[] names = [.. facts.Inputs, .. facts.States];
        List<string> notes = [];
        IReadOnlyList<Stretch> stretches = Preparation.Select(logged, notes);
        DataChecks.RequireLength(stretches.Sum(stretch => stretch.Length - 1), n, m, options.Confidence > 0);
        DataChecks.RequireVariation(stretches, names);
        List<string> cautions = [];
        var asGiven = new Reading(
            stretches,
            InputLimits.Choose(stretches, facts, notes, cautions),
            [.. facts.Setpoint ?? new double[n]],
            options.Delay ?? 0);
        var (reading, data, estimate, method, rejected) = new Interpreter(facts, options, notes, cancellation).Interpret(asGiven);
        notes.AddRange(rejected is null ? [] : [rejected]);

        var (l, r) = ConfidenceSet.Of(estimate.Covariance, n, options.Confidence > 0 ? options.Confidence : UsualConfidence, estimate.Bias)
            ?? throw Interpreter.Undetermined();
        Matrix inputs = Diagonal(data.Units[..m]), states = Diagonal(data.Units[m..]), perUnit = Diagonal(data.Units.Select(unit => 1 / unit));
        Matrix theta = states * estimate.Theta * perUnit;
        bool asStated = facts.Min is null && reading.Ranges.SequenceEqual(asGiven.Ranges);
        var plant = new Plant
        {
            A = theta.ColumnRange(m, n),
            B = theta.ColumnRange(0, m),
            Limit = asStated
                ? facts.Limit
                : [.. reading.Ranges.Select((range, j) => j < facts.Limit.Count ? Math.Min(range.Limit, facts.Limit[j]) : range.Limit)],
            C = facts.C,
            Du = facts.Du,
            Dw = facts.Dw,
        };
        return new(
            plant with { Uncertainty = [new("confidence set", states * l, r * perUnit)] },
            method,
            method == Method.Direct && estimate.Moments is { } moments
                ? new(inputs * moments.Inputs, states * moments.States, states * moments.NextStates)
                : null,
            new(data.Steps, HeldOut.Predict(data, estimate, facts.States), [.. estimate.Findings.Select(finding => finding.Test)]),
            reading,
            [.. Enumerable.Range(m, n).Select(column => Extent(data, column))],
            InputsAreKnownWell: !options.AcceptMisfit
                && l.Solve(estimate.Theta.ColumnRange(0, m)).L2Norm() > 10 * r.ColumnRange(0, m).L2Norm(),
            [.. notes.Distinct()],
            cautions);
    }

    private static double Extent(Samples data, int column)
    {
        var (low, high) = data.Range(column);
        return data.Units[column] * Math.Max(-low, high);
    }
}
