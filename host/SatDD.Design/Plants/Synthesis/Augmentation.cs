using SatDD.Design.Synthesis;
using SatDD.Logs;
using static SatDD.Design.Algebra;

namespace SatDD.Design;

/// <summary>Adds delayed inputs and integrators to a plant. Their rows are exact, so no model error enters them.</summary>
internal static class Augmentation
{
    /// <summary>Each integrator adds this share of its state a step. It only sets the integrator's unit.</summary>
    private const double IntegratorRate = 1.0 / 128;

    /// <summary>A start has an empty memory, so the ball of starts is this thin, as a share of their reach, along the added states.</summary>
    private const double Thin = 1e-3;

    /// <exception cref="InputException">A name is not one of the signals, or there are more than the inputs can hold.</exception>
    public static int[] Integrated(IReadOnlyList<string> wanted, IReadOnlyList<string> signals, int inputs)
    {
        int IndexOf(string name) =>
            signals.Index().OrderBy(signal => signal.Item != name).FirstOrDefault(signal =>
                signal.Item.Equals(name, StringComparison.OrdinalIgnoreCase)) is { Item: not null } found
                ? found.Index
                : throw new InputException($"'{name}' cannot be integrated, as it is not one of {string.Join(", ", signals)}.");
        int[] indexes = [.. wanted.Select(IndexOf).Distinct()];
        return indexes.Length <= inputs
            ? indexes
            : throw new InputException(
                $"{inputs} {(inputs == 1 ? "input" : "inputs")} cannot hold {indexes.Length} signals at setpoints of their own. "
                + $"Integrate at most {inputs}.");
    }

    public static Plant Apply(Plant plant, AddedStates added)
    {
        int n = plant.StateCount, m = plant.InputCount, waiting = added.Delay * m, size = n + added.Count(m);
        Matrix sums = Matrix.Build.Dense(added.Integrated.Count, size, (i, j) =>
            j == added.Integrated[i] ? IntegratorRate : j == n + waiting + i ? 1 : 0);

        // The plant's own [inputs; states], out of the new [inputs; states].
        Matrix own = Assemble(m + n, m + size, (0, waiting == 0 ? 0 : n + waiting, Eye(m)), (m, m, Eye(n)));
        Matrix whole = Assemble(size, m + size, (0, 0, plant.B.Append(plant.A) * own), (n + waiting, m, sums))
            + Matrix.Build.Dense(size, m + size, (i, j) => i >= n && i < n + waiting && j == (i < n + m ? i - n : i) ? 1 : 0);
        Matrix? Wider(Matrix? output) => output is null ? null : Assemble(output.RowCount, size, (0, 0, output));
        return plant with
        {
            A = whole.ColumnRange(m, size),
            B = whole.ColumnRange(0, m),
            C = Wider(plant.C),
            Dw = Wider(plant.Dw),
            Uncertainty = [.. plant.Uncertainty.Select(block => block with { L = Assemble(size, block.L.ColumnCount, (0, 0, block.L)), R = block.R * own })],
        };
    }

    /// <summary>The design for the larger plant, with anti-windup on the integrators.</summary>
    public static Specification Apply(Specification wanted, AddedStates added)
    {
        Plant plant = Apply(wanted.Plant, added);
        int n = wanted.Plant.StateCount, size = plant.StateCount;
        Dimensions.Require("With its delay and integrators, the plant", Dimensions.Faults(plant));
        Matrix shape = wanted.Shape ?? Eye(n);
        double[] reach = Reach.OfInputs(plant, wanted.Eta);
        double alpha = Enumerable.Range(0, n).Min(i => reach[i] * reach[i] / shape[i, i]);
        return wanted with
        {
            Plant = plant,
            Moments = null,
            KeptStates = size - n,
            AntiWindupRows = [.. Enumerable.Range(size - added.Integrated.Count, added.Integrated.Count)],
            Shape = wanted.Objective == Objective.Basin
                ? shape.DiagonalStack(Diagonal(reach[n..].Select(extent => Math.Pow(Thin * extent, 2) / alpha)))
                : null,
        };
    }

    public static IEnumerable<string> Names(AddedStates added, IReadOnlyList<string> measured, IReadOnlyList<string> inputs) =>
    [
        .. Enumerable.Range(1, added.Delay).SelectMany(steps => inputs.Select(input => $"{input}[-{steps}]")),
        .. added.Integrated.Select(index => $"integral of {measured[index]}"),
    ];
}
