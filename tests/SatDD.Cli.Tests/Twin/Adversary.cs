using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Twin;

/// <summary>What a search found.</summary>
/// <param name="States">How many states it started from.</param>
/// <param name="Ticks">How many ticks it flew.</param>
/// <param name="Broken">The states from which it broke the promise.</param>
/// <param name="LeastSpare">By how much the worst tick beat the promised decay, in 1/s. Below zero, the promise is broken.</param>
/// <param name="Worst">The state that this tick began in.</param>
internal sealed record Findings(int States, long Ticks, int Broken, double LeastSpare, double[] Worst);

/// <summary>Tries to break a claim by brute force. It knows nothing of how the claim was proven.</summary>
internal sealed class Adversary(IClaim claim, int seed)
{
    private const int MostChoices = 256;

    // One state in so many is then moved to where the promise is closest to breaking.
    private const int StatesPerDescent = 50, DescentSteps = 80, StepsPerCorner = 10;

    private readonly Random random = new(seed);
    private readonly Region region = new(claim);
    private long ticks;
    private int used;

    public Findings Search(int states)
    {
        (int broken, double least, double[] worst) = (0, double.PositiveInfinity, []);
        for (int state = 0; state < states; state++)
        {
            double[] x = region.Draw(random), choices = [.. Enumerable.Range(0, MostChoices).Select(_ => 2.0 * random.Next(2) - 1)];
            x = state % StatesPerDescent == 0 ? Descend(x, choices) : x;
            double spare = WorstCorner(x, choices);
            broken += spare >= 0 ? 0 : 1;
            (least, worst) = spare >= least ? (least, worst) : (spare, x);
        }

        return new(states, ticks, broken, least, worst);
    }

    /// <summary>Leaves the state alone, and sends each choice to its other end if that is worse.</summary>
    private double WorstCorner(double[] x, double[] choices)
    {
        double least = Spare(x, choices);
        for (int i = 0; i < used; i++)
        {
            choices[i] = -choices[i];
            double spare = Spare(x, choices);
            choices[i] = spare >= least ? -choices[i] : choices[i];
            least = Math.Min(least, spare);
        }

        return least;
    }

    /// <summary>
    /// Takes turns between the worst corner and BFGS steps on the state. A promise can break only in a thin cone of states, which
    /// random draws miss, because quick modes shrink the measure a thousand times faster than is promised.
    /// </summary>
    private double[] Descend(double[] x, double[] choices)
    {
        const double Nudge = 1e-7;
        Vector<double> z = region.ToBall(x), slope = z;
        Matrix<double> identity = CreateMatrix.DenseIdentity<double>(z.Count), inverse = 0.01 * identity;
        double spare = 0;
        double SpareAt(Vector<double> point) => Spare(region.FromBall(point), choices);
        Vector<double> Slope() => CreateVector.Dense(z.Count, i => (SpareAt(z + Nudge * identity.Row(i)) - spare) / Nudge);
        for (int step = 0; step < DescentSteps; step++)
        {
            if (step % StepsPerCorner == 0)
            {
                spare = WorstCorner(region.FromBall(z), choices);
                slope = Slope();
            }

            Vector<double> move = -inverse * slope;
            for (move /= Math.Max(1, 3 * move.L2Norm()); move.L2Norm() > Nudge && !(SpareAt(z + move) < spare);)
            {
                move /= 4;
            }

            z += move;
            spare = SpareAt(z);
            Vector<double> turn = Slope() - slope;
            slope += turn;
            if (move * turn > 1e-12)
            {
                Matrix<double> keep = identity - move.OuterProduct(turn) / (move * turn);
                inverse = (keep * inverse).TransposeAndMultiply(keep) + move.OuterProduct(move) / (move * turn);
            }
        }

        return region.FromBall(z);
    }

    private double Spare(double[] x, double[] choices) => -Math.Log(region.SizeOf(Tick(x, choices)) / region.SizeOf(x)) / claim.Period - claim.Decay;

    private double[] Tick(double[] x, double[] values)
    {
        var choices = new Choices(values);
        double[] next = claim.Tick(x, choices);
        (ticks, used) = (ticks + 1, choices.Used);
        return next;
    }
}
