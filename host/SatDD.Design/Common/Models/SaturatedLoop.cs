using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design;

/// <summary>The loop x⁺ = A x + B sat(u) + E dz(u) with u = K x.</summary>
/// <param name="Plant">A, B and the limits.</param>
/// <param name="K">The gain, m × n.</param>
/// <param name="E">The anti-windup gain, n × m, if there is one.</param>
public sealed record SaturatedLoop(Plant Plant, Matrix K, Matrix? E = null)
{
    /// <summary>The loop that a certificate is about.</summary>
    public static SaturatedLoop Of(Certificate certificate) => new(certificate, certificate.K, certificate.E);

    /// <summary>The state and the applied input at every step from a start, without end.</summary>
    /// <param name="start">x(0).</param>
    /// <param name="disturbance">w at each step, added to x⁺; none if left out.</param>
    public IEnumerable<(Vector<double> State, Vector<double> Input)> Run(Vector<double> start, Func<int, Vector<double>>? disturbance = null)
    {
        LinearMap k = new(K), a = new(Plant.A), b = new(Plant.B);
        LinearMap? e = E is null ? null : new(E);
        Vector<double> x = start;
        for (int step = 0; ; step++)
        {
            Vector<double> u = k.Times(x), v = u.MapIndexed((j, wanted) => Math.Clamp(wanted, -Plant.Limit[j], Plant.Limit[j]));
            yield return (x, v);
            x = a.Times(x);
            b.AddTo(x, v);
            e?.AddTo(x, u - v);
            x = disturbance is null ? x : x + disturbance(step);
        }
    }
}
