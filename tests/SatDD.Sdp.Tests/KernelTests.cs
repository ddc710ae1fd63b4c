using SatDD.Sdp.Algebra;
using SatDD.Sdp.InteriorPoint;
using SatDD.Sdp.Presolve;
using SatDD.Sdp.Tests.Yardsticks;
using Plain = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace SatDD.Sdp.Tests;

/// <summary>Each vectorised kernel against a plain twin, at sizes on both sides of every tile and strip.</summary>
public class KernelTests
{
    private readonly Random random = new(1);

    public static TheoryData<int> Sizes => [1, 2, 3, 4, 5, 8, 11, 12, 13, 17, 24, 25, 37, 197];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Vector_arithmetic(int size)
    {
        double[] x = Draw(size).Row(0).ToArray(), y = Draw(size).Row(0).ToArray(), sum = [.. y], scaled = new double[size];

        Vectors.Add(sum, 4, x);
        Vectors.Set(scaled, 3, x);

        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), Vectors.Dot(x, y), 1e-12);
        Assert.Equal(x.Zip(y, (a, b) => b + 4 * a), sum);
        Assert.Equal(x.Select(a => 3 * a), scaled);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Products(int size)
    {
        Plain a = Draw(size), b = Draw(size);
        var result = new Matrix(size);

        Product.Full(result, Fast(a), Fast(b));
        AssertNear(a.Transpose() * b, result);
        Product.Symmetric(result, Fast(a), Fast(a));
        AssertNear(a.Transpose() * a, result);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Cholesky_factors_and_solves(int size)
    {
        Plain a = Definite(size);
        var b = Draw(size).Row(0);
        Matrix factor = Fast(a.UpperTriangle());
        double[] x = b.ToArray();

        Assert.True(Cholesky.Factor(factor));
        Cholesky.Solve(factor, [new(new(0, size), [new(0, factor.Stride)])], x);

        AssertNear(a.Cholesky().Factor.Transpose(), factor);
        Assert.Equal(a.Solve(b), x, (p, q) => Math.Abs(p - q) < 1e-10);
        a[size - 1, size - 1] = 0;
        Assert.False(Cholesky.Factor(Fast(a)));
    }

    [Theory]
    [InlineData(7, 2, 3)]
    [InlineData(90, 30, 4)]
    [InlineData(203, 40, 12)]
    [InlineData(203, 300, 2)]
    public void A_sparse_factor_is_the_dense_one(int variables, int cones, int members)
    {
        SdpBlock Block() => new(1, Enumerable.Range(0, members).Select(_ => new SdpEntry(1 + random.Next(variables), 0, 0, 1 + random.NextDouble())));
        var problem = new ScaledProblem(new(new double[variables], [.. Enumerable.Range(0, cones).Select(_ => Block())]));
        Plain rows = Plain.Build.DenseOfRows(problem.Cones.Select(cone => Plain.Build
            .DenseOfIndexed(1, variables, cone.Coefficients.ToArray().Select(entry => (0, entry.Matrix - 1, entry.Value))).Row(0)));
        Plain a = rows.TransposeThisAndMultiply(rows) + Plain.Build.DenseIdentity(variables);
        Matrix factor = Fast(a.UpperTriangle());
        var b = Draw(variables).Row(0);
        double[] x = b.ToArray();
        using var crew = new Crew(2);

        Assert.True(Cholesky.Factor(factor, problem.Panels, crew));
        Cholesky.Solve(factor, problem.Panels, x);

        AssertNear(a.Cholesky().Factor.Transpose(), factor);
        Assert.Equal(a.Solve(b), x, (p, q) => Math.Abs(p - q) < 1e-10);
    }

    [Fact]
    public void A_chain_of_LMIs_has_a_factor_that_is_nearly_all_zeros()
    {
        const int Variables = 400, Band = 20;
        SdpBlock Link(int first) => new(1, Enumerable.Range(first, Band).Select(variable => new SdpEntry(1 + variable, 0, 0, 1)));
        var problem = new ScaledProblem(new(new double[Variables], [.. Enumerable.Range(0, Variables - Band + 1).Select(Link)]));

        Assert.InRange(problem.Panels.Sum(panel => panel.Rows.Length * panel.Columns.Sum(run => run.Length)), Variables * Band / 2, 2 * Variables * Band);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Eigenvectors_and_step_lengths(int size)
    {
        Plain half = Draw(size), a = half + half.Transpose() - 2 * Plain.Build.DenseIdentity(size);
        double longest = -1 / a.Evd().EigenValues.Min(value => value.Real);
        var eigen = new SymmetricEigen(size);
        Matrix vectors = Fast(a);

        eigen.Load(vectors);

        Assert.InRange(eigen.LongestStep(1, 1e3), 0.9998 * longest, longest);
        Assert.Equal(longest / 2, eigen.LongestStep(1, longest / 2));
        Assert.True(eigen.Diagonalise(vectors, new(size)));
        Plain v = Plain.Build.Dense(size, size, (i, j) => vectors[i, j]);
        AssertNear(v.Transpose() * Plain.Build.DenseOfDiagonalArray(eigen.Values.ToArray()) * v, Fast(a));
        AssertNear(v * v.Transpose(), Fast(Plain.Build.DenseIdentity(size)));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(6, 0.1)]
    [InlineData(13, 0.03)]
    [InlineData(13, 1)]
    public void The_Schur_complement(int size, double density)
    {
        const int Variables = 59;
        Plain[] upper = [.. Enumerable.Range(0, Variables).Select(k => Draw(size).UpperTriangle().Map(v => k % 5 != 3
            && random.NextDouble() < density ? v : 0))];
        var block = new SdpBlock(
            size, upper.SelectMany((u, k) => u.EnumerateIndexed().Select(cell => new SdpEntry(k + 1, cell.Item1, cell.Item2, cell.Item3))));
        var problem = new ScaledProblem(new(new double[Variables], [block, block]));
        using var crew = new Crew(2);
        var map = new ScaledMap(problem, new(problem, crew));
        Assert.All(map.Scalings.Zip(problem.Sizes), cone => Assert.True(cone.First.MoveTo(Fast(Definite(cone.Second)), Fast(Definite(cone.Second)))));
        double[][] images = [.. Enumerable.Range(0, Variables).Select(variable =>
        {
            var image = new BlockMatrix(problem.Sizes);
            map.Apply(image, Plain.Build.DenseIdentity(Variables).Row(variable).ToArray());
            return image.Cells.ToArray();
        })];

        Matrix schur = new SchurComplement(problem, map.Cones).Assemble(map.Scalings, default);

        schur.MirrorUpper();
        AssertNear(Plain.Build.Dense(Variables, Variables, (i, j) => images[i].Zip(images[j], (a, b) => a * b).Sum()), schur);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Transposes_and_packing(int size)
    {
        Plain a = Draw(size), symmetric = a.UpperTriangle() + a.StrictlyUpperTriangle().Transpose();
        BlockMatrix mirrored = new([size]), unpacked = new([size]);
        var packed = new double[mirrored.PackedLength];

        mirrored[0].SetToTranspose(Fast(a.Transpose()));
        mirrored[0].MirrorUpper();
        mirrored.Pack(packed);
        unpacked.Unpack(packed);

        AssertNear(symmetric, unpacked[0]);
        Assert.Equal(symmetric.FrobeniusNorm(), Vectors.Norm(packed), 1e-10);
    }

    [Fact]
    public void A_crew_does_each_item_once()
    {
        using var crew = new Crew(4);
        var done = new int[50];

        for (int loop = 0; loop < 2000; loop++)
        {
            crew.Run(done.Length, done, static (counts, item, _) => counts[item]++);
        }

        Assert.All(done, count => Assert.Equal(2000, count));
    }

    [Fact]
    public void A_dense_row_and_its_column_are_one_term()
    {
        SdpEntry[] cross = [.. Enumerable.Range(0, 9).Select(i => new SdpEntry(1, Math.Min(i, 4), Math.Max(i, 4), 1))];

        Assert.Equal(1, new RowCover(cross, new int[9]).TermCount);
    }

    private static Matrix Fast(Plain plain)
    {
        var matrix = new Matrix(plain.RowCount);
        foreach (var (row, column, value) in plain.EnumerateIndexed())
        {
            matrix[row, column] = value;
        }

        return matrix;
    }

    /// <summary>Compares the padding too, which must stay zero.</summary>
    private static void AssertNear(Plain expected, Matrix actual)
    {
        double worst = Fast(expected).Cells.ToArray().Zip(actual.Cells.ToArray(), (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
        Assert.InRange(worst, 0, 1e-12 * (1 + expected.InfinityNorm()));
    }

    private Plain Draw(int size) => Plain.Build.DenseOfArray(RandomDesign.Fill(size, size, (_, _) => random.NextDouble() - 0.5));

    private Plain Definite(int size)
    {
        Plain root = Draw(size);
        return root.TransposeThisAndMultiply(root) + Plain.Build.DenseIdentity(size);
    }
}
