using SatDD.Design;

namespace SatDD.Studies;

/// <summary>The paper's three-state benchmark, and its experiments.</summary>
internal static class BenchmarkPlant
{
    public const int Length = 6000;
    public const double Noise = 0.1;
    public const double Eta = 0.995;

    /// <summary>What a designer may know.</summary>
    public static PlantFacts Known { get; } = new() { Limit = [1, 1, 1], C = Rows([0, 1, 0]), Du = Rows([-1, 0, 1]), Dw = Rows([0, 0.3, -0.8]) };

    public static PlantFacts Truth { get; } = Known with
    {
        A = Rows([1.01, 0.01, 0], [0.01, 1.01, 0.01], [0, 0.01, 1.01]),
        B = Matrix.Build.DenseIdentity(3),
    };

    /// <summary>A run under u = r − y, or u = r − x, with each reference uniform on [−1, 1].</summary>
    public static Experiment Run(Random random, bool feedbackSeesNoise, int length = Length, double noise = Noise) =>
        Experiment.Run(length, noise, random, new double[3], (_, x, y) =>
        {
            double[] v = Array.ConvertAll(feedbackSeesNoise ? y : x, fedBack => Math.Clamp(2 * random.NextDouble() - 1 - fedBack, -1, 1));
            return (v, (Truth.A! * Vector.Build.Dense(x) + Truth.B! * Vector.Build.Dense(v)).AsArray());
        });

    /// <summary>A design's gain on the true plant.</summary>
    public static SaturatedLoop LoopUnder(DesignFile design) => new(Truth.ToPlant()!, design.K);

    private static Matrix Rows(params double[][] rows) => Matrix.Build.DenseOfRowArrays(rows);
}
