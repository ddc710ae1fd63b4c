using MathNet.Numerics.Distributions;
using SatDD.Design.Identification;

namespace SatDD.Design.Tests.Identification;

public sealed class ProductSumTests
{
    [Fact]
    public void It_is_the_product_of_the_data_matrices_at_any_width_and_after_any_number_of_pairs()
    {
        var normal = new Normal(new Random(1));
        for (int width = 1; width <= 41; width++)
        {
            Matrix a = Matrix.Build.Random(width, 3, normal), b = Matrix.Build.Random(width, width, normal);
            var products = new ProductSum(3, width);
            foreach (var (left, right) in a.ToRowArrays().Zip(b.ToRowArrays()))
            {
                products.Add(left, right);
            }

            Assert.InRange((products.Total - a.TransposeThisAndMultiply(b)).InfinityNorm(), 0, 1e-11);
            Assert.InRange((products.Mean - a.TransposeThisAndMultiply(b) / width).InfinityNorm(), 0, 1e-11);
        }
    }
}
