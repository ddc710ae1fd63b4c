using static SatDD.Design.Algebra;

namespace SatDD.Design.Rigs;

/// <summary>The state feedback of a candidate, on the model's states and any integrators.</summary>
internal sealed record Regulator(Matrix A, Matrix B, Matrix K, Matrix E)
{
    public Matrix Closed { get; } = A + B * K;

    public double Radius { get; } = (A + B * K).SpectralRadius();
}

/// <summary>An observer's gain, with the bound that the log puts on its errors' running root mean square over 1, 2, 4… steps.</summary>
internal sealed record Estimator(Matrix L, double Radius, double[][] Bounds)
{
    /// <summary>δ.</summary>
    public double[] ErrorBound => Bounds[0];
}

/// <summary>One controller for a rig, in the units of its <see cref="RigLog"/>.</summary>
internal sealed class Candidate
{
    /// <summary>The quickest decay that a proof tries, as a share of the unsaturated loop's.</summary>
    public const double QuickestShare = 0.65;

    private readonly int doublings;

    public Candidate(RigModel model, Regulator regulator, Estimator estimator, int[] integrated)
    {
        (Regulator, Estimator) = (regulator, estimator);
        double memory = 0.999 / (QuickestShare * (1 - Math.Pow(Math.Max(regulator.Radius, 0.05), 2)));
        doublings = Math.Clamp(Math.ILogB(memory), 0, estimator.Bounds.Length - 1);
        int n = model.States, p = model.Outputs, size = regulator.A.RowCount;

        // The state runs a delay ahead of the measurements, so an error is carried forward by that many steps.
        Matrix ahead = estimator.L, queue = ZeroMatrix(model.Delay * p, p), atRest = Eye(p);
        for (int step = model.Delay - 1; step >= 0; step--, ahead = model.A * ahead)
        {
            queue.SetSubMatrix(step * p, 0, ahead.RowRange(0, p));
            atRest += ahead.RowRange(0, p);
        }

        Observer = new()
        {
            Outputs = [],
            Order = model.Order,
            Delay = model.Delay,
            G = size > n ? ahead.Stack(regulator.A.SubMatrix(n, size - n, 0, p) * atRest) : ahead,
            Queue = model.Delay > 0 ? queue : null,
            Start = Assemble(size, p, (0, 0, model.StandingAt().States)),
            Integrated = integrated,
        };
        Direct =
        [
            .. estimator.ErrorBound.Select((bound, i) =>
                bound + Enumerable.Range(0, model.Delay).Sum(step => queue.Row(step * p + i).Select((g, j) => Math.Abs(g) * estimator.ErrorBound[j]).Sum())),
        ];
    }

    public Regulator Regulator { get; }

    public Estimator Estimator { get; }

    public Observer Observer { get; }

    /// <summary>The part of each output's band that no feedback can touch: the errors within one delay.</summary>
    public double[] Direct { get; }

    /// <summary>The longest window that the loop outlasts.</summary>
    public int Window => 1 << doublings;

    /// <summary>r.</summary>
    public double[] MeanBound => Estimator.Bounds[doublings];

    /// <summary>G r.</summary>
    public Matrix Push => Observer.G * Diagonal(MeanBound);

    public ControllerLaw Law => field ??= ControllerLaw.Observing(Regulator.A, Regulator.B, Regulator.E, Regulator.K, Observer);

    /// <summary>The ellipsoid for half the loop's own rate of decay, which is about the tightest.</summary>
    public Matrix? Trapped() => Trapped(Math.Sqrt(Math.Max(Regulator.Radius, 0.05)));

    /// <summary>An ellipsoid that the unsaturated state cannot leave, for a decay of η a step; null if the loop is slower.</summary>
    public Matrix? Trapped(double eta) => Identification.Predictor.SumOfPowers(
        Regulator.Closed / eta,
        Push.Around(Eye(Push.ColumnCount)) * Push.ColumnCount / (1 - eta * eta));
}
