using SatDD.Design.Quadcopter.Identification;
using SatDD.Design.Synthesis;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>From a quadcopter's flights to a certified gain.</summary>
public static class QuadcopterDesigner
{
    /// <summary>A region of less tilt than this, in radians, is left by an ordinary gust.</summary>
    private const double LeastTilt = 0.15;

    /// <summary>Below this much tilt, a slower gain is worth trying.</summary>
    private const double GoodTilt = 0.35;

    /// <summary>The shares of the wanted speed that are tried, in turn, on a craft that cannot have all of it.</summary>
    private static readonly double[] SpeedShares = [1, 0.75, 0.55, 0.4];

    /// <summary>Identifies the craft, judges the data, and designs a gain that the checker has accepted.</summary>
    /// <exception cref="DesignRefusedException">The flights or the craft allow no certified gain.</exception>
    /// <exception cref="InputException">The logs are of different craft.</exception>
    public static DesignFile Design(IReadOnlyList<Recording> flights, QuadcopterOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();

        // A flight that is counted twice would look like twice the evidence.
        flights = [.. flights.DistinctBy(flight => flight.Sha256)];
        options.Progress?.Invoke("Identifying the craft");
        var craft = JudgedCraft.From(flights, options.Confidence);
        List<string> notes = [.. craft.Notes];

        var tick = BoardTick.Of(flights);
        HoverModel model = tick.Retime(craft.Model);
        UncertaintyBlock[] errors = [.. ModelErrors.Fixed(model), .. craft.Errors.Select(error => error.ToBlock()), .. tick.Errors()];
        notes.AddRange(tick.Notes());

        ControlLaw? previous = flights.Select(flight => flight.Gain).OfType<GainRecord>().Select(ControlLaw.Of).LastOrDefault();
        Task<Certificate?> previousProof = Task.Run(
            () => previous is null ? null : RegionProof.OfAnyGain(previous.Flying(model).With(errors), cancellation), cancellation);

        options.Progress?.Invoke("Designing the gain and proving its region");
        (Attempt attempt, double speedShare) = Search(model, model.ToPlant() with { Uncertainty = errors }, options, cancellation);
        if (speedShare < 1)
        {
            notes.Add($"This craft cannot be proven at the speed that was asked for, so the gain has {100 * speedShare:0}% of it.");
        }

        if (options.Sdpa is { } sdpa)
        {
            attempt.Problem.Model.WriteSdpa(sdpa);
        }

        var details = new QuadcopterDetails
        {
            Model = model,
            Sharpness = options.Sharpness,
            ManualThrottle = RegionProof.OfManualThrottle(attempt.Certificate!, cancellation),
            PilotHasThrottle = flights.All(flight => flight.PilotHadThrottle),
            Previous = previous,
            PreviousCertificate = previousProof.GetAwaiter().GetResult(),
            Fits = craft.Fits,
            Flights = [.. flights.Select(FlightSketch.Of)],
        };
        return Checked(attempt.Certificate!, details, options.Confidence) with
        {
            Method = "flight",
            Notes = notes,
            Sources = [.. flights.Select(flight => new SourceLog(flight.Name, flight.Sha256))],
        };
    }

    /// <summary>Proves a given gain on a given model, with the fixed margins: how a starter gain gets its certificate.</summary>
    /// <param name="model">The craft, whose lag the gain's filters must have.</param>
    /// <param name="law">The gain.</param>
    /// <param name="pilotHasThrottle">Whether the craft has no height sensor.</param>
    /// <param name="cancellation">Stops the solver.</param>
    /// <exception cref="DesignRefusedException">No region can be proven.</exception>
    public static DesignFile Prove(HoverModel model, ControlLaw law, bool pilotHasThrottle = false, CancellationToken cancellation = default)
    {
        SaturatedLoop loop = (law with { Limit = HoverModel.LimitsAt(law.Trim) }).Flying(model);
        Certificate proof = RegionProof.OfAnyGain(loop.With(ModelErrors.Fixed(model)), cancellation) ?? throw new DesignRefusedException(
            "infeasible",
            "No region can be proven for this gain on this airframe. Check the airframe's mass, inertia, thrust and motor lag.");
        var details = new QuadcopterDetails
        {
            Model = model,
            BoardTrim = law.Trim,
            ManualThrottle = RegionProof.OfManualThrottle(proof, cancellation),
            PilotHasThrottle = pilotHasThrottle,
        };
        return Checked(proof, details, confidence: 0);
    }

    private static (Attempt Attempt, double SpeedShare) Search(
        HoverModel model, Plant plant, QuadcopterOptions options, CancellationToken cancellation)
    {
        (Attempt? Attempt, double SpeedShare, double Tilt) best = default;
        foreach (double share in SpeedShares.TakeWhile(_ => best.Tilt < GoodTilt))
        {
            if (GainSynthesis.Find(model, plant, share * options.Speed, cancellation) is { } gain
                && RegionProof.Find(new(plant, gain), RegionProof.DecayRate, cancellation) is { Certificate: { } proof } attempt
                && Recovery.Of(proof).Tilt is var tilt && tilt > best.Tilt)
            {
                best = (attempt, share, tilt);
            }
        }

        const string Remedy = "Fly another 20 s and design from both logs, to narrow the model down; "
            + "if that does not help, the craft needs more thrust to spare.";
        return best switch
        {
            { Attempt: null } => throw new DesignRefusedException(
                "infeasible", $"No gain can be proven for every craft that this flight leaves possible. {Remedy}"),
            { Tilt: < LeastTilt } => throw new DesignRefusedException(
                "region-too-small",
                $"The best gain is proven to recover from only {double.RadiansToDegrees(best.Tilt):0}° of tilt, too little to fly on. {Remedy}"),
            _ => (best.Attempt, best.SpeedShare),
        };
    }

    private static DesignFile Checked(Certificate proof, QuadcopterDetails details, double confidence)
    {
        if (details is { PilotHasThrottle: true, ManualThrottle: null })
        {
            throw new DesignRefusedException(
                "infeasible", "This craft flies with no height sensor, and the gain can be proven only with one. Fit one, or tune more gently.");
        }

        var design = new DesignFile(proof)
        {
            SampleTime = HoverModel.Period,
            States = StateLayout.Names(),
            Inputs = [.. Enumerable.Range(1, StateLayout.Motors).Select(motor => $"motor{motor}")],
            Confidence = confidence,
            Margins = [.. ModelErrors.Describe(confidence)],
            Quadcopter = details,
        };
        design.Verify().ThrowIfFailed();
        return design;
    }
}
