using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>Loops with fewer or more states than the board's.</summary>
internal static class States
{
    /// <summary>With the pilot on the throttle the board zeroes height, climb and height integral, and keeps the rest.</summary>
    public static readonly int[] ManualThrottle =
        [.. Enumerable.Range(0, StateLayout.Count).Except([Axis.Thrust.Position, Axis.Thrust.Rate, Axis.Thrust.Integral])];

    /// <summary>The plant on some of its states, which must not depend on the others.</summary>
    public static Plant Keep(Plant plant, int[] states)
    {
        Matrix keep = Selector(states, plant.StateCount), keepWithInputs = Matrix.Build.DenseIdentity(plant.InputCount).DiagonalStack(keep);
        return new Plant
        {
            A = keep * plant.A.TransposeAndMultiply(keep),
            B = keep * plant.B,
            Limit = plant.Limit,
            Uncertainty =
            [
                .. plant.Uncertainty
                    .Select(block => new UncertaintyBlock(block.Name, keep * block.L, block.R.TransposeAndMultiply(keepWithInputs)))
                    .Where(block => block.L.Exists(entry => entry != 0)),
            ],
        };
    }

    /// <summary>The loop with its other states held at zero.</summary>
    public static SaturatedLoop Keep(SaturatedLoop loop, int[] states)
    {
        Matrix keep = Selector(states, loop.Plant.StateCount);
        return new(Keep(loop.Plant, states), loop.K.TransposeAndMultiply(keep), loop.E is null ? null : keep * loop.E);
    }

    /// <summary>The loop with errors in its first 16 states' model, whatever states follow those.</summary>
    public static SaturatedLoop With(this SaturatedLoop loop, IEnumerable<UncertaintyBlock> errors)
    {
        int n = loop.Plant.StateCount, m = loop.Plant.InputCount;
        UncertaintyBlock[] widened =
            [.. errors.Select(block => new UncertaintyBlock(block.Name, block.L.Resize(n, block.L.ColumnCount), block.R.Resize(block.R.RowCount, m + n)))];
        return loop with { Plant = loop.Plant with { Uncertainty = widened } };
    }

    private static Matrix Selector(int[] states, int count) => Matrix.Build.Dense(states.Length, count, (row, state) => states[row] == state ? 1 : 0);
}
