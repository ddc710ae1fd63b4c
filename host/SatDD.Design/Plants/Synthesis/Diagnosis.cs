using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Identification;
using SatDD.Design.Synthesis;

namespace SatDD.Design;

/// <summary>Runs a design, and when there is none finds out why: the plant, the gain, or too little data.</summary>
/// <param name="wanted">The design.</param>
/// <param name="model">What the data says, or null for a known plant.</param>
/// <param name="states">The states' names.</param>
/// <param name="cancellation">Stops the solver.</param>
internal sealed class Diagnosis(Specification wanted, IdentifiedPlant? model, IReadOnlyList<string> states, CancellationToken cancellation)
{
    private const int MostDoublings = 16;

    public Attempt DesignOrExplain()
    {
        // An estimate gives the inputs some spurious effect on every mode, and a design would be built on it.
        if (model is { InputsAreKnownWell: true } && UnmovedMode(model.Set) is { } mode)
        {
            throw new DesignRefusedException(
                "unstabilisable",
                $"The plant is unstabilisable, as far as the data shows: {mode} If the inputs do move it, weakly, "
                + $"the data is too thin to tell. {MoreData(model)}");
        }

        Specification nominal = wanted with { Plant = wanted.Plant with { Uncertainty = [] } };
        if (wanted.Plant.Uncertainty.Count == 0)
        {
            return Synthesiser.Design(wanted, cancellation) ?? throw NoDecay();
        }

        return Synthesiser.TryDesign(wanted, cancellation) ?? throw (Synthesiser.Design(nominal, cancellation) is null ? NoDecay() : NotRobust());
    }

    private DesignRefusedException NoDecay()
    {
        Plant plant = wanted.Plant;
        if (wanted.Gain is { } gain)
        {
            double rate = (plant.A + plant.B * gain).SpectralRadius();
            string remedy = rate < 1 ? "Ask for an eta above that."
                : (plant.A - plant.B * gain).SpectralRadius() < 1
                    ? "With the other sign it is stable: SatDD's law is u = K x, not u = −K x."
                : "Do not use this gain.";
            return new(
                "gain-too-slow",
                $"This gain has no certified region at eta = {wanted.Eta}: even unsaturated, "
                + $"its slowest mode is multiplied by {rate:G6} a step. {remedy}");
        }

        return UnmovedMode(plant with { Uncertainty = [] }) is { } mode
            ? new("unstabilisable", $"The plant is unstabilisable: {mode}")
            : new(
                "infeasible",
                $"The design is infeasible: no gain was found that gives even the unsaturated loop a decay of {wanted.Eta} a step. "
                + "Ask for a larger eta.");
    }

    private DesignRefusedException NotRobust() => model is null
        ? new(
            "not-robust",
            "This gain has a certificate on the model alone, but none that covers the model's margins. Ask for a larger eta, "
            + "or design a new gain.")
        : new(
            "data-too-thin",
            "The data is too thin: the estimate has a certificate, but no one certificate covers its whole confidence set. "
            + $"{MoreData(model)}");

    /// <summary>The set shrinks with the root of the data's length, so the fewest doublings that give a design can be found now.</summary>
    private string MoreData(IdentifiedPlant data)
    {
        int tooFew = 0, enough = MostDoublings + 1;
        while (enough - tooFew > 1)
        {
            int doublings = (tooFew + enough) / 2;
            Plant set = wanted.KeptStates > 0 ? wanted.Plant : data.Set;
            UncertaintyBlock[] smaller = [.. set.Uncertainty.Select(block => block with { L = block.L / Math.Pow(2, doublings / 2.0) })];
            Specification longer = wanted with { Moments = null, Plant = set with { Uncertainty = smaller } };
            bool works = wanted.Objective == Objective.Basin
                ? LinearLoop.Find(longer, cancellation) is not null
                : Synthesiser.TryDesign(longer, cancellation) is not null;
            (tooFew, enough) = works ? (tooFew, doublings) : (doublings, enough);
        }

        // One doubling more, as the next estimate will differ, and the least that works gives next to no region.
        long times = 2L << enough;
        return enough > MostDoublings
            ? $"Not even {1L << MostDoublings} times as much of this data would do: excite the plant harder, or measure it with less noise."
            : $"About {times} times as much data would do ({times * data.Fit.Samples} rows), "
                + $"or excitation {Math.Ceiling(Math.Sqrt(times))} times as strong.";
    }

    /// <summary>
    /// Describes a mode that is too slow for eta and that, on some plant of the set, no input moves. That is
    /// Hautus's test: L⁻¹[B, A − λI]R⁻¹ has a singular value of at most 1. A known plant's set is its rounding error.
    /// </summary>
    private string? UnmovedMode(Plant plant)
    {
        const double Rounding = 1e-7;
        int n = plant.StateCount;
        Matrix reach = Algebra.Diagonal(Reach.OfInputs(plant, wanted.Eta));
        var (l, r) = plant.Uncertainty is [var set]
            ? (set.L, set.R)
            : (Rounding * reach, Algebra.Diagonal(plant.Limit).DiagonalStack(reach).Inverse());
        var (left, right) = (l.Inverse().ToComplex(), r.Inverse().ToComplex());

        // Free of units, and shifted because MathNet's eigenvalues do not converge for a zero matrix.
        var poles = (reach.Solve(plant.A * reach) + Math.PI * Algebra.Eye(n)).Evd(Symmetricity.Asymmetric).EigenValues - Math.PI;
        foreach (var lambda in poles.Where(value => value.Magnitude >= wanted.Eta - Rounding).OrderByDescending(value => value.Magnitude))
        {
            var svd = (left * plant.B.ToComplex().Append(plant.A.ToComplex() - lambda * Algebra.Eye(n).ToComplex()) * right).Svd();
            if (svd.S[n - 1].Real <= 1)
            {
                var direction = left.ConjugateTransposeThisAndMultiply(svd.U.Column(n - 1));
                int state = Enumerable.Range(0, n).MaxBy(i => direction[i].Magnitude * (i < model?.Extents.Length ? model.Extents[i] : reach[i, i]));
                string remedy = lambda.Magnitude < 1
                    ? "Ask for an eta above that, or add an input that acts on it."
                    : "Add an input that acts on it, or leave it out of the states.";
                return $"no input moves a mode, mostly of {states[state]}, "
                    + $"that is multiplied by {lambda.Magnitude:G5} a step where at most {wanted.Eta} is needed. {remedy}";
            }
        }

        return null;
    }
}
