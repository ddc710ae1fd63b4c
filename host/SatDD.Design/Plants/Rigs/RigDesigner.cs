using SatDD.Design.Identification;
using SatDD.Logs;

namespace SatDD.Design.Rigs;

/// <summary>From a rig's outputs to a controller and a checked band: the log, its model, the rest point, the tuning, the proof.</summary>
internal sealed class RigDesigner
{
    private const int RowsPerSignal = 40;
    private const int ShortestStretch = 20;
    private const int FormsTried = 2;
    private const int MostRows = 100_000;

    /// <summary>With a band under this share of the logged range, no other form is tried.</summary>
    private const double NarrowEnough = 0.4;

    /// <summary>A promise that takes more than this many times the log's length counts as a wider band, and gets a warning at 4 times that.</summary>
    private const double Patience = 5;

    /// <summary>The share of a log in which a rig may still be starting up.</summary>
    private const double StartUp = 0.05;

    /// <summary>The share of each output's variance that the held-out simulation must explain.</summary>
    private const double LeastExplained = 0.5;

    private readonly PlantFacts facts;
    private readonly DesignOptions options;
    private readonly CancellationToken cancellation;
    private readonly List<string> notes = [];
    private readonly List<string> cautions = [];

    private RigDesigner(PlantFacts facts, DesignOptions options, CancellationToken cancellation) =>
        (this.facts, this.options, this.cancellation) = (facts, options, cancellation);

    public static DesignFile Design(PlantData data, PlantFacts facts, DesignOptions options, CancellationToken cancellation)
    {
        int m = facts.Inputs.Count, p = facts.States.Count, mostDelay = ClaimDimensions.MostWaiting / Math.Max(m, p);
        string? excess = options.Objective != Objective.Basin ? "no other objective"
            : Math.Max(m, p) > ClaimDimensions.MostOutputs ? $"at most {ClaimDimensions.MostOutputs} outputs, and as many inputs"
            : options.Delay > mostDelay ? $"a delay of at most {mostDelay} steps for this many signals"
            : options.Order * p > 24 ? $"an order of at most {24 / p} for this many outputs"
            : null;
        try
        {
            return excess is null
                ? new RigDesigner(facts, options, cancellation).Design(data, mayTrim: true)
                : throw new InputException($"A design from outputs proves a band, and takes {excess}.");
        }
        catch (Exception error) when (error is ArgumentException or MathNet.Numerics.NonConvergenceException)
        {
            // Both are how the libraries report a number that has overflowed.
            throw new DesignRefusedException(
                "numerical-trouble",
                "The log gives a model that is too extreme to compute with. Check the columns for glitches, counters and time stamps.");
        }
    }

    private DesignFile Design(PlantData data, bool mayTrim)
    {
        int[] integrated = Augmentation.Integrated(options.Integrate, facts.States, facts.Inputs.Count);
        Stretch[] stretches = Usable(data);
        InputRange[] ranges = InputLimits.Choose(stretches, facts, notes, cautions);
        options.Progress?.Invoke($"Choosing a model for {stretches.Sum(stretch => stretch.Length)} rows");
        var (log, search) = Read(stretches, ranges);
        Structure[] forms = search.Rank();
        RequireInputsOnTime(search, stretches);

        // A form that simulates a little worse may still have the tighter bound, or fewer modes that the inputs barely move.
        // A drift is fitted as such a mode, so a slow promise, or none, sends the search to the lower orders.
        DesignRefusedException? refusal = null;
        (DesignFile Design, double Width)? best = null;
        bool IsWorthTrying(Structure form, int rank) => (rank < FormsTried && !(best?.Width < NarrowEnough))
            || (!(best?.Design.Band!.Steps <= Patience * log.Rows) && form.Model.Order < (best?.Design.Observer!.Order ?? forms[0].Model.Order));
        foreach (Structure form in forms.Where(IsWorthTrying))
        {
            var attempt = new RigDesigner(facts, options, cancellation);
            try
            {
                var (design, width) = attempt.Design(log, search, form, ranges, integrated);
                string[] all = [.. cautions, .. attempt.cautions];
                design = design with
                {
                    Sources = data.Sources,
                    Cautions = all.Length > 0 ? all : null,
                    Notes = [.. data.Warnings, .. facts.Warnings, .. notes, .. attempt.notes],
                };
                best = width > 0.7 * best?.Width ? best : (design, width);
            }
            catch (DesignRefusedException refused)
            {
                refusal ??= refused;
                if (refused.Reason is "model-misfit")
                {
                    break;
                }
            }
        }

        if (best is not null || refusal!.Reason != "band-too-wide" || Outlier.Find(log, search.Sharpest.Model) is not { } outlier)
        {
            return best?.Design ?? throw refusal!;
        }

        Stretch at = stretches[outlier.Stretch];
        string worst = $"At sample {at.Start + outlier.Row + 1}{(data.Sources.Count > 1 ? $" of log {at.Run + 1}" : "")}, the model misses "
            + $"'{facts.States[outlier.Output]}' by {outlier.Times:F0} times as much as in 95% of the rows.";
        return (mayTrim && at.Start + outlier.Row < StartUp * at.Length ? AfterStartUp(data, stretches, outlier, worst) : null)
            ?? throw new DesignRefusedException(refusal.Reason, $"{refusal.Message} {worst} If that is a glitch, empty its cell.");
    }

    /// <summary>A rig that is switched on is often unlike the running rig. A later outlier could come again, so it is never left out.</summary>
    private DesignFile? AfterStartUp(PlantData data, Stretch[] stretches, Outlier outlier, string worst)
    {
        Stretch at = stretches[outlier.Stretch];
        int first = Math.Min(outlier.Row + ShortestStretch, at.Length);
        var retry = new RigDesigner(facts, options, cancellation);
        retry.cautions.Add($"{worst} That is taken for a start-up, and samples up to {at.Start + first} are left out. The promise is for the running rig only.");
        try
        {
            return retry.Design(data with { Stretches = [.. stretches.Select(stretch => ReferenceEquals(stretch, at) ? Part(at, first..) : stretch)] }, mayTrim: false);
        }
        catch (DesignRefusedException)
        {
            return null;
        }
    }

    private static Stretch Part(Stretch whole, Range rows) =>
        new([.. whole.States.Select(column => column[rows])], [.. whole.Inputs.Select(column => column[rows])])
        {
            Run = whole.Run,
            Start = whole.Start + rows.Start.Value,
        };

    private (DesignFile Design, double Width) Design(
        RigLog log, StructureSearch search, Structure form, InputRange[] ranges, int[] integrated)
    {
        var evidence = new Evidence(log, search, form);
        HeldOutFit[] fits = evidence.Simulations(facts.States);
        RequireExplained(fits, search.Horizon);
        var point = OperatingPoint.Find(log, evidence.Model, ranges, facts, cautions);
        var demands = new Demands(
            [.. point.Ranges.Select((range, j) => range.Limit / log.Units[j])],
            options.Noise?.Select((noise, i) => noise / log.Units[log.Inputs + i]).ToArray() ?? search.Sharpest.Deviations,
            integrated,
            options.ExtraDelay ?? 1,
            options.HasEta ? options.Eta : null);

        options.Progress?.Invoke("Tuning, solving and checking");
        var tuner = new Tuner(log, evidence, demands, search.Horizon, cancellation);
        var proof = new RigProof(log, point, facts, demands, cancellation);
        var (design, candidate) = Prove(tuner, evidence, proof, log);
        Describe(tuner, evidence.Model, candidate, search.Horizon);
        design = Designer.WithMargins(design, cancellation) with
        {
            Fit = new(log.Rows, fits, []),
            Margins = ["every rig, linear or not, whose prediction errors stay within the bound"],
        };
        design.Verify().ThrowIfFailed();
        cautions.AddRange(RigCautions.Of(design, log));
        double lengths = (double)design.Band!.Steps / log.Rows;
        if (lengths > 4 * Patience)
        {
            cautions.Add(
                $"The promise takes {lengths:F0} times as long as the log to come true: the model has a slow mode that the inputs hardly move, "
                + "as a drift gives. Log again once the rig and its surroundings have settled.");
        }

        if (options.Delay is null && form.Model.Delay > 0 && form.Model.Delay == search.LongestDelay)
        {
            notes.Add($"No delay over {Wording.Duration(search.LongestDelay, 1)} was tried. If the rig's is longer, give --delay.");
        }

        return (design, proof.Width(design.Band) * Math.Max(1, Math.Sqrt(lengths / Patience)));
    }

    private Stretch[] Usable(PlantData data)
    {
        int shortest = ShortestStretch + (options.Delay ?? 0), left = MostRows;
        List<Stretch> taken = [];
        foreach (Stretch stretch in Preparation.Select(data, notes).Where(stretch => stretch.Length >= shortest).TakeWhile(_ => left >= shortest))
        {
            int rows = Math.Min(left, stretch.Length);
            taken.Add(Part(stretch, ..rows));
            left -= rows;
        }

        int needed = (facts.Inputs.Count + facts.States.Count) * Math.Max(RowsPerSignal, 10 * options.Order ?? 0) + (options.Delay ?? 0);
        if (MostRows - left < needed)
        {
            throw new DesignRefusedException(
                "too-few-rows",
                $"There are too few rows: {MostRows - left} in unbroken stretches of {shortest} or more, where at least {needed} are needed. Log for longer.");
        }

        notes.AddRange(left < shortest ? [$"Only the first {MostRows} rows are used."] : []);
        DataChecks.RequireVariation(taken, [.. facts.Inputs, .. facts.States]);
        return [.. taken];
    }

    /// <summary>Inputs that pass their limits are read as they stand or clipped, whichever predicts better.</summary>
    private (RigLog Log, StructureSearch Search) Read(IReadOnlyList<Stretch> stretches, InputRange[] ranges)
    {
        var log = new RigLog(stretches);
        DataChecks.RequireExcitation(Samples.From(stretches, log.Means), [.. facts.Inputs, .. facts.States]);
        var search = new StructureSearch(log, options, cancellation);
        if (InputLimits.Beyond(stretches, ranges, facts.Inputs) is not { } beyond)
        {
            return (log, search);
        }

        var clipped = new RigLog(InputLimits.Clipped(stretches, ranges));
        var other = new StructureSearch(clipped, options, cancellation);
        bool better = log.Rows * (search.Sharpest.Roughness - other.Sharpest.Roughness) > 10;
        notes.Add($"{beyond} {InputLimits.ReadingOfExcess(better)}");
        return better ? (clipped, other) : (log, search);
    }

    /// <summary>Feedback ties each input to its own row's outputs too, so a slight tie counts only if the inputs move in steps.</summary>
    private void RequireInputsOnTime(StructureSearch search, IReadOnlyList<Stretch> stretches)
    {
        const string Late = "the inputs are logged a row late: a row must hold the input applied after its measurement, so move them up by one row";
        if (search.SimulatesFarBetterIfLate)
        {
            throw new DesignRefusedException(
                "model-misfit",
                $"The model does not fit: each row's outputs follow from the inputs in that same row. Most likely {Late}. Otherwise the log is "
                + "feedback with too little excitation, and needs a random signal; or the outputs do answer at once, which --delay 0 accepts.");
        }

        bool InSteps(double[] input) => 2 * input.Zip(input.Skip(1)).Count(pair => pair.First == pair.Second) > input.Length;
        if (search.PredictsBetterIfLate && stretches.All(stretch => stretch.Inputs.All(InSteps)))
        {
            cautions.Add($"The outputs begin to move in the very row in which an input steps. Perhaps {Late}. Then design again.");
        }
    }

    private static void RequireExplained(HeldOutFit[] fits, int horizon)
    {
        if (fits.MinBy(fit => fit.Explained) is { Explained: < LeastExplained } worst)
        {
            throw new DesignRefusedException(
                "model-misfit",
                $"No linear model explains the log: simulated for {horizon} steps on rows that it was not fitted to, the best explains "
                + $"{100 * Math.Max(worst.Explained, 0):F0}% of the variance of '{worst.Name}'. Either the inputs move it too little beside its "
                + "noise and whatever else drives it, or the rig is far from linear. Name every input, or log again with larger or longer steps.");
        }
    }

    /// <summary>First for every other fit; failing that, for those that the rest of the log does not contradict.</summary>
    private (DesignFile Design, Candidate Candidate) Prove(Tuner tuner, Evidence evidence, RigProof proof, RigLog log)
    {
        Rival[] plausible = [.. evidence.Rivals.Where(rival => !rival.IsContradicted)];
        HashSet<Candidate> tried = [];
        Band? narrowest = null;
        foreach (IReadOnlyList<Rival> rivals in plausible.Length < evidence.Rivals.Count ? [evidence.Rivals, plausible] : new[] { evidence.Rivals })
        {
            foreach (Candidate candidate in tuner.Propose(rivals, cancellation).Where(tried.Add))
            {
                Rival[] covered = [.. evidence.Rivals.Where(rival => tuner.IsStableOn(candidate, rival.Model, cancellation))];
                DesignFile? design = proof.Prove(candidate, covered, tuner.Held);
                if (design?.Band is { } band && proof.IsOfUse(band))
                {
                    notes.AddRange(evidence.Rivals.Except(covered).Select(rival =>
                        $"The loop is not stable on {rival.Name}. That fit is left out, as the rest of the log contradicts it."));
                    return (design, candidate);
                }

                narrowest = new[] { narrowest, design?.Band }.OfType<Band>().MinBy(proof.Width);
            }
        }

        throw RigRefusals.Explain(tuner, tried, narrowest, log, facts.States, options);
    }

    private void Describe(Tuner tuner, RigModel model, Candidate candidate, int horizon)
    {
        double period = facts.SampleTime ?? 1, closed = tuner.Settling(model, candidate), open = tuner.Settling(model, null);
        string Origin(object? given, string option) => given is null ? $"chosen; {option} overrides it" : "as given";
        notes.Add(
            $"The model has order {model.Order} ({Origin(options.Order, "--order")}) and a delay of {Wording.Duration(model.Delay, 1)} "
            + $"({Origin(options.Delay, "--delay")}). Its fit is that of simulations of {horizon} steps, on rows left out of trial fits.");
        notes.AddRange(facts is { Setpoint: null, Trim: null } ? ["The rest point is the one nearest to the log's mean; --setpoint overrides it."] : []);
        string alone = double.IsFinite(open) ? $"takes {Wording.Duration(open, period)}" : "does not, or only far later";
        notes.AddRange(double.IsFinite(closed)
            ? [$"On the model, a typical upset settles to 5% in {Wording.Duration(closed, period)}; with no controller it {alone}."]
            : []);
        notes.Add($"The sensors' noise moves no input by more than {100 * tuner.NoiseShare(candidate):F1}% of its room, in root mean square.");
        if (double.IsFinite(open) && closed >= open && candidate.Observer.Integrated.Count == 0)
        {
            cautions.Add("The loop settles no sooner than the rig does by itself: its delay, its noise or the log allows no sharper gain.");
        }
    }
}
