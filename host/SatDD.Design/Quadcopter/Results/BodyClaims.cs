using SatDD.Shared;
using static SatDD.Design.Quadcopter.Proven;

namespace SatDD.Design.Quadcopter;

/// <summary>What a version 2 law's proof says and leaves out, in words that are made from the proof's own numbers.</summary>
internal sealed class BodyClaims(QuadcopterDetails details, double confidence)
{
    /// <summary>The inertia ratio of a frame whose roll and pitch differ in strength by 30%.</summary>
    private const double StretchedInertias = 1.7;

    private readonly ControlLaw law = details.Law!;
    private readonly BodyProof proof = details.Proof!;

    private ProofScope Scope => proof.Scope;

    private AttitudeMixer Mixer => law.Mixer!;

    private string Throttles => $"{Ceiling(100 * Mixer.LeastCollective, 0)}% to {Floor(100 * Mixer.MostCollective, 0)}% of hover";

    public static string WhyOnlyAtHover(ProofScope scope) =>
        "This craft cannot be proven as a rigid body, so its proof is about a linear model of hover only. "
        + (scope.InertiaRatio < StretchedInertias
            ? "A longer and livelier flight narrows what the model may be, and can change that."
            : $"Its roll and pitch differ so much in strength that one inertia may be {scope.InertiaRatio:0.0} times the other. "
                + "That makes the proof much harder, and a longer flight may not help.");

    public string Headline(GainFigures gain)
    {
        string height = details.PilotHasThrottle ? " With no height sensor, holding the height is up to you." : "";
        string battery = MixerDesign.FollowsBattery(Mixer) ? "any battery that the board measures" : "a battery like this flight's";
        return gain.RigidBody is { } body
            ? $"Proven as a rigid body to recover from {Degrees(body.Tilt)}° of tilt or a {Degrees(body.Spin)}°/s spin, at any throttle from {Throttles} "
                + $"and on {battery}. Not proven: the sensors' errors, the air, and the pull of unequal motors as the throttle moves.{height}"
            : $"Proven only on a linear model of hover, from {Degrees(gain.RecoversFrom!.Tilt)}° of tilt or a {Degrees(gain.RecoversFrom.Spin)}°/s spin. "
                + $"There is no proof for the rigid body, nor for any throttle but hover.{height}";
    }

    /// <summary>The errors of the model that the proof holds for.</summary>
    public IEnumerable<string> Margins()
    {
        var timing = TickTiming.Of(details.Model, Scope);
        if (Scope.RigidBody)
        {
            yield return "The exact turning of a rigid body with spinning rotors, for any flat craft whose roll and pitch inertias are within "
                + $"{Percent(Scope.InertiaRatio - 1)}% of each other.";
            yield return $"Every throttle that the stick or the height hold can ask for in the air, {Throttles}, "
                + $"changing at any rate, with thrust going as the rotors' speed to a power from {Scope.ThrustExponent[0]:0.00} to {Scope.ThrustExponent[1]:0.00}.";
            yield return Mixer.LeastBoost == Mixer.MostBoost
                ? $"A battery within {Percent(Scope.SupplyError)}% of the voltage that this flight had."
                : $"A battery from {Mixer.TrimCellVolts / Mixer.LeastBoost:0.0} to {Mixer.TrimCellVolts / Mixer.MostBoost:0.0} V a cell, "
                    + $"if the board measures it and so keeps its trims to within {Percent(Scope.SupplyError)}%.";
        }

        yield return $"A delay of {1000 * timing.LeastDelay:0.0} to {1000 * timing.MostDelay:0.0} ms and ticks up to {1000 * Scope.Lateness:0.#} ms late, "
            + "even if those vary in flight.";
        if (Scope.EffectivenessMargin > 0)
        {
            yield return $"Motors up to {Percent(Scope.EffectivenessMargin)}% stronger or weaker on each axis, even if that varies in flight.";
        }

        if (confidence > 0)
        {
            yield return $"Every effectiveness and damping that the flight leaves possible, with {100 * confidence:0.#}% confidence.";
        }
    }

    public IEnumerable<string> Covers(GainFigures gain)
    {
        yield return "Those upsets and smaller mixtures of them, although the motors saturate, with a height sensor or without.";
        foreach (string margin in Margins())
        {
            yield return margin;
        }

        if (gain.RigidBody is { } body)
        {
            yield return $"From a hover, a gust that would by itself spin the craft up to {Degrees(body.Gust * RigidBodyRecovery.GustSeconds)}°/s "
                + $"in {RigidBodyRecovery.GustSeconds} s.";
        }

        if (!details.PilotHasThrottle)
        {
            string cost = gain.RigidBody?.HeightCost is { } bound
                ? $" Recovering from {Degrees(bound.Tilt)}° of tilt costs at most {Ceiling(bound.Height, 2):0.00} m, and less tilt less in proportion."
                : "";
            string least = Mixer.LeastBoost == Mixer.MostBoost
                ? ""
                : $" of at least {Ceiling(Mixer.TrimCellVolts / MixerDesign.HeightsBoost(law), 1):0.0} V a cell";
            yield return $"Height, on a steady battery{least}: "
                + $"a level craft comes back from an error of {Floor(gain.RecoversFrom!.Height, 2):0.00} m.{cost}";
        }
    }

    public IEnumerable<string> DoesNotCover(GainFigures gain)
    {
        if (details.Flights.Count == 0)
        {
            yield return "A craft unlike its airframe file: no flight has checked this model.";
        }

        if (Scope.RigidBody)
        {
            double shift = BoundedBody.Of(details.Model, law, proof).TrimShift;
            var tilt = AxisLaw.Of(law, Axis.Roll);
            double stiffness = Math.Abs(MotorEffects.InHover(details.Model, law, Axis.Roll).Gain * tilt.Angle / (1 - tilt.Lag));
            yield return "The pull of unequal motors as the throttle moves, which counts as a gust. By the trims it is worth about "
                + $"{double.RadiansToDegrees(shift / stiffness):0.#}° of tilt.";
            yield return "A throttle beyond that range. The board dips under it when it feels for the ground in a descent, "
                + "and widens it if the craft hovers more than 5% off its trims, or if a fast airflow keeps full throttle from lifting it.";
            if (tilt.Integral / tilt.Angle > GainRecord.QuickIntegralRate)
            {
                yield return "The step by which the board shrinks this gain's quick roll and pitch integrals when the stick cuts the thrust sharply, "
                    + "to keep unequal motors balanced. The proof holds before that step, and after it if the craft is still in the region.";
            }
        }
        else
        {
            yield return "The nonlinear craft, any throttle but hover, and another battery: no proof of the rigid body was found for this gain and craft.";
        }

        yield return "Errors in the board's estimates, moving sticks, wind and the rotors' airflow beyond their damping. "
            + "In a long, fast climb that airflow can make the craft wobble, and the board then eases the thrust.";
        yield return "The ground, obstacles, a failed motor or sensor, and another propeller or load.";
        if (details.PilotHasThrottle || gain.RigidBody?.HeightCost is null)
        {
            yield return details.PilotHasThrottle ? "Height, which is the pilot's." : "The height that a recovery costs.";
        }
    }

    private static double Percent(double share) => Floor(100 * share + 1e-9, 0);
}

/// <summary>A proven figure is never rounded to more than was proven.</summary>
internal static class Proven
{
    public static double Degrees(double radians) => Floor(double.RadiansToDegrees(radians), 0);

    public static double Floor(double value, int digits) => Math.Round(value, digits, MidpointRounding.ToZero);

    public static double Ceiling(double value, int digits) => Math.Round(value, digits, MidpointRounding.ToPositiveInfinity);
}
