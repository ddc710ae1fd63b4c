namespace SatDD.Design.Identification;

/// <summary>A reading of the log and the model that it gives.</summary>
/// <param name="Reading">How the log was read.</param>
/// <param name="Data">Its samples.</param>
/// <param name="Estimate">The model and its tests.</param>
/// <param name="Method">The method that was used.</param>
/// <param name="Rejected">Why that is not the one that was asked for, if it is not.</param>
internal sealed record Interpretation(Reading Reading, Samples Data, Estimate Estimate, Method Method, string? Rejected);

/// <summary>Finds the reading under which a log fits a linear model: clipped or not, delayed or not, and about which rest point.</summary>
internal sealed class Interpreter(PlantFacts facts, DesignOptions options, List<string> notes, CancellationToken cancellation)
{
    /// <summary>Twice the log-likelihood by which one reading must beat another.</summary>
    private const double Decisive = 25;

    /// <summary>The share of a step's variance that a slip must explain. Feedback alone lets an input that hardly acts explain a little.</summary>
    private const double LeastSlipGain = 0.1;

    private const int MostStates = 20;

    /// <exception cref="DesignRefusedException">No reading fits.</exception>
    public Interpretation Interpret(Reading reading)
    {
        int steps = reading.Logged.Sum(stretch => stretch.Length - 1);
        Interpretation first = Fit(reading);
        if (InputLimits.Beyond(reading.Logged, reading.Ranges, facts.Inputs) is { } beyond)
        {
            Reading clipped = reading with { Logged = InputLimits.Clipped(reading.Logged, reading.Ranges) };
            bool better = steps * (reading.Roughness() - clipped.Roughness()) > Decisive;
            notes.Add($"{beyond} {InputLimits.ReadingOfExcess(better)}");
            (reading, first) = better ? (clipped, Fit(clipped)) : (reading, first);
        }

        if (options.AcceptMisfit)
        {
            notes.AddRange(first.Estimate.Misfit is null ? [] : [Evidence(first)]);
            return first;
        }

        RequireInputsOnTime(first, steps);
        return first.Estimate.Misfit is null ? first : Mend(first, steps);
    }

    public static DesignRefusedException Undetermined() => new(
        "rank-deficient",
        "The data does not determine the model: some combination of the states and inputs hardly varies. "
        + "Excite each input with a signal of its own, and leave out states that others determine.");

    private static string Evidence(Interpretation failed)
    {
        Finding misfit = failed.Estimate.Misfit!;
        string meaning = failed.Rejected is null ? misfit.Meaning : misfit.Meaning.Replace(ResidualTests.TryAnInstrument, "");
        return $"The model does not fit: its residuals are related to {misfit.Test.Name} (χ² is {misfit.Test.Statistic:F0}, "
            + $"where about {misfit.Test.DegreesOfFreedom} is expected). {meaning} {failed.Rejected}".TrimEnd();
    }

    private Interpretation Mend(Interpretation failed, int steps)
    {
        Reading reading = failed.Reading;
        List<string> changes = [];
        if (options is { Adapt: true, Delay: null })
        {
            double roughness = reading.Roughness();
            var (delayed, least) = Enumerable.Range(0, 1 + (MostStates - reading.Setpoint.Length) / reading.Ranges.Length)
                .Select(delay => reading with { Delay = delay })
                .Select(trial => (trial, trial.Roughness()))
                .MinBy(trial => trial.Item2);
            if (steps * (roughness - least) > Decisive)
            {
                reading = delayed;
                changes.Add($"The inputs act {reading.Delay} {(reading.Delay == 1 ? "step" : "steps")} late, so the last inputs are states too.");
            }
        }

        Interpretation? mended = reading.Delay == failed.Reading.Delay ? null : Fitting(reading);
        if (mended is null && RestingElsewhere(reading) is { } rested)
        {
            string rest = rested.Reading.RestInWords(facts.Inputs, facts.States);
            if (facts is { Trim: not null, Setpoint: not null } || !(options.Adapt || facts.Min is not null))
            {
                throw new DesignRefusedException(
                    "model-misfit",
                    $"The model does not fit: the plant does not rest at {failed.Reading.RestInWords(facts.Inputs, facts.States)}. "
                    + $"It rests at {rest}. Give those as \"setpoint\" and \"trim\", with \"min\" and \"max\".");
            }

            mended = rested;
            changes.Add($"By the log, the plant rests at {rest}. That is an estimate, whose error the proof does not cover: the loop rests near it.");
        }

        notes.AddRange(changes);
        return mended ?? throw new DesignRefusedException("model-misfit", Evidence(failed)) { MayBeCovered = true };
    }

    /// <summary>Holds on to the setpoint if one was given, or else to the trim. Zero is tried as a setpoint before anything is free.</summary>
    private Interpretation? RestingElsewhere(Reading reading)
    {
        (bool Trim, bool Setpoint)[] kept = facts switch
        {
            { Trim: not null } => [(true, false), (false, true)],
            { Setpoint: not null } => [(false, true)],
            _ => [(false, false)],
        };
        return kept.Select(keep => reading.AtRest(keep.Trim, keep.Setpoint, cancellation) is { } moved ? Fitting(moved) : null)
            .FirstOrDefault(fit => fit is not null);
    }

    /// <summary>
    /// Under feedback the next row's input always says something of a step, as it is computed from that step's end. But only if
    /// it is the input that acted does a model need no other, and so pass its tests.
    /// </summary>
    private void RequireInputsOnTime(Interpretation asLogged, int steps)
    {
        if (asLogged.Reading.Delay != 0)
        {
            return;
        }

        bool Fits(Reading reading) => (Fitting(reading) ?? RestingElsewhere(reading)) is not null;
        Slip? found = Slip.Likeliest(asLogged.Reading, Math.Max(Decisive / steps, LeastSlipGain)).FirstOrDefault(slip => Fits(slip.ToReading()));
        if (found is not null && found.Rows.Any(rows => rows != 1))
        {
            throw new DesignRefusedException(
                "model-misfit",
                $"The model does not fit: most likely {found.InWords(facts.Inputs)}, as the log fits far better when read that way. "
                + "A row must hold the input applied after its state. Move each late column up by that many rows. "
                + "If it is not late, it is mostly feedback and hardly acts: excite it more, or leave it out.");
        }

        Reading late = asLogged.Reading with { Delay = -1 };
        if (found is not null || (steps * (asLogged.Reading.Roughness() - late.Roughness()) > Decisive && Fits(late)))
        {
            throw new DesignRefusedException(
                "model-misfit",
                "The model does not fit: the inputs are logged a row late. Each row's state follows from the input in that same row, "
                + "but a row must hold the input applied after it. Move the input columns up by one row.");
        }
    }

    private Interpretation? Fitting(Reading reading)
    {
        try
        {
            return Fit(reading) is { Estimate.Misfit: null } fit ? fit : null;
        }
        catch (DesignRefusedException)
        {
            return null;
        }
    }

    /// <summary>By the method that was asked for or, if there is no valid instrument, the refined one.</summary>
    private Interpretation Fit(Reading reading)
    {
        DataChecks.RequireLength(
            reading.Logged.Sum(stretch => Math.Max(0, stretch.Length - 1 - Math.Abs(reading.Delay))),
            reading.Setpoint.Length,
            reading.Ranges.Length,
            options.Confidence > 0);
        Samples data = reading.Samples;
        DataChecks.RequireExcitation(data, [.. facts.Inputs, .. facts.States]);
        Instrument? instrument = options.Method == Method.Refined ? null : Instrument.Choose(data, options.InstrumentLags);
        Estimate? instrumented = instrument is null
            ? null
            : InstrumentalVariables.Estimate(data, instrument, options.AcceptMisfit, cancellation);
        if (instrumented is not null && options.AcceptMisfit)
        {
            return new(reading, data, instrumented, options.Method, null);
        }

        // The instrument's own test misses much that the refined model's tests see, such as an instrument that saw the noise.
        Estimate refined = PredictionError.Estimate(data, cancellation) ?? throw Undetermined();
        bool doubted = refined.Misfit?.Suspect is Suspect.Plant
            || refined.Findings.Any(finding => finding is { Fails: true, Suspect: Suspect.Instrument });
        string? problem = instrument is null ? "there is none (name instrument columns, or give a repeated experiment)"
            : instrumented is null ? $"the one from {instrument.Name} is too weak: it explains too little of the states and inputs"
            : instrumented.Findings[0].Test.DegreesOfFreedom == 0 ? $"the one from {instrument.Name} has too few lags to test the fit"
            : instrumented.Misfit is not null || doubted ? $"the one from {instrument.Name} is related to the residuals"
            : null;
        string? rejected = options.Method == Method.Refined ? null
            : $"The {options.Method.ToString().ToLowerInvariant()} method needs a valid instrument, and {problem}. The refined method, "
                + "which needs none, was used instead.";
        return problem is null ? new(reading, data, instrumented!, options.Method, null) : new(reading, data, refined, Method.Refined, rejected);
    }
}
