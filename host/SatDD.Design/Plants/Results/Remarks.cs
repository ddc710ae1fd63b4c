using SatDD.Design.Identification;
using SatDD.Design.Synthesis;

namespace SatDD.Design;

/// <summary>What a user should know about a design that its numbers do not say.</summary>
internal static class Remarks
{
    private const double FarBeyondData = 3;
    private const double UnlikeUnits = 100;
    private const double SecondsInAnHour = 3600;

    public static IEnumerable<string> On(DesignFile design, Specification wanted, IdentifiedPlant? model)
    {
        if (design.Objective == Objective.Basin && WhatBounds(design, wanted, estimated: model is not null) is { } choice)
        {
            yield return choice;
        }

        if (model is null)
        {
            yield break;
        }

        if (design.Uncertainty.Count == 0)
        {
            yield return "With a confidence of 0 the proof is for the estimate alone, and may be false on the true plant.";
        }

        if (design is { Objective: Objective.Basin, Shape: null } && model.Extents.Max() > UnlikeUnits * model.Extents.Min())
        {
            yield return "The states differ greatly in size, and α measures a ball in their units, "
                + "so the region may be thin along the large ones. "
                + "Give the plant a \"shape\", such as a diagonal of each state's typical size squared.";
        }

        var (state, times) = model.Extents.Select(
            (extent, i) => design.Energy * Math.Sqrt(design.Q[i, i]) / extent).Index().MaxBy(entry => entry.Item);
        if (times > FarBeyondData)
        {
            yield return $"The region reaches {times:F0} times as far along {design.States[state]} as the data does. "
                + "The proof holds out there only if the plant is still linear; bound Q if it is not.";
        }
    }

    /// <summary>Signs that η does not suit the sample time.</summary>
    public static IEnumerable<string> Cautions(DesignFile design, PlantFacts facts)
    {
        if (design is not { Objective: Objective.Basin, Eta: < 1 })
        {
            yield break;
        }

        // The plant's quickest change in a step, against the one that is asked for.
        int n = design.StateCount - (design.AddedStates?.Count(design.InputCount) ?? 0);
        double own = (design.A.SubMatrix(0, n, 0, n) - Algebra.Eye(n)).SpectralRadius(), steps = -1 / Math.Log(design.Eta);
        double seconds = steps * facts.SampleTime ?? double.NaN;
        string asked = $"eta = {design.Eta} a step asks for a time constant of {Wording.Duration(steps, design.SampleTime)}";
        if (own * steps < 0.25 && (own > 0 ? !(seconds > 0.5) : seconds < 0.05))
        {
            string pace = own > 0 ? $", {1 / (own * steps):G2} times as quick as the plant's quickest mode" : "";
            yield return $"{asked}{pace}. That takes a high gain and leaves a small region. "
                + $"For a plant that is sampled this fast, try --eta {1 - Math.Pow(10, Math.Floor(Math.Log10(own > 0 ? own / 2 : design.SampleTime))):G8}.";
        }
        else if (seconds > SecondsInAnHour)
        {
            yield return $"{asked}, which promises next to nothing. Ask for a smaller --eta.";
        }
    }

    private static string? WhatBounds(DesignFile design, Specification wanted, bool estimated)
    {
        const double Near = 0.99, Unresolved = 1e-4;
        double rate = design.AddedStates is { Integrated.Count: > 0 } ? 1 : design.A.SpectralRadius();
        bool atBound = wanted.Bound is { } bound
            ? design.Q.Spectrum()[^1] > Near * bound
            : design.Value > Near * Synthesiser.ChosenAlpha(wanted);
        string chosen = wanted.Bound is null
            ? "SatDD stopped it well beyond what the inputs can reach; set a bound on Q to choose"
            : $"it touches your bound Q ⪯ {wanted.Bound:G6} I";
        string stable = $"The {(estimated ? "estimated plant" : "plant")} is stable by itself, with a decay of {rate:G5} a step, "
            + "so the region is bounded only by choice";
        return (rate < 1 - (estimated ? Unresolved : 0), atBound) switch
        {
            (true, true) => $"{stable}: {chosen}. Only an eta below that decay promises more than the plant does alone.",
            (true, false) => $"{stable}: it is where the decay eta = {design.Eta} can be proven.",
            (false, true) => $"The region is bounded by choice: {chosen}.",
            _ => null,
        };
    }
}
