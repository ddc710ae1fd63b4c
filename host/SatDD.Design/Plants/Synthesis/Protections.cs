using static SatDD.Design.Algebra;

namespace SatDD.Design.Synthesis;

/// <summary>Finds a gain that meets what was asked for a real loop: a size, a tolerance of noise, more delay.</summary>
internal sealed class Protections(Specification wanted, DesignOptions options, Func<Certificate, DesignFile> describe)
{
    /// <summary>Noise of this many deviations must not saturate an input.</summary>
    private const double Deviations = 4;

    /// <summary>The best design if it meets them; or else the best that does, of the same region's least gain and of gentle regulators.</summary>
    /// <exception cref="DesignRefusedException">None does.</exception>
    public DesignFile Apply(Certificate best, CancellationToken cancellation)
    {
        DesignFile design = describe(best);
        if (Unmet(design) is not { } unmet)
        {
            return Claimed(design);
        }

        DesignFile? gentler = wanted.Gain is not null ? null : Gentler(best, cancellation)
            .Select(describe)
            .Where(candidate => Unmet(candidate) is null)
            .MaxBy(candidate => wanted.Objective == Objective.Basin ? candidate.Value : -candidate.Value);
        return gentler is null
            ? throw new DesignRefusedException(
                "not-robust",
                wanted.Gain is null
                    ? $"The best gain {unmet}, and no gentler one that was tried does all that is asked. Ask for a larger eta, or for less."
                    : $"This gain {unmet}.")
            : Claimed(gentler with { Notes = [.. gentler.Notes, $"The best gain, with a value of {best.Value:G7}, {unmet}. This one is gentler."] });
    }

    private DesignFile Claimed(DesignFile design) => options.ExtraDelay is > 0 and int steps ? design with { ExtraDelay = steps } : design;

    private string? Unmet(DesignFile design)
    {
        double largest = design.K.Enumerate().Max(Math.Abs);
        bool Saturates(int j) => options.Noise is { } noise
            && Deviations * Math.Sqrt(noise.Select((deviation, i) => Math.Pow(deviation * design.K[j, i], 2)).Sum()) > design.Limit[j];
        return largest > options.MaxGain ? $"has an entry of {largest:G4}, over the bound of {options.MaxGain:G4}"
            : Enumerable.Range(0, design.InputCount).Any(Saturates) ? "turns the sensors' noise into saturation"
            : Enumerable.Range(1, options.ExtraDelay ?? 0).FirstOrDefault(steps => !OpenLoop.Of(design).Delayed(steps).IsStable()) is > 0 and int late
                ? $"is unstable with {late} more {(late == 1 ? "step" : "steps")} of delay"
            : null;
    }

    private IEnumerable<Certificate> Gentler(Certificate best, CancellationToken cancellation)
    {
        if (wanted.Objective == Objective.Basin)
        {
            yield return Quickening.Least(wanted, best, cancellation);
        }

        yield return Easing.Apply(wanted, best, Quickening.Share(wanted) / 64, cancellation);

        var scaling = Scaling.ByUnits(Reach.OfInputs(wanted.Plant, wanted.Eta), wanted.Plant.Limit);
        Plant plant = scaling.Apply(wanted.Plant);
        foreach (double weight in (double[])[1e-6, 1e-2, 1, 10, 1e2, 1e3, 1e4])
        {
            double eta = Math.Pow(wanted.Eta, 1.02);
            if (Riccati.Gain(plant.A / eta, plant.B / eta, weight * Eye(plant.StateCount), Eye(plant.InputCount)) is { } scaled
                && (scaling.Inputs * scaled * scaling.ToStates).InSinglePrecision() is var gain
                && Unmet(describe(best with { K = gain })) is null
                && Synthesiser.TryDesign(wanted with { Gain = gain }, cancellation)?.Certificate is { } proof)
            {
                yield return proof;
            }
        }
    }
}
