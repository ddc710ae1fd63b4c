namespace SatDD.Design.Synthesis;

/// <summary>A plant's own sense of size, which follows its states into any units.</summary>
internal static class Reach
{
    private const int MostSteps = 10_000;

    /// <summary>
    /// How far inputs at their limits can move each state, Σ |(A/ρ)ᵏ B| ū, with the plant's growth ρ divided out and
    /// over the time in which that growth and the decay η part.
    /// </summary>
    public static double[] OfInputs(Plant plant, double eta)
    {
        double radius = plant.A.SpectralRadius();
        double steps = Math.Clamp(1 / Math.Abs(radius - eta), 2 * plant.StateCount, MostSteps);
        Matrix a = plant.A / Math.Max(radius, eta), response = plant.B * Algebra.Diagonal(plant.Limit);
        var reach = response.RowAbsoluteSums();
        for (int k = 1; k < steps; k++)
        {
            response = a * response;
            reach += response.RowAbsoluteSums();
        }

        // A state that no input moves has no size of its own.
        double fallback = reach.Maximum() > 0 ? reach.Maximum() : 1;
        return [.. reach.Select(size => size > 0 ? size : fallback)];
    }
}
