using System.Numerics.Tensors;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace SatDD.Design.Identification;

/// <summary>The equations H θ = g of a least-squares problem, whose unknowns can be eliminated in order.</summary>
internal sealed class NormalEquations(int size)
{
    /// <summary>An unknown that keeps less than this share of its weight is a combination of the earlier ones.</summary>
    private const double Dependent = 1e-11;

    /// <summary>[H g]. Only the upper triangle is kept up to date.</summary>
    public double[][] Rows { get; } = [.. Enumerable.Range(0, size).Select(_ => new double[size + 1])];

    public int Size => size;

    public Matrix Hessian => Matrix.Build.Dense(size, size, (i, j) => Rows[Math.Min(i, j)][Math.Max(i, j)]);

    public static NormalEquations Of(Matrix hessian, Vector gradient)
    {
        var equations = new NormalEquations(gradient.Count);
        foreach (var (i, row) in equations.Rows.Index())
        {
            hessian.Row(i).ToArray().CopyTo(row, 0);
            row[^1] = gradient[i];
        }

        return equations;
    }

    /// <summary>Adds the equations of the last unknowns of another set.</summary>
    public void AddTail(NormalEquations other)
    {
        int skipped = other.Size - size;
        for (int i = 0; i < size; i++)
        {
            TensorPrimitives.Add(Rows[i], other.Rows[skipped + i].AsSpan(skipped), Rows[i]);
        }
    }

    /// <summary>
    /// Eliminates the first unknowns. For each, returns by how much it lowers the sum of squares beyond the earlier
    /// ones, or null if it depends on them.
    /// </summary>
    public double?[] Eliminate(int count, double dependent = Dependent)
    {
        double[] weights = [.. Enumerable.Range(0, count).Select(i => Rows[i][i])];
        var gains = new double?[count];
        for (int k = 0; k < count; k++)
        {
            double[] pivot = Rows[k];
            if (!(pivot[k] > dependent * weights[k]))
            {
                continue;
            }

            gains[k] = pivot[size] * pivot[size] / pivot[k];
            for (int i = k + 1; i < size; i++)
            {
                Spans.AddScaled(Rows[i].AsSpan(i), -pivot[i] / pivot[k], pivot.AsSpan(i));
            }
        }

        return gains;
    }

    /// <summary>The equations of the first unknowns, once the others have been eliminated.</summary>
    public NormalEquations Marginal(int count)
    {
        Matrix hessian = Hessian;
        int Old(int i) => (i + count) % size;
        NormalEquations rotated = Of(
            Matrix.Build.Dense(size, size, (i, j) => hessian[Old(i), Old(j)]),
            Vector.Build.Dense(size, i => Rows[Old(i)][size]));
        rotated.Eliminate(size - count);
        var marginal = new NormalEquations(count);
        marginal.AddTail(rotated);
        return marginal;
    }

    /// <summary>θ and gᵀθ. Dependent unknowns stay zero.</summary>
    public (double[] Step, double Gain) Solve()
    {
        var copy = new NormalEquations(size);
        copy.AddTail(this);
        double?[] gains = copy.Eliminate(size, 1e-14);
        var step = new double[size];
        for (int i = size - 1; i >= 0; i--)
        {
            double[] row = copy.Rows[i];
            step[i] = gains[i] is null ? 0 : (row[size] - TensorPrimitives.Dot<double>(row.AsSpan(i..size), step.AsSpan(i))) / row[i];
        }

        return (step, gains.Sum() ?? 0);
    }
}
