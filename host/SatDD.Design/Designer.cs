using SatDD.Design.Identification;
using SatDD.Design.Rigs;
using SatDD.Design.Synthesis;
using SatDD.Logs;

namespace SatDD.Design;

/// <summary>From a known plant, or from logs of one, to a gain whose certificate the checker has accepted.</summary>
public static class Designer
{
    /// <summary>Designs for a plant whose A and B are known: the paper's oracle.</summary>
    /// <exception cref="InputException">The plant is incomplete, or its parts do not fit together.</exception>
    /// <exception cref="DesignRefusedException">No gain can be certified.</exception>
    public static DesignFile Design(PlantFacts plant, DesignOptions? options = null, CancellationToken cancellation = default) =>
        Judge(plant, null, options, cancellation);

    /// <summary>Designs for every plant in the confidence set of the data.</summary>
    /// <exception cref="InputException">The data and the facts do not fit together.</exception>
    /// <exception cref="DesignRefusedException">The data cannot support a model, or no gain can be certified.</exception>
    public static DesignFile Design(
        PlantData data, PlantFacts plant, DesignOptions? options = null, CancellationToken cancellation = default) =>
        Judge(data, plant, null, options, cancellation);

    /// <summary>The best certificate of a given gain on a known plant, such as its largest region. With no gain, designs one.</summary>
    /// <exception cref="InputException">The plant is incomplete, or the gain does not fit it.</exception>
    /// <exception cref="DesignRefusedException">The gain has no certificate.</exception>
    public static DesignFile Judge(
        PlantFacts plant, GivenGain? gain, DesignOptions? options = null, CancellationToken cancellation = default)
    {
        Plant known = plant.ToPlant()
            ?? throw new InputException("The plant has no \"A\" and \"B\". Give them, or give a log to estimate them from.");
        options ??= new();
        RequireUsable(plant, known.StateCount, known.InputCount, gain, options);
        DesignFile design = Solve(Specify(known, plant, gain, options), plant, null, options, cancellation);
        return plant.Continuous == true
            ? design with { Notes = [.. design.Notes, $"A and B were sampled every {plant.SampleTime:G6} s, with each input held over a step."] }
            : design;
    }

    /// <summary>The best certificate of a given gain on the confidence set of the data. With no gain, designs one.</summary>
    /// <exception cref="InputException">The data, the facts and the gain do not fit together.</exception>
    /// <exception cref="DesignRefusedException">The data cannot support a model, or the gain has no certificate.</exception>
    public static DesignFile Judge(
        PlantData data, PlantFacts plant, GivenGain? gain, DesignOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        PlantFacts facts = Named(data, plant, gain, options);
        options.Progress?.Invoke($"Fitting a model to {data.Stretches.Sum(stretch => stretch.Length)} rows");
        try
        {
            DesignOptions allowed = gain is null && plant.E is null ? options : options with { Delay = 0 };
            return FromModel(data, facts, Identifier.Identify(data, facts, allowed, cancellation), gain, options, cancellation);
        }
        catch (DesignRefusedException misfit) when (misfit.MayBeCovered && gain is null && MayCover(data, facts, options))
        {
            return Cover(misfit, data, facts, options, cancellation);
        }
    }

    /// <summary>
    /// Designs from what a rig logs: the data's states are taken as outputs, and the rest point, the delay and the order are found.
    /// The design has an <see cref="Observer"/>, and promises a <see cref="Band"/> that covers noise and misfit.
    /// </summary>
    /// <exception cref="InputException">The data and the facts do not fit together.</exception>
    /// <exception cref="DesignRefusedException">The data cannot support a model, or no useful band can be proven.</exception>
    public static DesignFile DesignFromOutputs(
        PlantData data, PlantFacts plant, DesignOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        PlantFacts used = plant with { A = null, B = null, C = null, Du = null, Dw = null, E = null, Shape = null, States = [] };
        return RigDesigner.Design(data, Named(data, used, null, options), options, cancellation);
    }

    /// <summary>The design with its model's gain and delay margins, as far as the checker proves them.</summary>
    public static DesignFile WithMargins(DesignFile design, CancellationToken cancellation = default) =>
        design.LoopMargins is not null
            ? design
            : design with { Version = DesignFile.CurrentVersion, LoopMargins = MarginSearch.Of(design, cancellation) };

    /// <summary>The best certificate of a given gain on the set of plants that another design covers.</summary>
    /// <exception cref="InputException">The gain does not fit the design's plant.</exception>
    /// <exception cref="DesignRefusedException">The gain has no certificate.</exception>
    public static DesignFile Judge(
        DesignFile model, GivenGain gain, DesignOptions? options = null, CancellationToken cancellation = default)
    {
        if (model.Observer is not null)
        {
            throw new InputException("A design from outputs has no measured state for another gain to act on. Judge the gain on a plant file.");
        }

        options ??= DesignOptions.Like(model);
        PlantFacts facts = PlantFacts.Of(model);
        RequireUsable(facts, model.StateCount, model.InputCount, gain, options);

        // A quadcopter's model is trusted only as far out as its own design went.
        Specification wanted = Specify(model, facts, gain, options) with
        {
            Caps = model.Quadcopter is null ? null : [.. model.Q.Diagonal()],
        };
        return Solve(wanted, facts, null, options, cancellation) with
        {
            Method = model.Method,
            Confidence = model.Confidence,
            Sources = model.Sources,
            Margins = model.Margins,
            AddedStates = model.AddedStates,
            Fit = model.Fit,
        };
    }

    /// <summary>
    /// Checks a certificate's promise, with its own gain, region and value, on another plant. Only N and M may change:
    /// they are part of the proof and not of the promise.
    /// </summary>
    /// <exception cref="InputException">The plant has no A and B, or not of the certificate's size.</exception>
    public static Verdict VerifyOn(Certificate certificate, PlantFacts plant, CancellationToken cancellation = default) =>
        Transplant.Verify(certificate, plant, cancellation);

    /// <summary>The facts with the data's names and sample time.</summary>
    private static PlantFacts Named(PlantData data, PlantFacts plant, GivenGain? gain, DesignOptions options)
    {
        var (n, m) = Samples.CountSignals(data);
        RequireUsable(plant, n, m, gain, options);
        return plant with
        {
            A = null,
            B = null,
            States = DesignFile.Named(data.States.Count > 0 ? data.States : plant.States, "x", n),
            Inputs = DesignFile.Named(data.Inputs.Count > 0 ? data.Inputs : plant.Inputs, "u", m),
            SampleTime = data.SampleTime ?? plant.SampleTime,
        };
    }

    private static DesignFile FromModel(
        PlantData data, PlantFacts facts, IdentifiedPlant model, GivenGain? gain, DesignOptions options, CancellationToken cancellation)
    {
        InputRange[] ranges = model.Reading.Ranges;
        bool centred = facts.Min is null && model.Set.Limit.SequenceEqual(facts.Limit);
        facts = facts with
        {
            Min = centred ? null : [.. ranges.Select(range => range.Min)],
            Max = centred ? null : [.. ranges.Select(range => range.Max)],
            Trim = ranges.Any(range => range.Trim != 0) ? [.. ranges.Select(range => range.Trim)] : null,
            Setpoint = model.Reading.Setpoint.Any(value => value != 0) ? model.Reading.Setpoint : facts.Setpoint,
        };
        Plant covered = options.Confidence > 0 ? model.Set : model.Set with { Uncertainty = [] };
        DesignFile design = Solve(
            Specify(covered, facts, gain, options) with { Moments = model.Moments },
            facts,
            model,
            options with { Delay = model.Reading.Delay },
            cancellation);
        return design with
        {
            Method = model.Method.ToString().ToLowerInvariant(),
            Confidence = options.Confidence,
            Sources = data.Sources,
            Fit = model.Fit,
            Notes = [.. data.Warnings, .. model.Notes, .. design.Notes],
            Margins = options.Confidence > 0 ? [$"every linear plant in the data's {100 * options.Confidence:G6}% confidence set"] : [],
        };
    }

    /// <summary>Only if nothing was asked for that a design from outputs would drop.</summary>
    private static bool MayCover(PlantData data, PlantFacts facts, DesignOptions options) =>
        options is { Adapt: true, Objective: Objective.Basin, Method: Method.Refined, Confidence: > 0, Bound: null, Sdpa: null, MaxGain: null }
        && facts is { E: null, States.Count: <= ClaimDimensions.MostOutputs }
        && data.Stretches[0] is { Instruments: [], Disturbances: [] };

    private static DesignFile Cover(
        DesignRefusedException misfit, PlantData data, PlantFacts facts, DesignOptions options, CancellationToken cancellation)
    {
        string evidence = misfit.Message[..(misfit.Message.IndexOf("). ", StringComparison.Ordinal) + 2)];
        try
        {
            DesignFile design = DesignFromOutputs(data with { States = facts.States }, facts, options, cancellation);
            string change = $"{evidence} So the columns are taken as outputs, as --outputs does, and a band covers the misfit. "
                + "The controller has states of its own: K does not act on the logged columns.";
            return design with { Cautions = [change, .. design.Cautions ?? []] };
        }
        catch (DesignRefusedException refusal)
        {
            throw new DesignRefusedException(misfit.Reason, $"{evidence} Taking the columns as outputs does not help. {refusal.Message}");
        }
    }

    private static void RequireUsable(PlantFacts plant, int n, int m, GivenGain? gain, DesignOptions options)
    {
        Dimensions.Require("The plant", Dimensions.Faults(plant, n, m));
        Dimensions.Require("The gain", [Dimensions.Sized("K", gain?.K, m, n), Dimensions.Sized("E", gain?.E, n, m)]);
        if (options.Objective == Objective.L2Gain && plant.C is null)
        {
            throw new InputException("The ℓ2 gain needs an output. Give the plant a \"C\", and \"Du\" and \"Dw\" if they are not zero.");
        }

        if (options.Noise is { } noise && noise.Count != n)
        {
            throw new InputException($"The noise has {noise.Count} deviations, but needs one for each of the {n} measured signals.");
        }

        if ((gain?.K ?? plant.E) is not null && (options.Delay > 0 || options.Integrate.Count > 0))
        {
            throw new InputException("A given K or E has no entries for a delay or an integrator. Add those states to the plant itself.");
        }

        if (options is { AcceptMisfit: true, Confidence: > 0 })
        {
            throw new InputException("A model that does not fit has no confidence set. To accept a misfit, set the confidence to 0.");
        }
    }

    private static Specification Specify(Plant plant, PlantFacts facts, GivenGain? gain, DesignOptions options)
    {
        var wanted = new Specification(plant)
        {
            Objective = options.Objective,
            Bound = options.Bound,
            Gain = gain?.K.InSinglePrecision(),
            AntiWindup = gain?.E ?? facts.E,
        };
        return options.Objective == Objective.Basin
            ? wanted with { Eta = options.Eta, Shape = facts.Shape }
            : wanted with { Energy = options.Energy };
    }

    private static DesignFile Solve(
        Specification wanted, PlantFacts facts, IdentifiedPlant? model, DesignOptions options, CancellationToken cancellation)
    {
        options.Progress?.Invoke("Solving and checking");
        IReadOnlyList<string> states = DesignFile.Named(facts.States, "x", wanted.Plant.StateCount);
        IReadOnlyList<string> inputs = DesignFile.Named(facts.Inputs, "u", wanted.Plant.InputCount);
        var added = new AddedStates(options.Delay ?? 0, Augmentation.Integrated(options.Integrate, states, inputs.Count));
        int kept = added.Count(inputs.Count);
        if (kept > 0)
        {
            wanted = Augmentation.Apply(wanted, added);
            states = [.. states, .. Augmentation.Names(added, states, inputs)];
        }

        Attempt solved = new Diagnosis(wanted, model, states, cancellation).DesignOrExplain();
        if (options.Sdpa is { } writer)
        {
            solved.Problem.Model.WriteSdpa(writer);
        }

        Certificate best = solved.Certificate!;
        if (wanted.Gain is null)
        {
            best = wanted.Objective == Objective.Basin ? Quickening.Apply(wanted, best, cancellation) : best;
            best = Easing.Apply(wanted, best, Quickening.Share(wanted), cancellation);
        }

        DesignFile design = new Protections(wanted, options, Describe).Apply(best, cancellation);
        string[] cautions = [.. model?.Cautions ?? [], .. facts.Cautions(), .. Remarks.Cautions(design, facts)];
        design = design with
        {
            Cautions = cautions.Length > 0 ? cautions : null,
            Notes = [.. facts.Warnings, .. Remarks.On(design, wanted, model), .. design.Notes],
        };
        if (design is not { Min: null, AddedStates: null, ExtraDelay: null })
        {
            design.Verify().ThrowIfFailed();
        }

        return design;

        DesignFile Describe(Certificate certificate) => new(certificate)
        {
            States = states,
            Inputs = inputs,
            SampleTime = facts.SampleTime ?? 1,
            Trim = facts.Trim,
            Setpoint = facts.Setpoint is { } setpoint ? [.. setpoint, .. new double[kept]] : null,
            Min = facts.Min,
            Max = facts.Max,
            AddedStates = kept > 0 ? added : null,
        };
    }
}
