namespace SatDD.Sdp.Tests.Yardsticks;

/// <summary>Seeded designs of all three kinds for plants of 2 to 8 states, stable and not.</summary>
internal static class RandomDesign
{
    /// <summary>Half have states and inputs in units up to 100 or 10,000 times apart, and one in eleven cannot be stabilised.</summary>
    public static SdpProblem Draw(int seed)
    {
        var random = new Random(seed);
        double Uniform() => 2 * random.NextDouble() - 1;
        int n = random.Next(2, 9), m = random.Next(1, Math.Min(n, 4) + 1), decades = Math.Max(0, seed % 4 - 1);
        double[] Units(int count) => [.. Enumerable.Range(0, count).Select(_ => Math.Pow(10, decades * Uniform()))];
        double[] x = Units(n), u = Units(m);

        bool isSlow = random.Next(2) == 0, isStuck = seed % 11 == 10;
        double radius = 1.1 + 0.3 * Uniform();
        double Dynamics(int i, int j) => isSlow ? (i == j ? 1 : 0) + 0.1 * Uniform() : radius * Math.Sqrt(3.0 / n) * Uniform();
        var plant = new PaperPlant(
            Fill(n, n, (i, j) => isStuck && i == 0 ? (j == 0 ? 1.05 : 0) : Dynamics(i, j) * x[i] / x[j]),
            Fill(n, m, (i, j) => isStuck && i == 0 ? 0 : Uniform() * x[i] / u[j]),
            [.. u.Select(unit => unit * (1.2 + Uniform()))],
            Fill(2, n, (_, j) => Uniform() / x[j]),
            Fill(2, m, (_, j) => Uniform() / u[j]),
            Fill(2, n, (_, _) => 0.3 * Uniform()))
        {
            Margin = 1e-7,

            // Without a bound, a basin's optimum is approached only as Q grows without end along the stable modes.
            Bound = seed % 3 == 0 && seed % 7 != 0 ? Fill(n, n, (i, j) => i == j ? 1e3 * x[i] * x[i] : 0) : null,
        };
        double energy = x.Min() * Math.Pow(10, 1.25 * Uniform() - 1);
        SdpModel model = (seed % 3) switch
        {
            0 => plant.Basin(0.925 + 0.074 * Uniform()),
            1 => plant.ReachableSet(energy),
            _ => plant.L2Gain(energy),
        };
        return model.ToProblem();
    }

    /// <summary>A basin design for a dense plant with one input for every four states.</summary>
    public static SdpProblem DenseBasin(int states)
    {
        var random = new Random(states);
        double[,] a = Fill(states, states, (i, j) => (i == j ? 0.95 : 0) + 0.5 * (random.NextDouble() - 0.5) / Math.Sqrt(states));
        double[,] b = Fill(states, states / 4, (_, _) => random.NextDouble() - 0.5), none = new double[0, 0];
        var plant = new PaperPlant(a, b, [.. Enumerable.Repeat(1.0, states / 4)], none, none, none)
        {
            Bound = Fill(states, states, (i, j) => i == j ? 1000 : 0),
        };
        return plant.Basin(0.99).ToProblem();
    }

    public static double[,] Fill(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new double[rows, columns];
        for (int k = 0; k < matrix.Length; k++)
        {
            matrix[k / columns, k % columns] = entry(k / columns, k % columns);
        }

        return matrix;
    }
}
