using SatDD.Simulator.Airframes;

namespace SatDD.Sorties;

/// <summary>Seeded draws. Each stream of a seed is its own sequence.</summary>
internal sealed class Dice(int seed, int stream)
{
    private readonly Random _random = RandomAirframe.Generator(seed ^ (stream << 28));

    public float Between(double low, double high) => (float)double.Lerp(low, high, _random.NextDouble());

    public float Signed(float most) => Between(-most, most);

    public bool Chance(double probability) => _random.NextDouble() < probability;

    public T Pick<T>(params ReadOnlySpan<T> choices) => choices[_random.Next(choices.Length)];
}
