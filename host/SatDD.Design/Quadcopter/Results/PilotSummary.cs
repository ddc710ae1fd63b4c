using static SatDD.Design.Quadcopter.Proven;

namespace SatDD.Design.Quadcopter;

/// <summary>A quadcopter's design in a pilot's words. It takes the proof for granted: verify the design first.</summary>
/// <param name="Headline">What the craft is proven to recover from.</param>
/// <param name="Covers">What the proof holds for.</param>
/// <param name="DoesNotCover">What it says nothing about.</param>
/// <param name="Figures">The new gain's figures, beside those of the gain that flew before.</param>
/// <param name="Gain">The numbers behind the new gain's figures.</param>
/// <param name="PreviousGain">Those of the gain that flew before, if the log says which that was.</param>
public sealed record PilotSummary(
    string Headline,
    IReadOnlyList<string> Covers,
    IReadOnlyList<string> DoesNotCover,
    IReadOnlyList<ComparedFigure> Figures,
    GainFigures Gain,
    GainFigures? PreviousGain)
{
    /// <summary>Describes a design that has a quadcopter section.</summary>
    public static PilotSummary Of(DesignFile design)
    {
        QuadcopterDetails details = design.Quadcopter ?? throw new ArgumentException("This design is not a quadcopter's.", nameof(design));
        var gain = GainFigures.Of(design, SaturatedLoop.Of(design), details.Model, RigidBodyRecovery.Of(design));
        GainFigures? old = Quadcopter.PreviousGain.LawOf(details) is { } previous
            ? GainFigures.Of(details.PreviousCertificate, previous.Flying(details.Model), details.Model, RigidBodyRecovery.Of(previous, details.PreviousProof))
            : null;
        string[]? before = old is null ? null : [.. Describe(old, details.PreviousCertificate, details).Select(figure => figure.Value)];
        ComparedFigure[] figures =
            [.. Describe(gain, design, details).Select((figure, i) => new ComparedFigure(figure.Name, before?[i], figure.Value))];
        if (details.Law is null)
        {
            var (covers, uncovered) = FirstVersionClaims(design, details);
            return new(HeadlineOf(gain.RecoversFrom!, details), covers, uncovered, figures, gain, old);
        }

        var claims = new BodyClaims(details, design.Confidence);
        return new(claims.Headline(gain), [.. claims.Covers(gain)], [.. claims.DoesNotCover(gain)], figures, gain, old);
    }

    private static (List<string> Covers, List<string> DoesNotCover) FirstVersionClaims(DesignFile design, QuadcopterDetails details)
    {
        List<string> covers = ["Those upsets and smaller mixtures of them, although the motors saturate.", .. design.Margins];
        List<string> uncovered =
        [
            "The real craft where it differs from the model: the proof is about a linear model of hover, with exact state estimates.",
            "Wind, the ground, obstacles, a failed motor or sensor, and another battery, propeller or load.",
        ];
        if (details.ManualThrottle is { } manual)
        {
            covers.Add($"With no height sensor and the pilot holding hover throttle: {Degrees(ManualReach(manual, Axis.Roll.Position))}° of tilt.");
            uncovered.Add("With the pilot on the throttle: height, and any throttle but hover.");
        }
        else
        {
            uncovered.Add("Flight with no height sensor, where the pilot has the throttle.");
        }

        if (details.Flights.Count == 0)
        {
            uncovered.Insert(0, "A craft unlike its airframe file: no flight has checked this model.");
        }

        return (covers, uncovered);
    }

    private static string HeadlineOf(Recovery proven, QuadcopterDetails details)
    {
        if (details is not { PilotHasThrottle: true, ManualThrottle: { } manual })
        {
            return $"Proven to recover from {Degrees(proven.Tilt)}° of tilt, a {Degrees(proven.Spin)}°/s spin "
                + $"or a {Floor(proven.Height, 2):0.00} m height error, each on its own, on a linear model of hover.";
        }

        // The lesser of the two proofs, so that the figures still hold if a sensor is fitted.
        double tilt = Math.Min(proven.Tilt, ManualReach(manual, Axis.Roll.Position));
        double spin = Math.Min(proven.Spin, ManualReach(manual, Axis.Roll.Rate));
        return $"Proven to recover from {Degrees(tilt)}° of tilt or a {Degrees(spin)}°/s spin, each on its own, at hover throttle, "
            + "on a linear model of hover. "
            + "With no height sensor, holding the height is up to you.";
    }

    private static IEnumerable<(string Name, string Value)> Describe(GainFigures gain, Certificate? proof, QuadcopterDetails details)
    {
        (Recovery? proven, UpsetResponse response, IReadOnlyList<AxisMargins> margins) = gain;
        string Proven(Func<Recovery, string> figure) => proven is null ? "not proven" : figure(proven);
        string where = details.Law is not null && gain.RigidBody is null ? ", hover only" : "";
        yield return ("Proven tilt", Proven(p => $"{Degrees(p.Tilt)}°{where}"));
        yield return ("Proven spin", Proven(p => $"{Degrees(p.Spin)}°/s{where}"));
        yield return ("Proven height error", details.PilotHasThrottle ? "no sensor" : Proven(p => $"{Floor(p.Height, 2):0.00} m"));
        yield return ("Proven heading error", Proven(p => $"{Degrees(p.Yaw)}°"));
        yield return details.Law is null
            ? ("Any error halves within", Proven(_ => $"{Math.Log(0.5) / Math.Log(proof!.Eta) * HoverModel.Period:0.0} s"))
            : ($"Proven gust, {RigidBodyRecovery.GustSeconds} s", gain.RigidBody is { } body ? $"{Degrees(body.Gust * RigidBodyRecovery.GustSeconds)}°/s" : "not proven");

        bool settles = double.IsFinite(response.Settling);
        string levels = $"Levels from {double.RadiansToDegrees(UpsetResponse.StandardRoll):0}° of roll in";
        yield return (levels, settles ? $"{response.Settling:0.00} s" : "over 5 s");
        yield return ("Overshoot", settles ? $"{100 * response.Overshoot:0}%" : "unsettled");

        string Margin(Func<string> figure) => margins.Count == 0 ? "unstable" : figure();
        yield return ("Gain margin, worst axis", Margin(() => $"×{Ceiling(Math.Max(0.01, margins.Max(m => m.LeastGain)), 2):0.00} to ×{margins.Min(m => m.MostGain):0.0}"));
        yield return ("Delay margin, worst axis", Margin(() => $"{Floor(1000 * margins.Min(m => m.Delay), 0)} ms"));
    }

    /// <summary>The worst direction of a roll state and the pitch state after it.</summary>
    private static double ManualReach(Certificate manual, int rollState) =>
        Recovery.Reach(manual.Q.Inverse(), Array.IndexOf(States.ManualThrottle, rollState), 2);
}

/// <summary>One figure for two gains, on the same model of the craft.</summary>
/// <param name="Name">What it measures.</param>
/// <param name="Old">Its value and unit for the gain that flew before; null if the log does not say which that was.</param>
/// <param name="New">Its value and unit for the new gain.</param>
public sealed record ComparedFigure(string Name, string? Old, string New);
