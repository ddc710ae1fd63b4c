namespace SatDD.Design.Quadcopter;

/// <summary>Proves the gain that flew a log, on the craft that the log showed, so that the new gain has something to stand beside.</summary>
internal static class PreviousGain
{
    /// <summary>The details with whatever can be proven of their <see cref="QuadcopterDetails.Previous"/>, not yet checked.</summary>
    public static QuadcopterDetails Proven(QuadcopterDetails details, IEnumerable<UncertaintyBlock> dataErrors, CancellationToken cancellation)
    {
        HoverModel craft = details.Model;
        if (details.Previous is { Mixer: null } first)
        {
            SaturatedLoop loop = first.Flying(craft).With([.. ModelErrors.Fixed(craft), .. dataErrors]);
            return details with { PreviousCertificate = RegionProof.OfAnyGain(loop, cancellation) };
        }

        if (details.Previous is null || !BoardLawChecker.TiltsAlike(details.Previous) || LawOf(details) is not { } law)
        {
            return details;
        }

        return GivenLaw.BestProof(craft, law, details.Proof!.Scope, leastTilt: 0, cancellation) is { } proof && !BodyForm.Faults(craft, proof).Any()
            ? details with { PreviousProof = proof, PreviousCertificate = LinearHover.CertificateOf(craft, law, proof) }
            : details;
    }

    /// <summary>
    /// The old law as it is compared. A proof needs trims that hover, so a version 2 law is given the new one's trims and mixer, and
    /// keeps the accelerations that it asked for.
    /// </summary>
    public static ControlLaw? LawOf(QuadcopterDetails details)
    {
        if (details is not { Previous: { Mixer: not null } old, Law: { } frame })
        {
            return details.Previous;
        }

        return LoopState.Loops.Aggregate(frame with { LagPole = old.LagPole }, (law, loop) =>
        {
            double Gain(ControlLaw of) => loop.Axes().Average(axis => MotorEffects.InHover(details.Model, of, axis).Gain);
            double ratio = Gain(old) / Gain(frame);
            var gains = AxisLaw.Of(old, loop.Axes()[0]);
            return law.With(loop, new(ratio * gains.Angle, ratio * gains.Rate, gains.Lag, ratio * gains.Integral, gains.Windup / ratio));
        });
    }
}
