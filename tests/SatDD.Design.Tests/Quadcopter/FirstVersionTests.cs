using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;
using SatDD.Shared;

namespace SatDD.Design.Tests.Quadcopter;

/// <summary>A version 1 design has the motors for its inputs, and a proof on the linear model of hover.</summary>
public class FirstVersionTests
{
    private static readonly DesignFile Design = DesignFile.Read(Repository.PathOf("tests/SatDD.Design.Tests/Samples/quadcopter-v1.json"));

    private static QuadcopterDetails Details => Design.Quadcopter!;

    [Fact]
    public void It_is_not_called_a_proof_of_the_rigid_body()
    {
        var summary = PilotSummary.Of(Design);

        Assert.Null(summary.Gain.RigidBody);
        Assert.Contains("linear model of hover", summary.Headline);
    }

    [Theory]
    [InlineData("trim")]
    [InlineData("board trim")]
    [InlineData("lag")]
    [InlineData("mixer")]
    [InlineData("size")]
    [InlineData("no sensor")]
    [InlineData("manual")]
    [InlineData("previous")]
    public void A_sound_proof_about_another_loop_is_not_flashed(string change)
    {
        QuadcopterDetails changed = change switch
        {
            "trim" => Details with { Model = Details.Model with { Trim = [0.7, 0.7, 0.7, 0.7] } },
            "board trim" => Details with { BoardTrim = [0.7, 0.7, 0.7, 0.7] },
            "lag" => Details with { Model = Details.Model with { LagPole = 0.5 } },
            "mixer" => Details with { Model = Details.Model with { Mixer = Details.Model.Mixer * Algebra.Diagonal([1, -1, 1, 1]) } },
            "size" => Details with { Model = Details.Model with { Lead = Algebra.Eye(3) } },
            "no sensor" => Details with { PilotHasThrottle = true, ManualThrottle = null },
            "manual" => Details with { ManualThrottle = Details.ManualThrottle! with { Q = 9 * Details.ManualThrottle.Q } },
            _ => Details with { PreviousCertificate = Details.ManualThrottle },
        };

        Assert.Equal(
            "certificate-fails",
            Assert.Throws<DesignRefusedException>(() => QuadcopterGain.ToRecord(Design with { Quadcopter = changed })).Reason);
    }

    [Fact]
    public void Margins_are_where_the_loop_really_goes_unstable()
    {
        Matrix closed = Design.A + Design.B * Design.K, commanded = Design.K.Stack(Algebra.Eye(StateLayout.Count));
        foreach (var (axis, margins) in Axis.All.Zip(AxisMargins.Of(SaturatedLoop.Of(Design), Details.Model)))
        {
            Matrix entry = HoverModel.Entry(axis), acceleration = Details.Model.Acceleration(axis) * commanded;
            bool StableAt(double gain) => (closed + (gain - 1) * entry * acceleration).SpectralRadius() < 1;
            bool StableAfter(int ticks)
            {
                Matrix delayed = (closed - entry * acceleration).DiagonalStack(Matrix.Build.Dense(ticks, ticks, (i, j) => i == j + 1 ? 1 : 0));
                delayed.SetSubMatrix(StateLayout.Count, 0, acceleration);
                delayed.SetSubMatrix(0, StateLayout.Count + ticks - 1, entry);
                return delayed.SpectralRadius() < 1;
            }

            int delay = (int)(margins.Delay / HoverModel.Period);
            Assert.Equal(
                [false, true, true, false, true, false],
                [StableAt(0.97 * margins.LeastGain), StableAt(1.03 * margins.LeastGain), StableAt(0.97 * margins.MostGain), StableAt(1.03 * margins.MostGain),
                    StableAfter(delay), StableAfter(delay + 1)]);
        }
    }

    [Fact]
    public void A_gain_with_another_lag_filter_is_modelled_with_both_lags()
    {
        ControlLaw law = QuadcopterGain.LawOf(Design, Details) with { LagPole = 0.9 };
        Vector<double> x = CreateVector.Dense(StateLayout.Count, state => state == StateLayout.Roll ? 0.05 : 0), filter = CreateVector.Dense<double>(4);
        foreach (var step in law.Flying(Details.Model).Run(CreateVector.Dense([.. x, .. filter])).Take(50))
        {
            Vector<double> seen = x.Clone();
            seen.SetSubVector(StateLayout.MotorLag, 4, filter);
            Vector<double> v = law.K * seen;
            Assert.InRange((v - step.Input).L2Norm(), 0, 1e-12);
            (x, filter) = (Design.A * x + Design.B * v, 0.9 * filter + 0.1 * v);
        }
    }

    [Fact]
    public void The_pilot_is_never_promised_more_than_was_proven()
    {
        var proven = Recovery.Of(Design);
        var roll = CreateVector.Dense(StateLayout.Count, state => state == StateLayout.Roll ? proven.Roll : 0);

        Assert.Equal(1, roll * Design.Q.Solve(roll), 1e-9);
        Assert.True(proven.Tilt <= Math.Min(proven.Roll, proven.Pitch));
        Assert.Contains($" {Math.Floor(double.RadiansToDegrees(proven.Tilt))}° of tilt", PilotSummary.Of(Design).Headline);
        Assert.Contains(
            PilotSummary.Of(Design with { Quadcopter = Details with { ManualThrottle = null } }).DoesNotCover,
            limit => limit.Contains("no height sensor", StringComparison.Ordinal));
    }
}
