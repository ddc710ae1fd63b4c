using MathNet.Numerics.Statistics;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Benchmarks.Fleet;

/// <summary>Our gain beside the starter gain, LQR and a PID cascade. All go to the same prover, with the same model and scope, and into the same gust.</summary>
internal static class ComparisonBenchmark
{
    /// <summary>In rad/s²: by itself it would spin a craft up to 3 rad/s.</summary>
    private const double Gust = 3 / RigidBodyRecovery.GustSeconds;

    private static readonly string[] Names = ["SatDD", "Starter", "LQR", "PID cascade"];

    [Benchmark("compare", $"Compare gains on [count = 100] random airframes {Hangar.Usage}.")]
    public static int Run(string[] arguments)
    {
        List<Figures[]> fleet = new Hangar(arguments, usualCount: 100).Measure(Compare);

        Console.WriteLine($"Medians over {fleet.Count} airframes. A gain with no proof of the rigid body counts as 0 rad.");
        Console.WriteLine(
            "| Gain | Proven on | Proven tilt (rad) | More tilt proven than ours on | Tilt in the gust (rad) | Levels (s) | Settles (s) | Step overshoot | Hover noise |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var (index, name) in Names.Index())
        {
            double Median(Func<Figures, double> figure) => fleet.Select(gains => figure(gains[index])).QuantileCustom(0.5, QuantileDefinition.Nearest);
            Console.WriteLine(
                $"| {name} | {fleet.Count(gains => gains[index].Tilt > 0)} | {Median(f => f.Tilt):0.00} | {fleet.Count(gains => gains[index].Tilt > gains[0].Tilt)} "
                + $"| {Median(f => f.GustTilt):0.00} | {Median(f => f.Levelling):0.00} | {Median(f => f.Settling):0.00} | {100 * Median(f => f.Overshoot):0}% | {Median(f => f.Noise):0.0000} |");
        }

        return 0;
    }

    private static Figures[] Compare(FleetCraft craft, DesignFile design)
    {
        QuadcopterDetails details = design.Quadcopter!;
        GainRecord ours = QuadcopterGain.ToRecord(design), starter = StarterGain.For(craft.Described);
        GainRecord Record(ControlLaw law)
        {
            GainRecord record = law.ToRecord();
            (record.Mixer, record.IntegralLimit) = (ours.Mixer, [10, 10, 10, 10]);
            return record;
        }

        Figures Measure(double tilt, GainRecord gain)
        {
            var flights = new TestFlights(craft.Actual, gain);
            (double levelling, double settling) = flights.RollUpset();
            return new(tilt, flights.TiltInGust(Gust), levelling, settling, flights.RollStepOvershoot(), flights.HoverNoise());
        }

        double ProvenTilt(ControlLaw law) =>
            details.Proof!.Scope.RigidBody ? new BodyProver(details.Model, law, details.Proof.Scope, default).Attitude()?.Tilt ?? 0 : 0;

        // LQR is made as strong as it can be at our hover noise.
        Figures tuned = Measure(RigidBodyRecovery.Of(design)?.Tilt ?? 0, ours);
        double logEffort = 0;
        for (double step = 3; step > 0.1; step /= 2)
        {
            logEffort += new TestFlights(craft.Actual, Record(Baselines.Lqr(details, Math.Exp(logEffort)))).HoverNoise() > tuned.Noise ? step : -step;
        }

        ControlLaw[] usual = [Baselines.Lqr(details, Math.Exp(logEffort)), Baselines.PidCascade(details)];
        return
        [
            tuned,
            Measure(ProvenTilt(PreviousGain.LawOf(details with { Previous = ControlLaw.Of(starter) })!), starter),
            .. usual.Select(law => Measure(ProvenTilt(law), Record(law))),
        ];
    }

    private sealed record Figures(double Tilt, double GustTilt, double Levelling, double Settling, double Overshoot, double Noise);
}
