using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Tests;

/// <summary>A plant in a loop u = r + K y, with r uniform, to make data from.</summary>
/// <param name="Plant">The truth.</param>
/// <param name="Feedback">K.</param>
/// <param name="Reference">The amplitude of each r.</param>
/// <param name="Noise">The deviation of each state's measurement noise.</param>
internal sealed record Rig(Plant Plant, Matrix Feedback, double[] Reference, double[] Noise)
{
    /// <summary>The paper's experiment, with the feedback on the noisy state.</summary>
    public static Rig Benchmark { get; } = new(Plants.Benchmark, -Algebra.Eye(3), [1, 1, 1], [0.1, 0.1, 0.1]);

    /// <summary>The deviation of each state's unmeasured process noise.</summary>
    public double[]? ProcessNoise { get; init; }

    /// <summary>The deviation of a disturbance that is logged.</summary>
    public double Disturbance { get; init; }

    /// <summary>The steps by which the inputs act late.</summary>
    public int Delay { get; init; }

    /// <summary>The pole of an actuator lag that is not logged.</summary>
    public double Lag { get; init; }

    public PlantFacts Truth => Plants.Facts(Plant);

    public PlantFacts Known => Truth with { A = null, B = null };

    /// <summary>One run, with r as its instruments. Runs of one seed share r and have noise of their own.</summary>
    public Stretch Run(int steps, int seed, int run = 0)
    {
        int n = Plant.StateCount, m = Plant.InputCount;
        Random references = new(seed), noise = new(1_000_003 * (run + 1) + 7919 * seed);
        double[][] Columns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[steps + 1])];
        var log = new Stretch(Columns(n), Columns(m))
        {
            Instruments = Columns(m),
            Disturbances = Columns(Disturbance > 0 ? n : 0),
            Run = run,
        };
        Vector<double> Gaussian(Func<int, double> deviation) => CreateVector.Dense(n, i => Normal.Sample(noise, 0, deviation(i)));
        Vector<double> x = CreateVector.Dense<double>(n), acting = CreateVector.Dense<double>(m);
        var waiting = new Queue<Vector<double>>(Enumerable.Repeat(acting, Delay));
        for (int k = 0; k <= steps; k++)
        {
            Vector<double> y = x + Gaussian(i => Noise[i]), w = Gaussian(_ => Disturbance);
            Vector<double> r = CreateVector.Dense(m, j => Reference[j] * (2 * references.NextDouble() - 1));
            Vector<double> v = (r + Feedback * y).MapIndexed((j, u) => Math.Clamp(u, -Plant.Limit[j], Plant.Limit[j]));
            foreach (var (columns, values) in new[] { (log.States, y), (log.Inputs, v), (log.Instruments, r), (log.Disturbances, w) })
            {
                for (int i = 0; i < columns.Length; i++)
                {
                    columns[i][k] = values[i];
                }
            }

            waiting.Enqueue(v);
            acting = Lag * acting + (1 - Lag) * waiting.Dequeue();
            x = Plant.A * x + Plant.B * acting + w + Gaussian(i => ProcessNoise?[i] ?? 0);
        }

        return log;
    }

    /// <summary>A random plant with fewer inputs than states, unequal limits and noise, under a mild LQR feedback.</summary>
    public static Rig Random(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        int n = random.Next(2, 9), m = random.Next(1, n);
        Matrix Gaussian(int rows, int columns) => Matrix.Build.Random(rows, columns, new Normal(random));

        // Every other plant is a finely sampled one, with all its poles near 1.
        Matrix a = seed % 2 == 0 ? Gaussian(n, n) : Algebra.Eye(n) + 0.1 / Math.Sqrt(n) * Gaussian(n, n);
        a *= (seed % 4 < 2 ? Between(1.005, 1.1) : Between(0.8, 0.99)) / a.SpectralRadius();
        double[] limit = [.. Enumerable.Range(0, m).Select(_ => Between(0.3, 3))];
        Matrix b = Gaussian(n, m);
        var quiet = new Rig(
            new() { A = a, B = b, Limit = limit, C = Algebra.Eye(n) },
            Riccati.Gain(a, b, Algebra.Eye(n), Algebra.Diagonal(limit.Select(bound => 100 / (bound * bound))))!,
            [.. limit.Select(bound => 0.6 * bound)],
            new double[n]);

        double[] sizes = [.. quiet.Run(300, seed).States.Select(state => Math.Sqrt(state.Average(value => value * value)))];
        double processShare = random.Next(3) == 0 ? 0 : Between(0.003, 0.03);
        return quiet with
        {
            Noise = [.. sizes.Select(size => size * Between(0.01, 0.2))],
            ProcessNoise = [.. sizes.Select(size => size * processShare * Between(0.5, 2))],
        };
    }
}
