using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Twin;

/// <summary>A measure xᵀPx.</summary>
internal sealed class Quadratic(Matrix<double> p)
{
    private readonly double[][] rows = p.ToRowArrays();

    // Both map a unit vector to a state of measure 1. Under the first, a choice that is left out leaves its state at zero.
    // Under the second, a single choice gives the point where the region reaches furthest in that state.
    private readonly double[] alone = [.. p.Diagonal().Select(entry => 1 / Math.Sqrt(entry))];
    private readonly double[][] furthest = [.. p.Inverse().ToRowArrays().Select((row, i) => row.Select(entry => entry / Math.Sqrt(row[i])).ToArray())];

    public int Size => rows.Length;

    public double Of(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < rows.Length; j++)
            {
                sum += x[i] * rows[i][j] * x[j];
            }
        }

        return sum;
    }

    /// <summary>A state of about measure 1, from two choices for each entry.</summary>
    public double[] Choose(Choices choices)
    {
        double[] x = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            x[i] += alone[i] * choices.Next();
            double weight = choices.Next();
            for (int j = 0; j < Size; j++)
            {
                x[j] += weight * furthest[i][j];
            }
        }

        return x;
    }
}
