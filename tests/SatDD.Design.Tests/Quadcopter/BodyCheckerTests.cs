using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;

namespace SatDD.Design.Tests.Quadcopter;

public class BodyCheckerTests
{
    private static readonly DesignFile Design = DesignFile.Read(Repository.PathOf("tests/SatDD.Design.Tests/Samples/quadcopter-v2.json"));

    private static QuadcopterDetails Details => Design.Quadcopter!;

    private static BodyProof Proof => Details.Proof!;

    private static ProofScope Scope => Proof.Scope;

    private static ControlLaw Law => Details.Law!;

    [Theory]
    [InlineData("inertia")]
    [InlineData("battery")]
    [InlineData("thrust curve")]
    [InlineData("margin")]
    [InlineData("delay")]
    [InlineData("confidence")]
    [InlineData("tilt cap")]
    [InlineData("spin cap")]
    [InlineData("yaw rate cap")]
    [InlineData("decay")]
    [InlineData("gust")]
    public void A_proof_is_not_accepted_for_more_than_it_was_made_for(string what)
    {
        BodyProof changed = what switch
        {
            "inertia" => Proof with { Scope = Scope with { InertiaRatio = 1.1 * Scope.InertiaRatio } },
            "battery" => Proof with { Scope = Scope with { SupplyError = 1.2 * Scope.SupplyError } },
            "thrust curve" => Proof with { Scope = Scope with { ThrustExponent = [Scope.ThrustExponent[0], Scope.ThrustExponent[1] + 0.05] } },
            "margin" => Proof with { Scope = Scope with { EffectivenessMargin = 0.02 } },
            "delay" => Proof with { Scope = Scope with { DelayMargin = Scope.DelayMargin + 0.0003 } },
            "confidence" => Proof with { Scope = Scope with { Errors = [.. Scope.Errors.Select(error => error with { OnRate = 1.2 * error.OnRate })] } },
            "tilt cap" => Proof with { Caps = Proof.Caps with { Tilt = 1.1 * Proof.Caps.Tilt } },
            "spin cap" => Proof with { Caps = Proof.Caps with { Spin = 1.1 * Proof.Caps.Spin } },
            "yaw rate cap" => Proof with { Caps = Proof.Caps with { YawRate = 1.1 * Proof.Caps.YawRate } },
            "decay" => Proof with { Decay = 3 * Proof.Decay },
            _ => WithMultiplier(BoundedBody.Gust, 0.8),
        };

        Assert.False(Holds(changed));
    }

    [Fact]
    public void The_region_must_lie_inside_the_bounds_that_were_assumed()
    {
        double reached = RigidBodyRecovery.Of(Design)!.Tilt;

        ProofCondition[] conditions = [.. BodyChecker.Check(Details.Model, Law, Proof with { Caps = Proof.Caps with { Tilt = 0.99 * reached } })];

        Assert.Contains("inside the bounds", new Verdict(conditions).Failures);
    }

    [Fact]
    public void Every_bound_must_be_paid_for() =>
        Assert.All(BoundedBody.Of(Details.Model, Law, Proof).Bounds, bound => Assert.False(Holds(WithMultiplier(bound.Name, 0))));

    [Theory]
    [InlineData("region")]
    [InlineData("gain")]
    [InlineData("throttle")]
    [InlineData("trim")]
    [InlineData("lateness")]
    [InlineData("no confidence set")]
    [InlineData("square frame")]
    [InlineData("other curve")]
    [InlineData("no multiplier")]
    [InlineData("height cost")]
    [InlineData("previous")]
    public void A_tampered_file_is_not_flashed(string change)
    {
        var tilt = AxisLaw.Of(Law, Axis.Roll);
        BodyProof cost = Details.HeightCost!;
        QuadcopterDetails changed = change switch
        {
            "region" => Details with { Proof = Proof with { Tilt = Proof.Tilt with { Curve = [.. Proof.Tilt.Curve.Select(p => p / 2)] } } },
            "gain" => Details with { Law = Law.With(Loop.Tilt, tilt with { Rate = 0.9 * tilt.Rate }) },
            "throttle" => Details with { Law = Law with { Mixer = Law.Mixer! with { LeastCollective = 0.5 } } },
            "trim" => Details with { Law = Law with { Trim = [0.5, 0.5, 0.5, 0.5] } },
            "lateness" => Details with { Proof = Proof with { Scope = Scope with { Lateness = 0 } } },
            "no confidence set" => Details with { Proof = Proof with { Scope = Scope with { Errors = [] } } },
            "square frame" => Details with { Proof = Proof with { Scope = Scope with { InertiaRatio = 1 } } },
            "other curve" => Details with { Proof = Proof with { Scope = Scope with { ThrustExponent = [1, 1] } } },
            "no multiplier" => Details with { Proof = Proof with { Multipliers = new Dictionary<string, double>() } },
            "height cost" => Details with { HeightCost = cost with { Caps = cost.Caps with { Height = 0.9 * cost.Caps.Height } } },
            _ => Details with { PreviousProof = Proof },
        };

        Assert.Equal("certificate-fails", Assert.Throws<DesignRefusedException>(() => QuadcopterGain.ToRecord(Design with { Quadcopter = changed })).Reason);
    }

    [Fact]
    public void A_further_proof_that_fails_is_left_out_and_the_design_stands()
    {
        BodyProof cost = Details.HeightCost!;
        QuadcopterDetails wrong = Details with { HeightCost = cost with { Caps = cost.Caps with { Height = 0.9 * cost.Caps.Height } } };

        QuadcopterDetails kept = QuadcopterDesigner.CheckedWithExtras(wrong, Design.Confidence).Quadcopter!;

        Assert.Null(kept.HeightCost);
        Assert.Same(Details.PreviousProof, kept.PreviousProof);
    }

    [Fact]
    public void The_untouched_proof_holds() => Assert.True(Holds(Proof));

    [Fact]
    public void The_bound_on_yaws_confidence_set_holds_in_every_direction_and_is_not_slack()
    {
        var motors = new MotorEffects(Details.Model, Law, Scope);
        double speed = motors.Speeds[1];
        (Loop From, Signal Signal)[] signals =
            [(Loop.Yaw, Signal.Motor), (Loop.Yaw, Signal.Gap), (Loop.Yaw, Signal.Rate), (Loop.Tilt, Signal.Motor), (Loop.Tilt, Signal.Gap)];
        Matrix[][] columns = [.. signals.Select(signal => motors.DoubtColumns(Loop.Yaw, signal.From, signal.Signal, speed).ToArray())];
        Source[] sources = ConfidenceBound.Of(motors, Loop.Yaw, speed).Sources;
        var random = new Random(1);

        double worst = Enumerable.Range(0, 2000).Max(_ =>
        {
            int corner = random.Next(columns[0].Length);
            Vector<double>[] z = [.. columns.Select((cases, i) => (i == 2 ? 1 : 0.1) * CreateVector.Random<double>(cases[0].ColumnCount, new Normal(random)))];
            double error = columns.Zip(z, (cases, value) => cases[corner] * value).Aggregate((a, b) => a + b).L2Norm();
            double allowed = sources.Sum(source => Math.Pow(
                source.Terms.Select(term => term.Size * z[Array.IndexOf(signals, (source.From, term.Signal))]).Aggregate((a, b) => a + b).L2Norm(), 2));
            return error / Math.Sqrt(allowed);
        });

        Assert.InRange(worst, 0.8, 1);
    }

    private static BodyProof WithMultiplier(string name, double factor) =>
        Proof with { Multipliers = Proof.Multipliers.ToDictionary(entry => entry.Key, entry => entry.Value * (entry.Key == name ? factor : 1)) };

    private static bool Holds(BodyProof proof) => BodyChecker.Check(Details.Model, Law, proof).All(condition => condition.Holds);
}
