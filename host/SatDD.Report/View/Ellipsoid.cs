using SatDD.Design;

namespace SatDD.Report.View;

/// <summary>The region xᵀQ⁻¹x ≤ 1.</summary>
internal sealed class Ellipsoid
{
    private const int OutlinePoints = 120;

    private readonly Matrix q;
    private readonly Matrix inverse;
    private readonly LinearMap inverseMap;

    public Ellipsoid(Matrix q)
    {
        // Inverted with a unit diagonal, as the states' units may differ by many orders of magnitude.
        this.q = q;
        Matrix scale = Matrix.Build.Dense(q.RowCount, q.RowCount, (i, j) => Reach(i) * Reach(j));
        inverse = q.PointwiseDivide(scale).Inverse().PointwiseDivide(scale);
        inverseMap = new(inverse);
    }

    /// <summary>√(xᵀQ⁻¹x): 0 at rest and 1 on the boundary.</summary>
    public double Size(Vector x) => Math.Sqrt(x * inverseMap.Times(x));

    /// <summary>The largest value of one state when all the others are zero.</summary>
    public double Alone(int state) => 1 / Math.Sqrt(inverse[state, state]);

    /// <summary>The largest value of one state anywhere in the region.</summary>
    public double Reach(int state) => Math.Sqrt(q[state, state]);

    /// <summary>The outline of the cut through two states, with all the others at zero.</summary>
    public (double X, double Y)[] Slice(int i, int j)
    {
        double correlation = -inverse[i, j] * Alone(i) * Alone(j);
        double stretch = 1 / Math.Sqrt(1 - correlation * correlation);
        return Ellipse(stretch * Alone(i), stretch * Alone(j), correlation);
    }

    /// <summary>The outline of every value that two states take in the region, whatever the others are.</summary>
    public (double X, double Y)[] Shadow(int i, int j) => Ellipse(Reach(i), Reach(j), q[i, j] / (Reach(i) * Reach(j)));

    /// <summary>Points of the boundary in random directions, the same ones every time.</summary>
    public Vector[] BoundaryPoints(int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            Vector direction = Vector.Build.Dense(q.RowCount, state => (2 * random.NextDouble() - 1) * Alone(state));
            return direction / Size(direction);
        })];
    }

    // (a cos t, b cos(t − φ)) spans ±a and ±b, and its axes have the correlation cos φ.
    private static (double X, double Y)[] Ellipse(double a, double b, double correlation) =>
    [
        .. Enumerable.Range(0, OutlinePoints + 1)
            .Select(point => Math.Tau * point / OutlinePoints)
            .Select(t => (a * Math.Cos(t), b * Math.Cos(t - Math.Acos(correlation)))),
    ];
}
