namespace SatDD.Design.Identification;

/// <summary>What a failed residual test points at.</summary>
internal enum Suspect
{
    /// <summary>The model's form, which no method survives.</summary>
    Plant,

    /// <summary>Perhaps only what is assumed of the noise, which an instrument can do without.</summary>
    Noise,

    Instrument,
}

/// <summary>A residual test, and what it would mean if it failed.</summary>
internal sealed record Finding(ResidualTest Test, string Meaning)
{
    /// <summary>Low, as there are up to nine tests and χ² is only their limit. A real misfit gives far smaller p-values.</summary>
    private const double Level = 1e-4;

    public Suspect Suspect { get; init; }

    public bool Fails => !(Test.PValue >= Level);

    /// <summary>How far the statistic is above its mean, in standard deviations.</summary>
    public double Excess => (Test.Statistic - Test.DegreesOfFreedom) / Math.Sqrt(2.0 * Math.Max(Test.DegreesOfFreedom, 1));

    /// <summary>A χ² test; if it is the worst of several, its p-value is multiplied by their number.</summary>
    public static Finding Of(string name, double statistic, int degrees, string meaning, int worstOf = 1)
    {
        double p = degrees == 0 || statistic <= 0
            ? 1
            : MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(degrees / 2.0, statistic / 2);
        return new(new(name, statistic, degrees, Math.Min(1, worstOf * p)), meaning);
    }
}
