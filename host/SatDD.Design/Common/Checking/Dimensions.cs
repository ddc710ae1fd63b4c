using SatDD.Logs;

namespace SatDD.Design;

/// <summary>Something wrong with the value under a key of a plant or design.</summary>
internal sealed record Fault(string Key, string Problem)
{
    public override string ToString() => $"\"{Key}\" {Problem}";
}

/// <summary>Whether the parts of a plant or a design fit together and are finite.</summary>
internal static class Dimensions
{
    private const int MostStates = 32;

    /// <summary>A certificate may add states to its plant's: a quadcopter's keeps every command that is on its way.</summary>
    private const int MostProvenStates = 52;

    private const int MostLoggedStates = 20;
    private const int MostInputs = 16;
    private const int MostInstruments = 32;
    private const int MostOutputs = 64;

    /// <summary>The most rows of all the uncertainty blocks' R together, and the most columns of their L.</summary>
    private const int MostUncertain = 256;

    public static IEnumerable<Fault> Faults(Plant plant)
    {
        int n = plant.StateCount, m = plant.InputCount;
        IEnumerable<Fault?> faults =
        [
            AtMost("A", n, plant is Certificate ? MostProvenStates : MostStates, "states"),
            AtMost("B", m, MostInputs, "inputs"),
            Sized("A", plant.A, n, n),
            Sized("B", plant.B, n, m),
            Limit(plant.Limit, m),
            Output(plant.C, plant.Du, plant.Dw, n, m),
            AtMost("uncertainty", plant.Uncertainty.Sum(block => block.R.RowCount), MostUncertain, "rows of R"),
            AtMost("uncertainty", plant.Uncertainty.Sum(block => block.L.ColumnCount), MostUncertain, "columns of L"),
            .. plant.Uncertainty.Select(block => Sized("L", block.L, n, block.L.ColumnCount)),
            .. plant.Uncertainty.Select(block => Sized("R", block.R, block.R.RowCount, m + n)),
            .. plant is Certificate certificate ? Proof(certificate, n, m) : [],
            .. plant is DesignFile design ? Description(design, n, m) : [],
        ];
        return faults.OfType<Fault>();
    }

    /// <summary>The faults of what is known of a plant with n states and m inputs; with no n or m, those that show without it.</summary>
    public static IEnumerable<Fault> Faults(PlantFacts facts, int? states, int? inputs)
    {
        int m = inputs ?? (facts.Min ?? facts.Max ?? facts.Limit).Count;
        int n = states ?? facts.C?.ColumnCount ?? facts.Shape?.RowCount ?? facts.E?.RowCount ?? facts.Setpoint?.Count ?? facts.States.Count;
        Fault?[] faults =
        [
            facts.A is null == facts.B is null
                ? null
                : new(facts.A is null ? "B" : "A", $"needs \"{(facts.A is null ? "A" : "B")}\" beside it"),
            AtMost("A", n, MostStates, "states"),
            AtMost("limit", m, MostInputs, "inputs"),
            Sized("A", facts.A, n, n),
            Sized("B", facts.B, n, m),
            facts is { Limit.Count: 0 } && (facts.Min ?? facts.Max) is not null ? null : Limit(facts.Limit, m),
            Range(facts, m),
            Sized("E", facts.E, n, m),
            facts is { Continuous: true, A: not null, SampleTime: null }
                ? new("continuous", "needs \"sampleTime\" beside it: the controller's seconds per step")
                : null,
            Output(facts.C, facts.Du, facts.Dw, n, m),
            Sized("shape", facts.Shape, n, n),
            facts.Shape is not { } shape || (shape.IsSymmetric() && shape.Root() is not null)
                ? null
                : new("shape", "must be symmetric and positive definite"),
            .. Signals(facts, n, m),
        ];
        return faults.OfType<Fault>();
    }

    public static void Require(string owner, IEnumerable<Fault?> faults)
    {
        if (faults.OfType<Fault>().FirstOrDefault() is { } fault)
        {
            throw new InputException($"{owner}'s {fault}.");
        }
    }

    public static void RequireIdentifiable(int states, int inputs, int instruments, int disturbances)
    {
        if (states is < 1 or > MostLoggedStates || inputs is < 1 or > MostInputs || instruments > MostInstruments)
        {
            throw new InputException(
                $"A design from data takes 1 to {MostLoggedStates} states, "
                + $"1 to {MostInputs} inputs and at most {MostInstruments} instruments, "
                + $"but has {states}, {inputs} and {instruments}.");
        }

        if (disturbances != 0 && disturbances != states)
        {
            throw new InputException(
                $"There are {disturbances} disturbances for {states} states. w is added to x⁺ entry by entry, "
                + "so name one column for each state; a column of zeros will do.");
        }
    }

    private static Fault? Limit(IReadOnlyList<double> limit, int m) =>
        limit.Count != m ? new("limit", $"has {limit.Count} entries, but needs one for each of the {m} inputs")
        : m == 0 || !limit.All(bound => bound > 0 && double.IsFinite(bound))
            ? new("limit", "must hold positive numbers: input j is clipped to ±limit[j]")
        : null;

    private static Fault? Range(PlantFacts facts, int m) => (facts.Min, facts.Max) switch
    {
        (null, null) => null,
        (null, _) => new("max", "needs \"min\" beside it"),
        (_, null) => new("min", "needs \"max\" beside it"),
        var (min, max) when min.Count != m || max.Count != m || m == 0 =>
            new(min.Count != m ? "min" : "max", $"has {(min.Count != m ? min : max).Count} entries, but needs one for each of the {m} inputs"),
        var (min, max) when !min.Zip(max).All(ends => ends.Second - ends.First is > 0 and < 1e200) => new("max", "must be above \"min\""),
        var (min, max) when facts.Trim?.Take(m).Where((trim, j) => !(trim > min[j] && trim < max[j])).Any() == true =>
            new("trim", "must be between \"min\" and \"max\", with room to move both ways"),
        _ => null,
    };

    private static Fault? Output(Matrix? c, Matrix? du, Matrix? dw, int n, int m) =>
        c is null
            ? (du ?? dw) is null ? null : new(du is null ? "Dw" : "Du", "needs \"C\" beside it")
            : AtMost("C", c.RowCount, MostOutputs, "outputs")
                ?? Sized("C", c, c.RowCount, n) ?? Sized("Du", du, c.RowCount, m) ?? Sized("Dw", dw, c.RowCount, n);

    public static Fault? Sized(string key, Matrix? matrix, int rows, int columns) =>
        matrix is null ? null
        : matrix.RowCount != rows || matrix.ColumnCount != columns
            ? new(key, $"is {matrix.RowCount} × {matrix.ColumnCount}, but must be {rows} × {columns}")
        : !matrix.ForAll(double.IsFinite) ? new(key, "holds a number that is not finite")
        : null;

    private static Fault?[] Proof(Certificate proof, int n, int m) =>
    [
        Sized("K", proof.K, m, n),
        Sized("E", proof.E, n, m),
        Sized("Q", proof.Q, n, n),
        Sized("N", proof.N, m, n),
        Sized("M", proof.M, m, m),
        Sized("shape", proof.Shape, n, n),
        Finite("value", proof.Value),
        Finite("eta", proof.Eta),
        Finite("energy", proof.Energy),
        .. proof.Uncertainty.Select(block => Finite("multiplier", block.Multiplier)),
        Enum.IsDefined(proof.Objective) ? null : new("objective", "must be boa, reach or l2"),
        proof is { Objective: Objective.L2Gain, C: null } ? new("objective", "is l2, which needs \"C\"") : null,
    ];

    private static Fault?[] Description(DesignFile design, int n, int m) =>
    [
        .. Signals(PlantFacts.Of(design), n, m),
        design.Confidence is >= 0 and < 1 ? null : new("confidence", "must be at least 0 and under 1"),
        .. ClaimDimensions.Faults(design),
    ];

    private static Fault?[] Signals(PlantFacts facts, int n, int m) =>
    [
        Counted("states", facts.States.Count > 0 ? facts.States.Count : n, n),
        Counted("inputs", facts.Inputs.Count > 0 ? facts.Inputs.Count : m, m),
        Counted("trim", facts.Trim?.Count ?? m, m),
        Counted("setpoint", facts.Setpoint?.Count ?? n, n),
        facts.SampleTime is null or > 0 ? null : new("sampleTime", "must be positive"),
    ];

    public static Fault? Counted(string key, int count, int needed) =>
        count == needed ? null : new(key, $"has {count} entries, but must have {needed}");

    private static Fault? Finite(string key, double number) => double.IsFinite(number) ? null : new(key, "is not finite");

    public static Fault? AtMost(string key, int count, int most, string things) =>
        count <= most ? null : new(key, $"has {count} {things}, and SatDD takes at most {most}");
}
