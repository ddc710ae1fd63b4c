using SatDD.Design.Checking;

namespace SatDD.Design.Tests.Checking;

public sealed class ExactMatrixTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-0.1)]
    [InlineData(1e300)]
    [InlineData(double.Epsilon)]
    [InlineData(-3e-320)]
    public void A_double_converts_without_loss(double number)
    {
        Exact exact = number;
        Assert.Equal(number, Math.ScaleB((double)exact.Mantissa, exact.Exponent));
    }

    [Fact]
    public void Sums_do_not_round() => Assert.Equal(1, ((Exact)1e300 + 1e-300 - 1e300).Sign);

    [Fact]
    public void Definiteness_is_decided_far_below_double_precision_in_any_units()
    {
        var random = new Random(1);
        for (int n = 2; n <= 12; n++)
        {
            // G Gᵀ is exactly singular, and no double-precision test could tell these three apart.
            var g = new ExactMatrix(n, n - 1, (_, _) => random.NextDouble() - 0.5);
            var units = new ExactMatrix(n, n, (i, j) => i == j ? Math.Pow(10, random.Next(-100, 100)) : 0);
            bool IsDefinite(double shift) => (units * (g * g.T + shift * ExactMatrix.Identity(n)) * units).IsPositiveDefinite();

            Assert.True(IsDefinite(1e-9));
            Assert.True(IsDefinite(1e-25));
            Assert.False(IsDefinite(0));
            Assert.False(IsDefinite(-1e-25));
            Assert.False(IsDefinite(-1e-9));
        }
    }

    [Fact]
    public void An_entry_that_outweighs_the_diagonal_never_wraps_round_to_a_small_one() =>
        Assert.All(Enumerable.Range(0, 200), power => Assert.False(new ExactMatrix(2, 2, (i, j) => i == j ? 1 : Math.ScaleB(1, power)).IsPositiveDefinite()));

    [Fact]
    public void Definiteness_agrees_with_the_eigenvalues()
    {
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(2));
        bool[] verdicts = [.. Enumerable.Range(0, 200).Select(trial =>
        {
            Matrix matrix = Matrix.Build.Random(1 + trial % 6, 1 + trial % 6, normal).Symmetrised() + 1.5 * Algebra.Eye(1 + trial % 6);
            Assert.Equal(matrix.Spectrum()[0] > 0, ((ExactMatrix)matrix).IsPositiveDefinite());
            return matrix.Spectrum()[0] > 0;
        })];
        Assert.InRange(verdicts.Count(definite => definite), 40, 160);
    }
}
