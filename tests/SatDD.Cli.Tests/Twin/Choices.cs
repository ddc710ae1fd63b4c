namespace SatDD.Twin;

/// <summary>Everything that an adversary picks for one tick, as numbers from −1 to 1 that are read in turn.</summary>
internal sealed class Choices(double[] values)
{
    /// <summary>How many have been read.</summary>
    public int Used { get; private set; }

    public double Next() => values[Used++];

    public double Between(double least, double most) => double.Lerp(least, most, (1 + Next()) / 2);

    public double Around(double middle, double reach) => middle + reach * Next();

    /// <summary>A point on the unit sphere.</summary>
    public double[] Direction(int count)
    {
        double[] direction = values[Used..(Used + count)];
        Used += count;
        double length = 1e-300;
        foreach (double entry in direction)
        {
            length += entry * entry;
        }

        for (int i = 0; i < count; i++)
        {
            direction[i] /= Math.Sqrt(length);
        }

        return direction;
    }
}
