using SatDD.Design.Quadcopter.Identification;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>From a quadcopter's flights to a certified gain.</summary>
public static class QuadcopterDesigner
{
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
        var tick = BoardTick.Of(flights);
        HoverModel model = AsProven(craft.Model);
        double? cellVolts = flights.Average(flight => flight.CellVolts);

        // A board's own log has the voltage whenever the board measures it. Another controller's may just have left it out.
        double? boostFrom = cellVolts ?? (flights.Any(flight => flight.Gain is not null) ? null : MixerDesign.UsualCellVolts);

        options.Progress?.Invoke("Designing the gain and proving its region");
        FoundGain found = new GainSearch(model, boostFrom, options.Speed, cancellation)
            .Find(Scopes.RigidBody(model, craft.Errors, tick.Period), DataJudge.ForSmallerErrors(craft.Fits, flights.Any(flight => flight.LoopPeriod is not null)));
        if (options.Sdpa is { } sdpa)
        {
            found.Attitude.Problem.Model.WriteSdpa(sdpa);
        }

        var details = new QuadcopterDetails
        {
            Model = model,
            Law = found.Law,
            Proof = found.Proof,
            Sharpness = options.Sharpness,
            PilotHasThrottle = flights.All(flight => flight.PilotHadThrottle),
            Previous = flights.Select(flight => flight.Gain).OfType<GainRecord>().Select(ControlLaw.Of).LastOrDefault(),
            Fits = craft.Fits,
            Flights = [.. flights.Select(FlightSketch.Of)],
        };
        Task<QuadcopterDetails> compared = Task.Run(
            () => options.ProvesPrevious ? PreviousGain.Proven(details, craft.Errors.Select(error => error.ToBlock()), cancellation) : details, cancellation);
        BodyProof? heightCost = options.ProvesHeightCost ? HeightCostOf(details, cancellation) : null;
        return CheckedWithExtras(compared.GetAwaiter().GetResult() with { HeightCost = heightCost }, options.Confidence) with
        {
            Method = "flight",
            Notes = [.. craft.Notes, .. tick.Notes(), .. Notes(found, cellVolts)],
            Sources = [.. flights.Select(flight => new SourceLog(flight.Name, flight.Sha256))],
        };
    }

    /// <summary>Proves a given gain on a given model, with the fixed margins: how a starter gain gets its certificate.</summary>
    /// <param name="model">The craft. A version 1 gain's filters must have its lag, and a version 2 gain its trims.</param>
    /// <param name="law">The gain.</param>
    /// <param name="pilotHasThrottle">Whether the craft has no height sensor.</param>
    /// <param name="cancellation">Stops the solver.</param>
    /// <exception cref="DesignRefusedException">No region can be proven.</exception>
    public static DesignFile Prove(HoverModel model, ControlLaw law, bool pilotHasThrottle = false, CancellationToken cancellation = default)
    {
        if (law.Mixer is null)
        {
            return FirstVersionProof.Of(model, law, pilotHasThrottle, cancellation) ?? throw NoRegion();
        }

        model = AsProven(model);
        law = law with { Limit = [Math.Min(law.Limit[0], (float)(0.99 * MixerDesign.HeightsRoom(law))), .. law.Limit.Skip(1)] };
        BodyProof proof = GivenLaw.BestProof(model, law, Scopes.RigidBody(model, []), GainSearch.LeastTilt, cancellation) ?? throw NoRegion();
        return Checked(new() { Model = model, Law = law, Proof = proof, PilotHasThrottle = pilotHasThrottle }, confidence: 0);
    }

    private static DesignRefusedException NoRegion() => new(
        "infeasible", "No region can be proven for this gain on this airframe. Check the airframe's mass, inertia, thrust and motor lag.");

    /// <summary>The model with trims that a board can hold, and with any delay that its lead stands for made a delay again.</summary>
    private static HoverModel AsProven(HoverModel model)
    {
        Matrix reaction = MotorEffects.Instant(model, model.Effectiveness, model.Lead) * model.Mixer;
        double lead = Loop.Tilt.Axes().Average(axis => reaction[axis.Index, axis.Index] / model.Authority(axis));
        double hidden = model.Delay == 0 ? Math.Clamp(-lead * model.MotorLag, 0, HoverModel.Period * 2) : 0;
        return model with
        {
            Trim = [.. model.Trim.Select(trim => (double)(float)trim)],
            Delay = model.Delay + hidden,
            Lead = model.Lead + hidden * (1 - model.LagPole) / HoverModel.Period * model.Effectiveness,
        };
    }

    private static BodyProof? HeightCostOf(QuadcopterDetails details, CancellationToken cancellation)
    {
        BodyProof proof = details.Proof!;
        return details.PilotHasThrottle ? null : new BodyProver(details.Model, details.Law!, proof.Scope, cancellation).HeightCost(proof);
    }

    private static IEnumerable<string> Notes(FoundGain found, double? cellVolts)
    {
        if (!found.Proof.Scope.RigidBody)
        {
            yield return BodyClaims.WhyOnlyAtHover(found.Proof.Scope);
        }

        if (found.Narrowed)
        {
            yield return "The throttle's range is narrowed a little, which gives this craft a larger proven region.";
        }

        if (found.SpeedShare < 1)
        {
            yield return $"The gain has {100 * found.SpeedShare:0}% of the speed that was asked for, because a quicker one has too small a proven region on this craft.";
        }

        if (cellVolts is null)
        {
            yield return MixerDesign.FollowsBattery(found.Law.Mixer!)
                ? $"The log has no battery voltage, so the gain and its proof take it to have flown at {MixerDesign.UsualCellVolts} V a cell."
                : "The board does not measure its battery, so the proof holds only near the charge of this flight. Wire the battery's divider to cover all of it.";
        }
    }

    /// <summary>A design stands without the height's cost or the old gain's proof, so either is left out if the checker rejects it.</summary>
    internal static DesignFile CheckedWithExtras(QuadcopterDetails details, double confidence)
    {
        QuadcopterDetails withoutOld = details with { PreviousProof = null, PreviousCertificate = null };
        return new[] { details, details with { HeightCost = null }, withoutOld }
            .Select(each => LinearHover.DesignOf(each, confidence))
            .FirstOrDefault(design => design.Verify().Holds)
            ?? Checked(withoutOld with { HeightCost = null }, confidence);
    }

    private static DesignFile Checked(QuadcopterDetails details, double confidence)
    {
        DesignFile design = LinearHover.DesignOf(details, confidence);
        design.Verify().ThrowIfFailed();
        return design;
    }
}
