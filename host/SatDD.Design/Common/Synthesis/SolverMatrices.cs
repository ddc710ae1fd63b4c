using SatDD.Sdp;

namespace SatDD.Design;

/// <summary>Carries matrices to the solver and back. It is apart from <see cref="Algebra"/>, which the checker uses.</summary>
internal static class SolverMatrices
{
    /// <summary>The matrix as a constant of an LMI.</summary>
    public static AffineMatrix Constant(this Matrix matrix) => matrix.ToArray();

    public static Matrix Read(this ModelSolution solution, AffineMatrix expression) =>
        Matrix.Build.DenseOfArray(solution.Value(expression));
}
