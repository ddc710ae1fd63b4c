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
        Vector<double> x = start;
        for (int step = 0; ; step++)
        {
            Vector<double> u = K * x, v = u.MapIndexed((j, wanted) => Math.Clamp(wanted, -Plant.Limit[j], Plant.Limit[j]));
            yield return (x, v);
            x = Plant.A * x + Plant.B * v;
            x = E is null ? x : x + E * (u - v);
            x = disturbance is null ? x : x + disturbance(step);
        }
    }
}
