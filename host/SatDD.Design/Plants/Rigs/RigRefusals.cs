namespace SatDD.Design.Rigs;

/// <summary>Why a rig whose model was accepted still gets no design.</summary>
internal static class RigRefusals
{
    public static DesignRefusedException Explain(
        Tuner tuner, IReadOnlyCollection<Candidate> tried, Band? narrowest, RigLog log, IReadOnlyList<string> outputs, DesignOptions options)
    {
        string easier = options.HasEta ? " A larger --eta, or none, may do too." : "";
        string Each(Func<int, double> value) => string.Join(" and ", outputs.Select((name, i) => $"±{value(i):G3} in '{name}'"));
        double HalfRange(int i) => log.HalfRange(log.Inputs + i) * log.Units[log.Inputs + i];
        if (!tuner.AnyStable)
        {
            return new("unstabilisable", $"The model has a slow or unstable mode that no input moves. Check the inputs and --integrate.{easier}");
        }

        if (!tuner.AnyQuiet)
        {
            return new(
                "too-noisy",
                $"Every controller that was tried turns the sensors' noise into more than {100 * Tuner.MostNoise:F0}% of an input's room. "
                + $"Use finer sensors, or a setpoint whose trim is further from the limits.{easier}");
        }

        if (tried.Count == 0)
        {
            return new(
                "data-too-thin",
                "No controller that was tried is stable, with its margins and extra delay, both on the model and on the richer fits and the fits "
                + $"to each half of the log. They disagree too much. Log for longer, with stronger excitation at the loop's own pace.{easier}");
        }

        double[] bound = tried.Select(candidate => candidate.Estimator.ErrorBound).MinBy(errors => errors.Average(Math.Log))!;
        string errors = $"Noise and misfit put predictions off by up to {Each(i => narrowest?.ErrorBound[i] ?? bound[i] * log.Units[log.Inputs + i])}";
        errors += narrowest is not { Window: > 1 } ? "" : $", and by {Each(i => narrowest.MeanBound[i])} for {Wording.Duration(narrowest.Window, 1)} on end";
        string result = narrowest is null
            ? "Errors of that size, in their worst order, could outrun the inputs' limits, so no band can be proven"
            : $"The narrowest band that can be proven against that is {Each(i => narrowest.HalfWidth[i])}, from starts within "
                + $"{Each(i => (narrowest.To[i] - narrowest.From[i]) / 2)}, which is too wide to be of use";
        return new(
            "band-too-wide",
            $"{errors}, where the log itself spans {Each(HalfRange)}. {result}. Use finer sensors or larger steps if the cause is noise or "
            + $"friction, and smaller steps if it is curvature.{easier}{(options.Integrate.Count > 0 ? " The band may be narrower without --integrate." : "")}");
    }
}
