using MathNet.Numerics.Distributions;
using SatDD.Design;

namespace SatDD.Studies;

/// <summary>Samples k = 0 to T of a simulated closed loop, one to a column.</summary>
/// <param name="Inputs">The applied inputs.</param>
/// <param name="Measured">y = x + e.</param>
/// <param name="Repeated">ỹ: what a second experiment with the same inputs and fresh noise measures.</param>
internal sealed record Experiment(Matrix Inputs, Matrix Measured, Matrix Repeated)
{
    /// <summary>Runs a loop under measurement noise.</summary>
    /// <param name="steps">T.</param>
    /// <param name="noise">Its deviation.</param>
    /// <param name="random">Its source.</param>
    /// <param name="start">x(0).</param>
    /// <param name="step">From k, x and y to the input that is applied and the next x.</param>
    public static Experiment Run(
        int steps, double noise, Random random, double[] start, Func<int, double[], double[], (double[] Input, double[] Next)> step)
    {
        List<double[]> inputs = [], measured = [], repeated = [];
        double[] x = start;
        for (int k = 0; k <= steps; k++)
        {
            measured.Add(Measure(x));
            repeated.Add(Measure(x));
            (double[] input, x) = step(k, x, measured[k]);
            inputs.Add(input);
        }

        return new(Matrix.Build.DenseOfColumnArrays(inputs), Matrix.Build.DenseOfColumnArrays(measured), Matrix.Build.DenseOfColumnArrays(repeated));

        double[] Measure(double[] state) => Array.ConvertAll(state, entry => Normal.Sample(random, entry, noise));
    }

    /// <summary>The one run, as a user's log would hold it.</summary>
    public PlantData AsLog() => new(new Stretch(Measured.ToRowArrays(), Inputs.ToRowArrays()));

    /// <summary>The run with the paper's instrument, Z = [V₀; Ỹ₀].</summary>
    public PlantData WithPaperInstrument() => new(AsLog().Stretches[0] with { Instruments = Inputs.Stack(Repeated).ToRowArrays() });
}
