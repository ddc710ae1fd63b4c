using static SatDD.Design.Algebra;

namespace SatDD.Design.Synthesis;

/// <summary>The solver's coordinates: x = T x̃, u = D ũ and z = g z̃, chosen so that Q̃ is near the identity.</summary>
internal sealed class Scaling(Matrix states, IEnumerable<double> inputs, double output = 1)
{
    /// <summary>T.</summary>
    public Matrix States { get; } = states;

    /// <summary>T⁻¹.</summary>
    public Matrix ToStates { get; } = Invert(states);

    /// <summary>D, which is diagonal.</summary>
    public Matrix Inputs { get; } = Diagonal(inputs);

    /// <summary>D⁻¹.</summary>
    public Matrix ToInputs => Diagonal(Inputs.Diagonal().Select(scale => 1 / scale));

    /// <summary>g.</summary>
    public double Output { get; } = output;

    /// <summary>Each state and input in units of its typical size; an input's limit is a good one.</summary>
    public static Scaling ByUnits(IEnumerable<double> states, IEnumerable<double> inputs) => new(Diagonal(states), inputs);

    /// <summary>Inputs to go with T: each in units of its limit, or less if that would move x̃ by more than 1 a step.</summary>
    public static Scaling For(Specification wanted, Matrix states, double output = 1)
    {
        var effect = (Invert(states) * wanted.Plant.B).ColumnNorms(2);
        return new(states, wanted.Plant.Limit.Select((limit, j) => Math.Min(limit / wanted.Energy, 1 / effect[j])), output);
    }

    /// <summary>The plant in these coordinates, each uncertainty block with an L and an R of the same norm.</summary>
    public Plant Apply(Plant plant) => new()
    {
        A = ToStates * plant.A * States,
        B = ToStates * plant.B * Inputs,
        Limit = [.. plant.Limit.Select((limit, j) => limit / Inputs[j, j])],
        C = plant.C?.Multiply(States).Divide(Output),
        Du = plant.Du?.Multiply(Inputs).Divide(Output),
        Dw = plant.Dw?.Divide(Output),
        Uncertainty = [.. plant.Uncertainty.Select(Balanced)],
    };

    /// <summary>A matrix such as Q or a shape, in these coordinates.</summary>
    public Matrix ApplyToRegion(Matrix region) => ToStates.Around(region);

    public Matrix ApplyToGain(Matrix gain) => ToInputs * gain * States;

    /// <summary>The block with the multiplier that was found for its scaled form.</summary>
    public UncertaintyBlock Undo(UncertaintyBlock block, double multiplier) =>
        block with { Multiplier = multiplier * Math.Pow(Balance(block), 2) };

    /// <summary>Inverts with rows of like size, so that the states' units do not steer the pivoting.</summary>
    private static Matrix Invert(Matrix t)
    {
        Matrix rows = Diagonal(t.RowNorms(2).Select(norm => 1 / norm));
        return (rows * t).Inverse() * rows;
    }

    private UncertaintyBlock Balanced(UncertaintyBlock block) =>
        new(block.Name, Left(block) * Balance(block), Right(block) / Balance(block));

    private Matrix Left(UncertaintyBlock block) => ToStates * block.L;

    private Matrix Right(UncertaintyBlock block) => block.R * Inputs.DiagonalStack(States);

    private double Balance(UncertaintyBlock block) =>
        Math.Sqrt(Right(block).FrobeniusNorm() / Left(block).FrobeniusNorm()) is > 0 and < double.PositiveInfinity and var balance
            ? balance
            : 1;
}
