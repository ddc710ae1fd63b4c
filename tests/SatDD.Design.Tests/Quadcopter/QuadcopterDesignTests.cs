using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Tests.Quadcopter;

public class QuadcopterDesignTests
{
    private static readonly QuadcopterOptions Quick = new() { ProvesPrevious = false, ProvesHeightCost = false };
    private static readonly Recording Flight = new LinearCraft().Fly() with { CellVolts = 3.9 };
    private static readonly DesignFile Design = QuadcopterDesigner.Design([Flight], Quick);

    private static QuadcopterDetails Details => Design.Quadcopter!;

    [Fact]
    public void The_measure_shrinks_at_every_tick_from_the_boundary_although_the_motors_saturate()
    {
        Matrix root = Design.Q.Cholesky().Factor, toBall = root.Inverse();
        var normal = new Normal(new Random(1));
        int saturated = 0;
        for (int start = 0; start < 100; start++)
        {
            // Every other start is near the one that asks the most of an input.
            Vector<double> direction = CreateVector.Random<double>(Design.StateCount, normal).Normalize(2)
                + start % 2 * 3 * (Design.K * root).Row(start / 2 % Design.InputCount).Normalize(2);
            var steps = SaturatedLoop.Of(Design).Run(root * direction.Normalize(2)).Take(30).ToList();
            saturated += steps[0].Input.Equals(Design.K * steps[0].State) ? 0 : 1;
            Assert.All(
                steps.Zip(steps.Skip(1)),
                pair => Assert.True((toBall * pair.Second.State).L2Norm() < Design.Eta * (toBall * pair.First.State).L2Norm()));
        }

        Assert.InRange(saturated, 10, 100);
    }

    [Fact]
    public void A_sharper_gain_levels_sooner_from_a_smaller_region()
    {
        DesignFile sharp = QuadcopterDesigner.Design([Flight], Quick with { Sharpness = 1 });

        Assert.True(Recovery.Of(sharp).Tilt < Recovery.Of(Design).Tilt);
        Assert.True(UpsetResponse.OfRoll(SaturatedLoop.Of(sharp)).Settling < UpsetResponse.OfRoll(SaturatedLoop.Of(Design)).Settling);
    }

    [Fact]
    public void A_flight_given_twice_is_counted_once() => Assert.Equal(Design.K, QuadcopterDesigner.Design([Flight, Flight], Quick).K);

    [Fact]
    public void A_slow_board_that_cannot_measure_its_battery_is_promised_only_what_it_has()
    {
        DesignFile design = QuadcopterDesigner.Design([Flight with { LoopPeriod = 0.0104, CellVolts = null, Gain = QuadcopterGain.ToRecord(Design) }], Quick);

        Assert.Equal(0.0104, design.Quadcopter!.Proof!.Scope.Period, 1e-12);
        Assert.Contains(design.Notes, note => note.Contains("10.40 ms", StringComparison.Ordinal));
        Assert.Contains("a battery like this flight's", PilotSummary.Of(design).Headline);
        Assert.Contains("any battery", PilotSummary.Of(Design).Headline);
        Assert.Equal(3.9, Details.Law!.Mixer!.TrimCellVolts, 1e-6);
    }

    [Fact]
    public void The_board_gets_the_gain_and_the_region_that_were_proven()
    {
        GainRecord record = QuadcopterGain.ToRecord(Design);
        Matrix w = Matrix.Build.Dense(StateLayout.Count, StateLayout.Count, (row, column) => record.Region[row][column]);
        Matrix region = Design.Q.SubMatrix(0, StateLayout.Count, 0, StateLayout.Count);

        Assert.Equal(ResultCode.Ok, record.Check());
        Assert.Equal(Details.Law!.K, ControlLaw.Of(record).K);
        Assert.Equal(Design.Limit, ControlLaw.Of(record).Limit);
        Assert.InRange((w.Around(region) - Algebra.Eye(StateLayout.Count)).InfinityNorm(), 0, 1e-3);
        Assert.All(Axis.All, axis => Assert.True(record.IntegralLimit[axis.Index] > Math.Sqrt(Design.Q[axis.Integral, axis.Integral])));
    }

    [Fact]
    public void Another_plants_design_is_not_flashed() =>
        Assert.Throws<InputException>(() => QuadcopterGain.ToRecord(Design with { Quadcopter = null }));

    [Fact]
    public void The_summary_leads_with_the_rigid_body_and_rounds_it_down()
    {
        var summary = PilotSummary.Of(Design);
        double tilt = summary.Gain.RigidBody!.Tilt;
        var roll = CreateVector.Dense(Design.StateCount, state => state == StateLayout.Roll ? tilt : 0);

        Assert.Equal(1, roll * Design.Q.Solve(roll), 1e-6);
        Assert.StartsWith($"Proven as a rigid body to recover from {Math.Floor(double.RadiansToDegrees(tilt))}° of tilt", summary.Headline);
        Assert.Contains("Not proven:", summary.Headline);
    }

    [Fact]
    public void The_summary_claims_no_throttle_beyond_the_proven_range()
    {
        var summary = PilotSummary.Of(Design);
        var proven = summary.Gain.RigidBody!.Throttle;

        Assert.Contains($"throttle from {Math.Ceiling(100 * proven[0])}% to {Math.Floor(100 * proven[1])}% of hover", summary.Headline);
        Assert.Contains(summary.DoesNotCover, line => line.StartsWith("A throttle beyond that range", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stretched_frame_is_not_told_to_fly_longer_for_the_rigid_proof()
    {
        Assert.Contains("can change that", BodyClaims.WhyOnlyAtHover(Details.Proof!.Scope));
        Assert.Contains("3.6 times the other", BodyClaims.WhyOnlyAtHover(Details.Proof.Scope with { InertiaRatio = 3.6 }));
    }

    [Fact]
    public void A_proof_at_hover_is_called_no_more()
    {
        BodyProof proof = BodyProver.Prove(Details.Model, Details.Law!, Details.Proof!.Scope.AtHover().First())!;
        DesignFile design = LinearHover.DesignOf(Details with { Proof = proof }, Design.Confidence);
        QuadcopterDetails relabelled = Details with { Proof = proof with { Scope = proof.Scope with { RigidBody = true } } };

        Assert.True(design.Verify().Holds);
        Assert.Null(PilotSummary.Of(design).Gain.RigidBody);
        Assert.StartsWith("Proven only on a linear model of hover", PilotSummary.Of(design).Headline);
        Assert.False((design with { Quadcopter = relabelled }).Verify().Holds);
    }

    [Fact]
    public void A_gain_that_pushes_the_wrong_way_has_no_proof()
    {
        var tilt = AxisLaw.Of(Details.Law!, Axis.Roll);

        Assert.Null(GivenLaw.Prove(Design, Details.Law!.With(Loop.Tilt, tilt with { Angle = -tilt.Angle })));
    }
}
