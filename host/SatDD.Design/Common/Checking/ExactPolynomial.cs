using System.Numerics;

namespace SatDD.Design.Checking;

/// <summary>A polynomial in z, highest power first, and proofs that its roots are inside the unit circle.</summary>
internal sealed class ExactPolynomial(Exact[] coefficients)
{
    private const int MostHalvings = 12;

    public int Degree => coefficients.Length - 1;

    public Exact this[int i] => i >= 0 && i <= Degree ? coefficients[i] : default;

    public static ExactPolynomial operator +(ExactPolynomial a, ExactPolynomial b)
    {
        int degree = Math.Max(a.Degree, b.Degree);
        return Of(degree, i => a[i - degree + a.Degree] + b[i - degree + b.Degree]);
    }

    public static ExactPolynomial operator *(Exact factor, ExactPolynomial a) => Of(a.Degree, i => factor * a[i]);

    /// <summary>det(zI − A), by Berkowitz's recursion over the leading blocks, which never divides.</summary>
    public static ExactPolynomial Characteristic(ExactMatrix a)
    {
        int[][] filled = [.. Enumerable.Range(0, a.Rows).Select(i => Enumerable.Range(0, a.Rows).Where(j => a[i, j].Sign != 0).ToArray())];
        var polynomial = new ExactPolynomial([1]);
        for (int size = 0; size < a.Rows; size++)
        {
            var series = new Exact[size + 2];
            (series[0], series[1]) = (1, -a[size, size]);
            Exact[] column = [.. Enumerable.Range(0, size).Select(i => a[i, size])];
            for (int k = 2; k < series.Length; k++)
            {
                series[k] = -Row(size, column);
                column = [.. Enumerable.Range(0, size).Select(i => Row(i, column))];
            }

            polynomial = polynomial.Convolve(series);
        }

        return polynomial;

        Exact Row(int i, Exact[] column)
        {
            Exact sum = default;
            foreach (int j in filled[i])
            {
                sum += j < column.Length ? a[i, j] * column[j] : default;
            }

            return sum;
        }
    }

    /// <summary>The leading terms of this times a series in 1/z, as many as the series has.</summary>
    public ExactPolynomial Convolve(Exact[] series) =>
        Of(series.Length - 1, i => Enumerable.Range(0, i + 1).Aggregate(default(Exact), (sum, j) => sum + series[j] * this[i - j]));

    public ExactPolynomial TimesPowerOfZ(int power) => Of(Degree + power, i => this[i]);

    /// <summary>True only if every root is strictly inside the unit circle.</summary>
    public bool IsStable() => SchurCohn(256) ?? SchurCohn(1024) ?? SchurCohn(8192) ?? false;

    /// <summary>True only if every polynomial on the line from this one to the other, of the same degree and lead, is stable.</summary>
    /// <remarks>
    /// A polynomial is stable if its Schur–Cohn matrix is positive definite. Along the line that matrix is quadratic, so it
    /// is an average of its three Bernstein coefficients. Where the middle one fails, the line is halved.
    /// </remarks>
    public bool IsStableAllTheWayTo(ExactPolynomial other) => IsStable() && other.IsStable() && Bridges(other, MostHalvings);

    private static ExactPolynomial Of(int degree, Func<int, Exact> coefficient) => new([.. Enumerable.Range(0, degree + 1).Select(coefficient)]);

    private bool Bridges(ExactPolynomial other, int halvings)
    {
        var mixed = new Exact[Degree + 1, Degree + 1];
        for (int i = 0; i < Degree; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                mixed[i + 1, j + 1] = mixed[i, j] + this[i] * other[j] + other[i] * this[j]
                    - this[Degree - i] * other[Degree - j] - other[Degree - i] * this[Degree - j];
            }
        }

        var matrix = new ExactMatrix(Degree, Degree, (i, j) => mixed[Math.Max(i, j) + 1, Math.Min(i, j) + 1]);
        if (matrix.IsPositiveDefinite(120 + 30 * Degree))
        {
            return true;
        }

        ExactPolynomial middle = 0.5 * (this + other);
        return halvings > 0 && middle.IsStable() && Bridges(middle, halvings - 1) && middle.Bridges(other, halvings - 1);
    }

    /// <summary>
    /// p is stable exactly when its lead outweighs its constant and (lead·p − constant·reversed p)/z is stable. The integers
    /// are cut to a fixed length, and carry a bound on their error. Null if that bound is too wide to decide.
    /// </summary>
    private bool? SchurCohn(int bits)
    {
        int unit = coefficients.Where(entry => entry.Sign != 0).Max(entry => entry.Magnitude) - bits;
        BigInteger[] p = [.. coefficients.Select(entry => entry.InUnitsOf(unit))];
        BigInteger error = 1;
        for (int degree = Degree; degree > 0; degree--)
        {
            BigInteger lead = p[0], constant = p[degree], gap = BigInteger.Abs(lead) - BigInteger.Abs(constant);
            if (gap <= 2 * error)
            {
                return gap < -2 * error ? false : null;
            }

            BigInteger[] next = [.. Enumerable.Range(0, degree).Select(i => lead * p[i] - constant * p[degree - i])];
            int shift = (int)Math.Max(0, next.Max(entry => entry.GetBitLength()) - bits);
            error = ((4 * p.Max(BigInteger.Abs) * error + 2 * error * error) >> shift) + 2;
            p = [.. next.Select(entry => entry >> shift)];
        }

        return true;
    }
}
