using static SatDD.Design.Algebra;

namespace SatDD.Design;

/// <summary>The linear-quadratic regulator, and by transposition the Kalman predictor.</summary>
internal static class Riccati
{
    /// <summary>The K in u = K x that minimises Σ xᵀQ x + uᵀR u, by the doubling algorithm; null if it finds no stable loop.</summary>
    public static Matrix? Gain(Matrix a, Matrix b, Matrix q, Matrix r)
    {
        Matrix power = a, reach = b.Around(r.Inverse()), cost = q;
        for (int doubling = 0; doubling < 40 && cost.ForAll(double.IsFinite); doubling++)
        {
            if (power.InfinityNorm() < 1e-9)
            {
                Matrix k = -(r + b.Transpose().Around(cost)).Solve(b.Transpose() * cost * a);
                return new OpenLoop(a, b, k).IsStable() ? k : null;
            }

            var coupled = (Eye(a.RowCount) + reach * cost).LU();
            Matrix next = coupled.Solve(power);
            reach = (reach + (power * coupled.Solve(reach)).TransposeAndMultiply(power)).Symmetrised();
            cost = (cost + power.TransposeThisAndMultiply(cost * next)).Symmetrised();
            power *= next;
        }

        return null;
    }
}
