using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Identification;

/// <summary>Where a model with an offset stands still.</summary>
internal static class RestPoint
{
    /// <summary>How much less a value that the user gave may move than one that is only the data's mean.</summary>
    private const double Firm = 1e-4;

    /// <summary>The [u; y] nearest to the target for which drift·[u; y] + offset = 0. Each signal is in units of its spread.</summary>
    public static double[] Nearest(Matrix drift, Vector<double> offset, double[] target, bool[] given)
    {
        Matrix give = Algebra.Diagonal(given.Select(firm => firm ? Firm : 1));
        var wanted = CreateVector.Dense(target);
        var svd = (drift * give).Svd();
        var miss = svd.U.TransposeThisAndMultiply(drift * wanted + offset);
        var step = CreateVector.Dense(target.Length, i => i < miss.Count && svd.S[i] > 0 ? miss[i] / svd.S[i] : 0);
        return [.. wanted - give * svd.VT.TransposeThisAndMultiply(step)];
    }
}
