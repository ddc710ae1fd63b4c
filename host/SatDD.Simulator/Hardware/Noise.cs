using System.Numerics;
using MathNet.Numerics.Distributions;

namespace SatDD.Simulator.Hardware;

/// <summary>Seeded standard normal numbers, drawn from a table: the IMU alone wants 6000 a simulated second.</summary>
internal sealed class Noise(int seed)
{
    private const int TableBits = 12;

    private static readonly float[] Quantiles =
        [.. Enumerable.Range(0, 1 << TableBits).Select(i => (float)Normal.InvCDF(0, 1, (i + 0.5) / (1 << TableBits)))];

    private ulong _state = (ulong)new Random(seed).NextInt64();

    public float Next() => Quantiles[Draw() >> (64 - TableBits)];

    public Vector3 NextVector()
    {
        const ulong Mask = (1 << TableBits) - 1;
        ulong bits = Draw() >> (64 - 3 * TableBits);
        float[] quantiles = Quantiles;
        return new(quantiles[bits >> (2 * TableBits)], quantiles[(bits >> TableBits) & Mask], quantiles[bits & Mask]);
    }

    // Knuth's 64-bit linear congruential generator, whose top bits are its best.
    private ulong Draw()
    {
        _state = _state * 6364136223846793005 + 1442695040888963407;
        return _state;
    }
}
