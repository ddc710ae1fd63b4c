namespace SatDD.Twin;

/// <summary>A certificate's promise about one tick.</summary>
internal interface IClaim
{
    /// <summary>How many of the first choices set the state. The rest set the craft, the throttle, the battery and the timing.</summary>
    int StateChoices { get; }

    /// <summary>Flies one tick, and returns by how much the measure beat its promised decay, in 1/s. Below zero, the promise is broken.</summary>
    double Spare(Choices choices);
}

/// <summary>What a search found.</summary>
/// <param name="States">How many states it started from.</param>
/// <param name="Ticks">How many ticks it flew.</param>
/// <param name="Broken">The states from which it broke the promise.</param>
/// <param name="LeastSpare">The worst tick's spare decay, in 1/s.</param>
/// <param name="Worst">The choices that made that tick.</param>
internal sealed record Findings(int States, long Ticks, int Broken, double LeastSpare, double[] Worst);

/// <summary>Tries to break a claim by brute force. It knows nothing of how the claim was proven.</summary>
internal sealed class Adversary(IClaim claim, int seed)
{
    private const int MostChoices = 256;

    // One state in so many, the worst, is then also moved uphill.
    private const int StatesPerClimb = 500;
    private const int ClimbSteps = 6000;

    private readonly Random random = new(seed);
    private long ticks;
    private int used;

    public Findings Search(int states)
    {
        var found = new List<(double Spare, double[] Choices)>();
        for (int state = 0; state < states; state++)
        {
            double[] choices = Draw();
            found.Add((WorstCorner(choices), choices[..used]));
        }

        found.Sort((a, b) => a.Spare.CompareTo(b.Spare));
        for (int best = 0; best < Math.Max(1, states / StatesPerClimb); best++)
        {
            found[best] = (Climb(found[best].Choices, found[best].Spare), found[best].Choices);
        }

        (double least, double[] worst) = found.MinBy(each => each.Spare);
        return new(states, ticks, found.Count(each => !(each.Spare >= 0)), least, worst);
    }

    /// <summary>A direction that is random in every state is mild in each, so most draws leave some states out.</summary>
    private double[] Draw()
    {
        double kept = 0.1 + 0.9 * random.NextDouble();
        return [.. Enumerable.Range(0, MostChoices).Select(i =>
            i >= claim.StateChoices ? 2 * random.Next(2) - 1 : (random.NextDouble() < kept ? 1 : 0.01) * (2 * random.NextDouble() - 1))];
    }

    /// <summary>Leaves the state alone, and sends each other choice to its far end if that is worse.</summary>
    private double WorstCorner(double[] choices)
    {
        double least = Fly(choices);
        for (int i = claim.StateChoices; i < used; i++)
        {
            least = Try(choices, i, -choices[i], least);
        }

        return least;
    }

    private double Climb(double[] choices, double least)
    {
        for (int step = 0; step < ClimbSteps; step++)
        {
            int i = random.Next(choices.Length);
            double stride = Math.Pow(10, 0.5 - 2.5 * random.NextDouble()) * (2 * random.Next(2) - 1);
            least = Try(choices, i, Math.Clamp(choices[i] + stride, -1, 1), least);
        }

        return least;
    }

    private double Try(double[] choices, int index, double value, double least)
    {
        double before = choices[index];
        choices[index] = value;
        double spare = Fly(choices);
        choices[index] = spare >= least ? before : value;
        return Math.Min(least, spare);
    }

    private double Fly(double[] values)
    {
        var choices = new Choices(values);
        double spare = claim.Spare(choices);
        (ticks, used) = (ticks + 1, choices.Used);
        return spare;
    }
}
