using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design;

/// <summary>Short names for the matrix operations that the design code uses throughout.</summary>
internal static class Algebra
{
    public static Matrix Eye(int size) => Matrix.Build.DenseIdentity(size);

    public static Matrix ZeroMatrix(int rows, int columns) => Matrix.Build.Dense(rows, columns);

    /// <summary>A matrix of zeros with these blocks, each at its first row and column.</summary>
    public static Matrix Assemble(int rows, int columns, params (int Row, int Column, Matrix Block)[] blocks)
    {
        Matrix whole = ZeroMatrix(rows, columns);
        foreach (var (row, column, block) in blocks.Where(part => part.Block is { RowCount: > 0, ColumnCount: > 0 }))
        {
            whole.SetSubMatrix(row, column, block);
        }

        return whole;
    }

    public static Matrix Diagonal(IEnumerable<double> entries) => Matrix.Build.DenseOfDiagonalArray([.. entries]);

    public static Matrix Symmetrised(this Matrix matrix) => (matrix + matrix.Transpose()) / 2;

    /// <summary>T X Tᵀ for a symmetric X, exactly symmetric.</summary>
    public static Matrix Around(this Matrix t, Matrix x) => (t * x).TransposeAndMultiply(t).Symmetrised();

    /// <summary>The eigenvalues of a symmetric matrix, smallest first.</summary>
    public static double[] Spectrum(this Matrix symmetric) =>
        [.. symmetric.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order()];

    /// <summary>The limit of ‖Aᵏ‖^(1/k), by squaring. MathNet's eigenvalues do not converge for some matrices, such as zero.</summary>
    public static double SpectralRadius(this Matrix matrix)
    {
        double logarithm = 0;
        for (double k = 1; k < 1e15 && double.IsFinite(logarithm); k *= 2)
        {
            double norm = matrix.InfinityNorm();
            logarithm += Math.Log(norm) / k;
            matrix = matrix.Map(entry => entry / norm).Power(2);
        }

        return Math.Exp(logarithm);
    }

    /// <summary>The lower-triangular L with L Lᵀ = X, or null if X is not positive definite.</summary>
    public static Matrix? Root(this Matrix x)
    {
        try
        {
            return x.ForAll(double.IsFinite) ? x.Cholesky().Factor : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public static Matrix InSinglePrecision(this Matrix matrix) => matrix.Map(entry => (double)(float)entry);

    public static Matrix ColumnRange(this Matrix matrix, int first, int count) => matrix.SubMatrix(0, matrix.RowCount, first, count);

    public static Matrix RowRange(this Matrix matrix, int first, int count) => matrix.SubMatrix(first, count, 0, matrix.ColumnCount);
}
